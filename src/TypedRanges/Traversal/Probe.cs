using System.Numerics;
using System.Runtime.InteropServices;
using TypedRanges.CompilerServices;
using TypedRanges.Trees;

namespace TypedRanges.Traversal;

/// <summary>A range that is bound to a tree. Every walk asks it about nodes and leaves, and it counts that work.</summary>
internal ref struct Probe<T, TRange, TLanes>
    where TRange : IRangeKernel<T>
    where TLanes : struct, ILanes<TLanes>
{
    private readonly T[] _items;
    private readonly ref TRange _range;
    private readonly Span<int> _slots;
    private readonly ref TreeNode _nodes;
    private readonly ref double _boxes;
    private readonly ref double _tiles;
    private readonly int _tileSize;
    private readonly bool _isReady;
    private readonly bool _holdsAll;
    private CrossingTest _crossingTest;
    private long _cellsTested;
    private long _pointsTested;
    private long _itemsTested;

    [MethodImpl(AggressiveInlining)]
    public Probe(PartitionTree tree, T[] items, ref TRange range, Span<int> slots)
    {
        Tree = tree;
        _items = items;
        _range = ref range;
        _slots = slots;
        _nodes = ref tree.Nodes.First;
        _boxes = ref tree.Boxes.First;
        _tiles = ref tree.Tiles.First;
        _tileSize = tree.TileSize;
        _isReady = range.IsReady;
        _holdsAll = _isReady && !slots.Contains(SlotBinder.NotHeld);
        _crossingTest = new(tree);
    }

    public PartitionTree Tree { get; }

    public readonly ReadOnlySpan<T> Items => _items;

    public readonly ref TRange Range => ref _range;

    public readonly ref int Slots => ref MemoryMarshal.GetReference(_slots);

    /// <summary>Whether to try floats. They need eight lanes, a column for each variable, and calls that can be inlined.</summary>
    public readonly bool MayNarrow => typeof(TLanes) != typeof(Lanes128) && typeof(TRange).IsValueType && _holdsAll;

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

        ulong leaf = ((1ul << (end - start)) - 1) << (start - first);
        ulong undecided = leaf & ~(inside | outside);
        return (inside & leaf) | (undecided == 0 ? 0 : AskPredicate(first, undecided));
    }

    /// <summary>As <see cref="TestLeaf"/>, for a caller that seldom needs it.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public ulong Retest(int start, int end) => TestLeaf(start, end);

    public void CountPoints(int tested) => _pointsTested += tested;

    /// <summary>Whether the range is expanded in a frame, and gains by it.</summary>
    public readonly bool IsHelpedBy(int frame) => _crossingTest.IsHelpedBy(frame);

    public readonly Work Finish()
    {
        _crossingTest.Dispose();
        return new(_cellsTested, _pointsTested, _itemsTested);
    }

    [MethodImpl(NoInlining)]
    private ulong AskPredicate(int first, ulong points)
    {
        _itemsTested += BitOperations.PopCount(points);
        ulong inside = 0;
        foreach (int point in new SetBits(points))
        {
            var coordinates = new Coordinates(Tree.Tiles.Span[PartitionTree.OffsetOf(first + point, 0, Tree.Dimensions)..], Tree.Dimensions, Lanes.PerTile);
            inside |= _range.Decide(_items[first + point], in coordinates) ? 1ul << point : 0;
        }

        return inside;
    }
}
