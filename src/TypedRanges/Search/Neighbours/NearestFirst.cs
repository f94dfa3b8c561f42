using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Finds the nearest points inside a range, visiting the nearer cells first.</summary>
/// <remarks>
/// A squared distance is summed in the order of the coordinates, for points and for boxes alike. Rounding is monotone,
/// so a box's distance is at most that of any point in it.
/// </remarks>
internal ref struct NearestFirst<T, TFound, TLanes>
    where TFound : struct, INeighbours, allows ref struct
    where TLanes : struct, ILanes<TLanes>
{
    private readonly ReadOnlySpan<double> _target;
    private readonly double _scale;
    private readonly IRange<T>? _range;
    private readonly Probe? _probe;

    [SuppressMessage("Style", "IDE0044", Justification = "Its methods change it.")]
    private TFound _found;
    private Part<T> _part = null!;
    private TreeView _tree;
    private int _offset;

    private NearestFirst(ReadOnlySpan<double> target, double scale, TFound found, IRange<T>? range, Probe? probe)
    {
        _target = target;
        _found = found;
        (_scale, _range, _probe) = (scale, range, probe);
    }

    /// <param name="state">The index.</param>
    /// <param name="range">Null if every point counts.</param>
    /// <param name="target">The point to be near.</param>
    /// <param name="scale">A power of two, by which distances are multiplied before they are squared.</param>
    /// <param name="found">An empty list of the nearest points.</param>
    [MethodImpl(AggressiveOptimization)]
    public static Nearby<T> Find(IndexState<T> state, IRange<T>? range, ReadOnlySpan<double> target, double scale, TFound found)
    {
        using MappedFile.Lease lease = MappedFile.Hold(state.File);
        Walk? walk = range is null ? null : state.Start(ref range);
        var search = new NearestFirst<T, TFound, TLanes>(target, scale, found, range, walk?.Probe);
        foreach (Part<T> part in state.Parts)
        {
            walk?.Probe.Enter(part.Tree);
            search._part = part;
            search._tree = new(part.Tree);
            search.Visit(0, 0, isInside: range is null);
            search._offset += part.Tree.Count;
        }

        walk?.Return();
        state.File?.ThrowIfDisposed();
        var nearest = new Nearby<T>(
            new T[search._found.Count], search._found.CountBelow(NearestSearch.LeastSafeSquare), search._found.CountBelow(double.PositiveInfinity));
        search._found.Drain<T>(state, nearest.Items);
        return nearest;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Visit(int index, int subtree, bool isInside)
    {
        ref readonly TreeNode node = ref _tree.Node(index);
        Trial cells = isInside ? new() { Inside = node.Cells } : _probe!.TestNode(_part.Tree, index, ref subtree);
        Span<double> distances = stackalloc double[Lanes.PerTile];
        ref double least = ref _tree.BoxesOf(index);
        uint open = (cells.Inside | cells.Open) & MeasureBoxes(ref least, ref Unsafe.Add(ref least, _target.Length * Lanes.PerTile), distances);
        uint fetched = 0;
        while (open != 0)
        {
            // A distance is not negative, so its bits are in its order. The lowest three make way for the cell.
            long nearest = long.MaxValue;
            foreach (int candidate in new SetBits(open))
            {
                long key = (BitConverter.DoubleToInt64Bits(distances[candidate]) & ~7L) | (long)candidate;
                nearest += (key - nearest) & ((key - nearest) >> 63);
            }

            int cell = (int)nearest & 7;
            Prefetch(in node, _found.Reach < double.PositiveInfinity || node.Branches == 0 ? open & ~fetched : 1u << cell, ref fetched);
            bool holdsAll = (cells.Inside & (1 << cell)) != 0;
            if ((node.Branches & (1 << cell)) != 0)
            {
                if (_part.Removed is null || _part.CountOf(in node, 1u << cell) > 0)
                {
                    Visit(node.ChildOf(cell), subtree, holdsAll);
                }
            }
            else
            {
                (int first, ulong points) = TreeNode.MaskOf(node.Starts[cell], node.Starts[cell + 1]);
                points = holdsAll ? _part.Surviving(first, points) : _probe!.TestLeaf(_range!, _part, node.Starts[cell], node.Starts[cell + 1]);
                Scan(_part.Items.Span[first..], first, points);
            }

            open &= ~(1u << cell) & WithinReach(distances);
        }
    }

    /// <summary>Starts to fetch the cells that may be visited, so that their misses overlap.</summary>
    [MethodImpl(AggressiveInlining)]
    private readonly void Prefetch(in TreeNode node, uint cells, ref uint fetched)
    {
        fetched |= cells;
        foreach (int cell in new SetBits(cells))
        {
            if ((node.Branches & (1 << cell)) != 0)
            {
                _tree.FetchNode(node.ChildOf(cell));
            }
            else
            {
                _tree.FetchLeaf(node.Starts[cell], node.Starts[cell + 1]);
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private readonly uint WithinReach(scoped Span<double> distances)
    {
        uint near = 0;
        for (int lane = 0; lane < Lanes.PerTile; lane += TLanes.Count)
        {
            near |= TLanes.LessOrEqual(TLanes.Load(in distances[lane]), _found.Reach) << lane;
        }

        return near;
    }

    /// <summary>Writes each box's squared distance, and finds those within reach. A NaN bound says nothing.</summary>
    [MethodImpl(AggressiveInlining)]
    private readonly uint MeasureBoxes(scoped ref double least, scoped ref double greatest, scoped Span<double> distances)
    {
        for (int lane = 0; lane < Lanes.PerTile; lane += TLanes.Count)
        {
            TLanes sum = 0.0;
            for (int axis = 0; axis < _target.Length; axis++)
            {
                TLanes target = _target[axis];
                int at = (axis * Lanes.PerTile) + lane;
                TLanes beyond = TLanes.Greater(target - TLanes.Load(in Unsafe.Add(ref greatest, at)), 0.0);
                sum += (TLanes.Greater(TLanes.Load(in Unsafe.Add(ref least, at)) - target, beyond) * _scale).Square();
            }

            TLanes.Store(sum, ref distances[lane]);
        }

        return WithinReach(distances);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Scan(scoped ReadOnlySpan<T> items, int first, ulong points)
    {
        Span<double> widened = stackalloc double[NarrowTree.LeafSize * Coordinates.Capacity];
        scoped ref double tiles = ref _tree.TileOf(first);
        if (_part.Tree.HasOnlySingles)
        {
            _part.Tree.CopyTiles(first, widened[..(NarrowTree.LeafSize * _target.Length)]);
            tiles = ref widened[0];
        }

        Span<double> distances = stackalloc double[64];
        ulong near = 0;
        for (int point = 0, count = 64 - BitOperations.LeadingZeroCount(points); point < count; point += TLanes.Count)
        {
            ref double tile = ref Unsafe.Add(ref tiles, ((point & ~7) * _target.Length) + (point & 7));
            TLanes sum = 0.0;
            for (int axis = 0; axis < _target.Length; axis++)
            {
                sum += ((TLanes.Load(in Unsafe.Add(ref tile, axis * Lanes.PerTile)) - _target[axis]) * _scale).Square();
            }

            TLanes.Store(sum, ref distances[point]);
            near |= (ulong)TLanes.LessOrEqual(sum, _found.Reach) << point;
        }

        foreach (int point in new SetBits(near & points))
        {
            CacheLine.Prefetch(ref Unsafe.AsRef(in items[point]));
            _found.Offer(distances[point], _offset + first + point);
        }
    }
}
