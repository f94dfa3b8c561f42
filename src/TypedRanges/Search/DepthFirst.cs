using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>The walk behind every count, report and fold: it passes each hit to a sink.</summary>
internal ref struct DepthFirst<TSink>(TSink sink) : IWalk
    where TSink : struct, IHitSink, allows ref struct
{
    /// <summary>This many crossed leaves wait while their coordinates are fetched.</summary>
    private const int LeafQueueSize = 8;

    private const int MaxStackNodes = 512;

    public TSink Sink = sink;

    [MethodImpl(NoInlining | AggressiveOptimization)]
    public void Run<T, TRange, TLanes>(scoped ref Probe<T, TRange, TLanes> probe)
        where TRange : IRangeKernel<T>
        where TLanes : struct, ILanes<TLanes>
    {
        // Each level leaves at most seven siblings waiting. A node is opened only while the ring has room for all its cells.
        int size = (probe.Tree.Depth * (TreeNode.FanOut - 1)) + 1;
        Span<int> pending = size <= MaxStackNodes ? stackalloc int[MaxStackNodes] : new int[size];
        Span<(int Start, int End)> leaves = stackalloc (int, int)[2 * LeafQueueSize];
        bool narrows = probe.MayNarrow;
        int queued = 0;
        int taken = 0;
        int waiting = 0;
        pending[waiting++] = 0;
        Sink.Enter(probe.Part, probe.Offset);
        while (!Sink.IsSatisfied)
        {
            if (waiting > 0 && queued - taken <= LeafQueueSize)
            {
                int index = pending[--waiting];
                ref readonly TreeNode node = ref probe.Node(index);
                if (narrows && node.Extent != 0 && (narrows = NarrowSearch.TryRun(ref probe, ref Sink, index)))
                {
                    continue;
                }

                (uint inside, uint crossed) = probe.TestCells(index);
                probe.AddCells(ref Sink, index, inside);
                foreach (int cell in new SetBits(crossed & node.Branches))
                {
                    probe.PrefetchNode(pending[waiting++] = node.ChildOf(cell));
                }

                foreach (int cell in new SetBits(crossed & ~(uint)node.Branches))
                {
                    leaves[queued++ & ((2 * LeafQueueSize) - 1)] = (node.Starts[cell], node.Starts[cell + 1]);
                    probe.PrefetchLeaf(node.Starts[cell], node.Starts[cell + 1]);
                    Sink.Expect(node.Starts[cell]);
                }
            }
            else if (taken < queued)
            {
                (int start, int end) = leaves[taken++ & ((2 * LeafQueueSize) - 1)];
                Sink.AddPoints(start & ~7, probe.TestLeaf(start, end));
            }
            else
            {
                break;
            }
        }
    }
}
