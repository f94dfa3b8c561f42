using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>
/// Searches one subtree in floats, level by level. Each step is one long loop over a list, so few branches are
/// mispredicted and many cache misses overlap. Points too close to call are tested again in doubles.
/// </summary>
internal static class NarrowSearch
{
    /// <summary>A subtree's leaves, and room for a vector past the last. It has fewer nodes.</summary>
    private const int Capacity = (NarrowTree.MaxSubtreeSize / NarrowTree.LeafSize) + TreeNode.FanOut;

    /// <summary>For each mask, the positions of its set bits, a byte each.</summary>
    private static readonly ulong[] Positions =
        [.. Enumerable.Range(0, 256).Select(mask => Enumerable.Range(0, 8).Reverse().Where(bit => (mask & (1 << bit)) != 0).Aggregate(0ul, (bytes, bit) => (bytes << 8) | (uint)bit))];

    /// <returns>False, with nothing done, if the range cannot run in floats here.</returns>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static bool TryRun<T, TRange, TLanes, TSink>(scoped ref Probe<T, TRange, TLanes> probe, scoped ref TSink sink, int root)
        where TRange : IRangeKernel<T>
        where TLanes : struct, ILanes<TLanes>
        where TSink : struct, IHitSink, allows ref struct
    {
        NarrowTree narrow = probe.Tree.Narrow!;
        int tileSize = probe.Tree.TileSize;
        CacheLine.Prefetch(ref Unsafe.Add(ref narrow.Boxes.First, root * tileSize), tileSize >> 3);
        (float margin, bool wantsSlopes) = NarrowCalls<TRange>.Margin(ref probe.Range, ref Unsafe.Add(ref narrow.Extents.First, (probe.Node(root).Extent - 1) * tileSize), ref probe.Slots);
        if (float.IsFinite(margin))
        {
            Run(ref probe, ref sink, [root], BitConverter.SingleToInt32Bits(margin), wantsSlopes && probe.Tree.Dimensions <= Slopes.MaxDimensions && probe.Range.SlotCount <= NarrowCalls<TRange>.MaxRefinedSlots);
        }

        return float.IsFinite(margin);
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static void Run<T, TRange, TLanes, TSink>(scoped ref Probe<T, TRange, TLanes> probe, scoped ref TSink sink, scoped ReadOnlySpan<int> roots, int margin, bool usesSlopes)
        where TRange : IRangeKernel<T>
        where TLanes : struct, ILanes<TLanes>
        where TSink : struct, IHitSink, allows ref struct
    {
        NarrowTree narrow = probe.Tree.Narrow!;
        int tileSize = probe.Tree.TileSize;
        ref double boxes = ref narrow.Boxes.First;
        ref ulong positions = ref MemoryMarshal.GetArrayDataReference(Positions);
        Unsafe.SkipInit(out Buffer<int> nodes);
        Unsafe.SkipInit(out Buffer<int> leaves);
        Unsafe.SkipInit(out Buffer<ulong> verdicts);
        (int done, int nodeCount, int leafCount, int frame) = (0, 0, 0, probe.Node(roots[0]).Frame);
        foreach (int root in roots)
        {
            nodes[nodeCount++] = root;
        }

        while (done < nodeCount && !sink.IsSatisfied)
        {
            ReadOnlySpan<int> level = MemoryMarshal.CreateReadOnlySpan(ref nodes[done], nodeCount - done);
            done = nodeCount;
            foreach (int index in level)
            {
                CacheLine.Prefetch(ref Unsafe.AsRef(in probe.Node(index)));
                CacheLine.Prefetch(ref Unsafe.Add(ref boxes, index * tileSize), tileSize >> 3);
            }

            NarrowCalls<TRange>.TestCells(ref probe.Range, ref boxes, tileSize, level, ref probe.Slots, margin, ref verdicts[0]);
            if (usesSlopes)
            {
                NarrowCalls<TRange>.RefineCells(ref probe.Range, ref boxes, tileSize, level, ref probe.Slots, margin, ref verdicts[0]);
            }

            for (int i = 0; i < level.Length; i++)
            {
                ref readonly TreeNode node = ref probe.Node(level[i]);
                (uint inside, uint crossed) = probe.Settle(level[i], new((uint)verdicts[i], (uint)(verdicts[i] >> 32)));
                probe.AddCells(ref sink, level[i], inside);

                // In these trees only a node's last cell can be a leaf beside branches, so cell i's node is child i.
                uint branches = crossed & node.Branches;
                (Unpack(ref positions, branches) + Vector256.Create(node.FirstChild)).StoreUnsafe(ref nodes[nodeCount]);
                Vector256.ShuffleNative(Vector256.LoadUnsafe(in node.Starts[0]), Unpack(ref positions, crossed ^ branches)).StoreUnsafe(ref leaves[leafCount]);
                leafCount += BitOperations.PopCount(crossed ^ branches);
                if (node.Frame != frame && branches != 0 && probe.IsHelpedBy(node.Frame))
                {
                    // The range is expanded in this node's own frame, so its children cannot wait for their level.
                    Run(ref probe, ref sink, MemoryMarshal.CreateReadOnlySpan(ref nodes[nodeCount], BitOperations.PopCount(branches)), margin, usesSlopes);
                    continue;
                }

                nodeCount += BitOperations.PopCount(branches);
            }
        }

        if (leafCount > 0 && !sink.IsSatisfied)
        {
            TestLeaves(ref probe, ref sink, MemoryMarshal.CreateSpan(ref leaves[0], leafCount), margin, ref verdicts[0]);
        }
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static void TestLeaves<T, TRange, TLanes, TSink>(scoped ref Probe<T, TRange, TLanes> probe, scoped ref TSink sink, scoped Span<int> starts, int margin, scoped ref ulong verdicts)
        where TRange : IRangeKernel<T>
        where TLanes : struct, ILanes<TLanes>
        where TSink : struct, IHitSink, allows ref struct
    {
        PartitionTree tree = probe.Tree;
        if (typeof(TLanes) == typeof(Lanes512))
        {
            NarrowCalls<TRange>.TestLeaves<Singles512>(ref probe.Range, ref tree.Narrow!.Tiles.First, tree.TileSize, starts, ref probe.Slots, margin, ref verdicts);
        }
        else
        {
            NarrowCalls<TRange>.TestLeaves<Singles256>(ref probe.Range, ref tree.Narrow!.Tiles.First, tree.TileSize, starts, ref probe.Slots, margin, ref verdicts);
        }

        const int Lead = 8;
        for (int i = 0; typeof(TSink) != typeof(CountSink) && i < Math.Min(Lead, starts.Length); i++)
        {
            sink.Expect(starts[i]);
        }

        // Leaves in doubt gather at the front of the lists, while the doubles that will settle them are fetched.
        (int count, int doubtful) = (tree.Count, 0);
        for (int i = 0; i < starts.Length && !sink.IsSatisfied; i++)
        {
            (int start, ulong verdict) = (starts[i], Unsafe.Add(ref verdicts, i));
            if (typeof(TSink) != typeof(CountSink) && i + Lead < starts.Length)
            {
                sink.Expect(starts[i + Lead]);
            }

            // The tree's last leaf may be short.
            uint undecided = start <= count - NarrowTree.LeafSize ? ~(uint)(verdict | (verdict >> 32)) : (1u << (count - start)) - 1;
            if (undecided == 0)
            {
                sink.AddPoints(start, probe.Surviving(start, (uint)verdict));
                continue;
            }

            probe.PrefetchLeaf(start + BitOperations.TrailingZeroCount(undecided), start + BitOperations.Log2(undecided) + 1);
            (starts[doubtful], Unsafe.Add(ref verdicts, doubtful)) = (start, (start <= count - NarrowTree.LeafSize ? (uint)verdict : 0) | ((ulong)undecided << 32));
            doubtful++;
        }

        probe.CountPoints((starts.Length - doubtful) * NarrowTree.LeafSize);
        for (int i = 0; i < doubtful && !sink.IsSatisfied; i++)
        {
            (int start, uint inside, uint undecided) = (starts[i], (uint)Unsafe.Add(ref verdicts, i), (uint)(Unsafe.Add(ref verdicts, i) >> 32));
            (int first, int end) = (BitOperations.TrailingZeroCount(undecided), BitOperations.Log2(undecided) + 1);
            sink.AddPoints(start, probe.Surviving(start, inside) | (probe.Retest(start + first, start + end) << (first & ~7)));
            probe.CountPoints(Math.Min(NarrowTree.LeafSize, count - start) - (end - first));
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector256<int> Unpack(ref ulong positions, uint mask) =>
        Vector256.WidenLower(Vector128.WidenLower(Vector128.CreateScalar(Unsafe.Add(ref positions, mask)).AsByte()).ToVector256Unsafe()).AsInt32();

    [InlineArray(Capacity)]
    private struct Buffer<TElement>
    {
        private TElement _first;
    }
}
