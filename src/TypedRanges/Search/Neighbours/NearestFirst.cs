using System.Numerics;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Finds the nearest points inside a range, visiting the nearer cells first.</summary>
/// <remarks>
/// A squared distance is summed in the order of the coordinates, for points and for boxes alike. Rounding is monotone,
/// so a box's distance is at most that of any point in it.
/// </remarks>
/// <param name="target">The point to be near.</param>
/// <param name="found">Receives the nearest points.</param>
/// <param name="hasRange">False if every point counts, so that the range need not be asked.</param>
internal ref struct NearestFirst<TFound>(ReadOnlySpan<double> target, TFound found, bool hasRange) : IWalk
    where TFound : struct, INeighbours, allows ref struct
{
    private readonly ReadOnlySpan<double> _target = target;

    public TFound Found = found;

    public void Run<T, TRange, TLanes>(scoped ref Probe<T, TRange, TLanes> probe)
        where TRange : IRangeKernel<T>
        where TLanes : struct, ILanes<TLanes> => Visit(ref probe, 0, !hasRange);

    [MethodImpl(AggressiveOptimization)]
    private void Visit<T, TRange, TLanes>(scoped ref Probe<T, TRange, TLanes> probe, int index, bool isInside)
        where TRange : IRangeKernel<T>
        where TLanes : struct, ILanes<TLanes>
    {
        ref readonly TreeNode node = ref probe.Node(index);
        (uint inside, uint crossed) = isInside ? (node.Cells, 0) : probe.TestCells(index);
        Span<double> distances = stackalloc double[Lanes.PerTile];
        ref double least = ref probe.BoxesOf(index);
        uint open = (inside | crossed) & MeasureBoxes<TLanes>(ref least, ref Unsafe.Add(ref least, _target.Length * Lanes.PerTile), distances);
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
            Prefetch(ref probe, in node, Found.Reach < double.PositiveInfinity || node.Branches == 0 ? open & ~fetched : 1u << cell, ref fetched);
            bool holdsAll = (inside & (1 << cell)) != 0;
            if ((node.Branches & (1 << cell)) != 0)
            {
                if (probe.Part.Removed is null || probe.Part.CountOf(in node, 1u << cell) > 0)
                {
                    Visit(ref probe, node.ChildOf(cell), holdsAll);
                }
            }
            else
            {
                (int first, ulong points) = TreeNode.MaskOf(node.Starts[cell], node.Starts[cell + 1]);
                points = holdsAll ? probe.Surviving(first, points) : probe.TestLeaf(node.Starts[cell], node.Starts[cell + 1]);
                Scan<T, TLanes>(probe.Part.Items.Span[first..], ref probe.TileOf(first), probe.Offset + first, points);
            }

            open &= ~(1u << cell) & WithinReach<TLanes>(distances);
        }
    }

    /// <summary>Starts to fetch the cells that may be visited, so that their misses overlap.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void Prefetch<T, TRange, TLanes>(scoped ref Probe<T, TRange, TLanes> probe, in TreeNode node, uint cells, ref uint fetched)
        where TRange : IRangeKernel<T>
        where TLanes : struct, ILanes<TLanes>
    {
        fetched |= cells;
        foreach (int cell in new SetBits(cells))
        {
            if ((node.Branches & (1 << cell)) != 0)
            {
                probe.PrefetchNode(node.ChildOf(cell));
            }
            else
            {
                probe.PrefetchLeaf(node.Starts[cell], node.Starts[cell + 1]);
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private readonly uint WithinReach<TLanes>(scoped Span<double> distances)
        where TLanes : struct, ILanes<TLanes>
    {
        uint near = 0;
        for (int lane = 0; lane < Lanes.PerTile; lane += TLanes.Count)
        {
            near |= TLanes.LessOrEqual(TLanes.Load(in distances[lane]), Found.Reach) << lane;
        }

        return near;
    }

    /// <summary>Writes each box's squared distance, and finds those within reach. A NaN bound says nothing.</summary>
    [MethodImpl(AggressiveInlining)]
    private readonly uint MeasureBoxes<TLanes>(scoped ref double least, scoped ref double greatest, scoped Span<double> distances)
        where TLanes : struct, ILanes<TLanes>
    {
        for (int lane = 0; lane < Lanes.PerTile; lane += TLanes.Count)
        {
            TLanes sum = 0.0;
            for (int axis = 0; axis < _target.Length; axis++)
            {
                TLanes target = _target[axis];
                int at = (axis * Lanes.PerTile) + lane;
                sum += TLanes.Greater(TLanes.Load(in Unsafe.Add(ref least, at)) - target, TLanes.Greater(target - TLanes.Load(in Unsafe.Add(ref greatest, at)), 0.0)).Square();
            }

            TLanes.Store(sum, ref distances[lane]);
        }

        return WithinReach<TLanes>(distances);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Scan<T, TLanes>(scoped ReadOnlySpan<T> items, scoped ref double tiles, int place, ulong points)
        where TLanes : struct, ILanes<TLanes>
    {
        Span<double> distances = stackalloc double[64];
        ulong near = 0;
        for (int point = 0, count = 64 - BitOperations.LeadingZeroCount(points); point < count; point += TLanes.Count)
        {
            ref double tile = ref Unsafe.Add(ref tiles, ((point & ~7) * _target.Length) + (point & 7));
            TLanes sum = 0.0;
            for (int axis = 0; axis < _target.Length; axis++)
            {
                sum += (TLanes.Load(in Unsafe.Add(ref tile, axis * Lanes.PerTile)) - _target[axis]).Square();
            }

            TLanes.Store(sum, ref distances[point]);
            near |= (ulong)TLanes.LessOrEqual(sum, Found.Reach) << point;
        }

        foreach (int point in new SetBits(near & points))
        {
            CacheLine.Prefetch(ref Unsafe.AsRef(in items[point]));
            Found.Offer(distances[point], place + point);
        }
    }
}
