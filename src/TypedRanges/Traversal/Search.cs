using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;
using TypedRanges.CompilerServices;
using TypedRanges.Trees;

namespace TypedRanges.Traversal;

/// <summary>The one traversal, behind every query. The JIT specialises it for each range, width and sink.</summary>
internal sealed class Search<T>(PartitionTree tree, T[] items, string[] columns, VectorWidth width)
{
    /// <summary>Crossed leaves wait in a ring of this size while their coordinates are fetched.</summary>
    private const int LeafQueueSize = 8;

    private const int MaxStackInts = 512;

    public PartitionTree Tree => tree;

    /// <summary>The items, in tree order.</summary>
    public T[] Items => items;

    /// <summary>The interned path of each column.</summary>
    public string[] Columns => columns;

    [MethodImpl(AggressiveOptimization)]
    public Work Run<TRange, TSink>(ref TRange range, ref TSink sink)
        where TRange : IRange<T>
        where TSink : struct, IHitSink, allows ref struct
    {
        Argument.ThrowIfNull(range);
        int slotCount = range.SlotCount;

        // Each level leaves at most seven siblings waiting.
        int size = slotCount + (tree.Depth * (TreeNode.FanOut - 1)) + 1;
        int[]? rented = size > MaxStackInts ? ArrayPool<int>.Shared.Rent(size) : null;
        Span<int> memory = rented is null ? stackalloc int[MaxStackInts] : rented;
        Span<int> slots = memory[..slotCount];
        Span<int> pending = memory[slotCount..];
        slots.Fill(Expansion.NoBounds);
        range.Bind(new SlotBinder(columns, slots));
        Work work = width switch
        {
            VectorWidth.Bits512 => Walk<TRange, Lanes512, TSink>(ref range, ref sink, slots, pending),
            VectorWidth.Bits256 => Walk<TRange, Lanes256, TSink>(ref range, ref sink, slots, pending),
            _ => Walk<TRange, Lanes128, TSink>(ref range, ref sink, slots, pending),
        };

        if (rented is not null)
        {
            ArrayPool<int>.Shared.Return(rented);
        }

        return work;
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private Work Walk<TRange, TLanes, TSink>(ref TRange range, ref TSink sink, scoped Span<int> slots, scoped Span<int> pending)
        where TRange : IRange<T>
        where TLanes : struct, ILanes<TLanes>
        where TSink : struct, IHitSink, allows ref struct
    {
        bool holdsAll = !slots.Contains(SlotBinder.NotHeld);
        ref int firstSlot = ref MemoryMarshal.GetReference(slots);
        ref TreeNode nodes = ref tree.Nodes.First;
        ref double boxes = ref tree.Boxes.First;
        ref double tiles = ref tree.Tiles.First;
        int dimensions = tree.Dimensions;
        int tileSize = tree.TileSize;

        // A node is opened only while the ring has room for all its cells.
        Span<(int Start, int End)> leaves = stackalloc (int, int)[2 * LeafQueueSize];
        int queued = 0;
        int taken = 0;
        long cellsTested = 0;
        long pointsTested = 0;
        long itemsTested = 0;
        var crossingTest = new CrossingTest(tree);
        int waiting = 0;
        pending[waiting++] = 0;
        while (!sink.IsSatisfied)
        {
            if (waiting > 0 && queued - taken <= LeafQueueSize)
            {
                int index = pending[--waiting];
                ref TreeNode node = ref Unsafe.Add(ref nodes, index);
                ref double least = ref Unsafe.Add(ref boxes, (nint)index * 2 * tileSize);
                Verdict verdict = KernelCalls<TRange, TLanes>.TestCells(ref range, ref least, ref Unsafe.Add(ref least, tileSize), ref firstSlot);
                if (crossingTest.Applies(in node, verdict))
                {
                    verdict = verdict.With(crossingTest.Run<TRange, TLanes>(ref range, index, slots));
                }

                cellsTested += BitOperations.PopCount(node.Cells);
                sink.AddCells(index, in node, verdict.True & node.Cells);

                uint crossed = node.Cells & ~(verdict.True | verdict.False);
                foreach (int cell in new SetBits(crossed & node.Branches))
                {
                    int child = node.ChildOf(cell);
                    pending[waiting++] = child;
                    CacheLine.Prefetch(ref Unsafe.Add(ref nodes, child), 1);
                    CacheLine.Prefetch(ref Unsafe.Add(ref boxes, (nint)child * 2 * tileSize), 2 * dimensions);
                }

                foreach (int cell in new SetBits(crossed & ~(uint)node.Branches))
                {
                    (int start, int end) = (node.Starts[cell], node.Starts[cell + 1]);
                    leaves[queued++ & ((2 * LeafQueueSize) - 1)] = (start, end);
                    CacheLine.Prefetch(ref Unsafe.Add(ref tiles, (start >> 3) * tileSize), (((end + 7) >> 3) - (start >> 3)) * dimensions);
                }
            }
            else if (taken < queued)
            {
                (int start, int end) = leaves[taken++ & ((2 * LeafQueueSize) - 1)];
                int first = start & ~7;
                ref double tile = ref Unsafe.Add(ref tiles, (start >> 3) * tileSize);
                (ulong inside, ulong outside) = holdsAll
                    ? KernelCalls<TRange, TLanes>.TestPoints(ref range, ref tile, tileSize, end - first, ref firstSlot)
                    : KernelCalls<TRange, TLanes>.TestPointsAsCells(ref range, ref tile, tileSize, end - first, ref firstSlot);
                pointsTested += end - start;

                ulong leaf = ((1ul << (end - start)) - 1) << (start - first);
                ulong undecided = leaf & ~(inside | outside);
                if (undecided != 0)
                {
                    itemsTested += BitOperations.PopCount(undecided);
                    inside |= AskPredicate(ref range, first, undecided);
                }

                sink.AddPoints(first, inside & leaf);
            }
            else
            {
                break;
            }
        }

        crossingTest.Dispose();
        return new(cellsTested, pointsTested, itemsTested);
    }

    [MethodImpl(NoInlining)]
    private ulong AskPredicate<TRange>(ref TRange range, int first, ulong points)
        where TRange : IRange<T>
    {
        ulong inside = 0;
        foreach (int point in new SetBits(points))
        {
            inside |= range.Contains(items[first + point]) ? 1ul << point : 0;
        }

        return inside;
    }
}
