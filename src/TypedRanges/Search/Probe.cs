using System.Numerics;
using System.Runtime.InteropServices;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>A range that is bound to an index, in one part at a time. Every walk asks it about nodes and leaves, and it counts that work.</summary>
internal ref struct Probe<T, TRange, TLanes>
    where TRange : IRangeKernel<T>
    where TLanes : struct, ILanes<TLanes>
{
    private readonly ref TRange _range;
    private readonly Span<int> _slots;
    private readonly bool _isReady;
    private readonly bool _holdsAll;
    private Removals? _removed;
    private ref TreeNode _nodes;
    private ref double _boxes;
    private ref double _tiles;
    private int _tileSize;
    private CrossingTest _crossingTest;
    private long _cellsTested;
    private long _pointsTested;
    private long _itemsTested;

    [MethodImpl(AggressiveInlining)]
    public Probe(ref TRange range, Span<int> slots)
    {
        _range = ref range;
        _slots = slots;
        _isReady = range.IsReady;
        _holdsAll = _isReady && !slots.Contains(SlotBinder.NotHeld);
    }

    public Part<T> Part { get; private set; } = null!;

    public PartitionTree Tree { get; private set; } = null!;

    /// <summary>The place of the part's first point.</summary>
    public int Offset { get; private set; }

    public readonly Work Work => new(_cellsTested, _pointsTested, _itemsTested);

    public readonly ref TRange Range => ref _range;

    public readonly ref int Slots => ref MemoryMarshal.GetReference(_slots);

    /// <summary>Whether to try floats. They need eight lanes, a column for each variable, and calls that can be inlined.</summary>
    public readonly bool MayNarrow => typeof(TLanes) != typeof(Lanes128) && typeof(TRange).IsValueType && _holdsAll;

    [MethodImpl(AggressiveInlining)]
    public void Enter(Part<T> part)
    {
        PartitionTree tree = part.Tree;
        (Part, Tree, _removed, _tileSize, _crossingTest) = (part, tree, part.Removed, tree.TileSize, new(tree));
        _nodes = ref tree.Nodes.First;
        _boxes = ref tree.Boxes.First;
        _tiles = ref tree.Tiles.First;
    }

    [MethodImpl(AggressiveInlining)]
    public void Leave()
    {
        _crossingTest.Dispose();
        Offset += Tree.Count;
    }

    /// <summary>Clears the bits of removed points. Bit 0 stands for <paramref name="first"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly ulong Surviving(int first, ulong points) => _removed is null ? points : _removed.ClearIn(first, points);

    /// <summary>Passes what is left of some of a node's cells to a sink.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly void AddCells<TSink>(scoped ref TSink sink, int index, uint cells)
        where TSink : struct, IHitSink, allows ref struct
    {
        if (_removed is null)
        {
            sink.AddCells(index, in Node(index), cells);
        }
        else if (cells != 0)
        {
            Survivors.AddCells(ref sink, Tree, _removed, index, cells);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public readonly ref readonly TreeNode Node(int index) => ref Unsafe.Add(ref _nodes, index);

    /// <summary>A node's least coordinates. Its greatest follow, one tile on.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly ref double BoxesOf(int index) => ref Unsafe.Add(ref _boxes, (nint)index * 2 * _tileSize);

    [MethodImpl(AggressiveInlining)]
    public readonly ref double TileOf(int point) => ref Unsafe.Add(ref _tiles, (point >> 3) * _tileSize);

    [MethodImpl(AggressiveInlining)]
    public readonly void PrefetchNode(int index)
    {
        CacheLine.Prefetch(ref Unsafe.Add(ref _nodes, index));
        CacheLine.PrefetchPairs(ref BoxesOf(index), _tileSize >> 3);
    }

    [MethodImpl(AggressiveInlining)]
    public readonly void PrefetchLeaf(int start, int end) => CacheLine.Prefetch(ref TileOf(start), (((end + 7) >> 3) - (start >> 3)) * (_tileSize >> 3));

    /// <summary>Finds which of a node's cells are inside the range, and which it crosses.</summary>
    [MethodImpl(AggressiveInlining)]
    public (uint Inside, uint Crossed) TestCells(int index)
    {
        ref double least = ref BoxesOf(index);
        return !_isReady ? (0, Node(index).Cells) : Settle(index, KernelCalls<TRange, TLanes>.TestCells(ref _range, ref least, ref Unsafe.Add(ref least, _tileSize), ref Slots));
    }

    /// <summary>Finishes the test of a node's cells, given what their boxes showed.</summary>
    [MethodImpl(AggressiveInlining)]
    public (uint Inside, uint Crossed) Settle(int index, Verdict verdict)
    {
        ref readonly TreeNode node = ref Node(index);
        if (_crossingTest.Applies(in node, verdict))
        {
            verdict = verdict.With(_crossingTest.Run<TRange, TLanes>(ref _range, index, _slots));
        }

        _cellsTested += BitOperations.PopCount(node.Cells);
        return (node.Cells & verdict.True, node.Cells & ~(verdict.True | verdict.False));
    }

    /// <summary>Finds a leaf's points that are inside the range. Bit 0 is the first point of the leaf's first tile.</summary>
    [MethodImpl(AggressiveInlining)]
    public ulong TestLeaf(int start, int end)
    {
        int first = start & ~7;
        (ulong inside, ulong outside) = _holdsAll
            ? KernelCalls<TRange, TLanes>.TestPoints(ref _range, ref TileOf(start), _tileSize, end - first, ref Slots)
            : _isReady ? KernelCalls<TRange, TLanes>.TestPointsAsCells(ref _range, ref TileOf(start), _tileSize, end - first, ref Slots) : default;
        _pointsTested += end - start;

        ulong leaf = Surviving(first, TreeNode.MaskOf(start, end).Points);
        ulong undecided = leaf & ~(inside | outside);
        return (inside & leaf) | (undecided == 0 ? 0 : AskPredicate(first, undecided));
    }

    /// <summary>As <see cref="TestLeaf"/>, for a caller that seldom needs it.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public ulong Retest(int start, int end) => TestLeaf(start, end);

    public void CountPoints(int tested) => _pointsTested += tested;

    /// <summary>Whether the range is expanded in a frame, and gains by it.</summary>
    public readonly bool IsHelpedBy(int frame) => _crossingTest.IsHelpedBy(frame);

    [MethodImpl(NoInlining)]
    private ulong AskPredicate(int first, ulong points)
    {
        _itemsTested += BitOperations.PopCount(points);
        ReadOnlySpan<T> items = Part.Items.Span;
        ulong inside = 0;
        foreach (int point in new SetBits(points))
        {
            var coordinates = new Coordinates(Tree.Tiles.Span[PartitionTree.OffsetOf(first + point, 0, Tree.Dimensions)..], Tree.Dimensions, Lanes.PerTile);
            inside |= _range.Decide(items[first + point], in coordinates) ? 1ul << point : 0;
        }

        return inside;
    }
}
