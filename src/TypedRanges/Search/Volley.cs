using System.Numerics;
using System.Runtime.InteropServices;
using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>
/// Counts many small ranges of one kind together, level by level. Alone, each would have lists of two or three trials, and would
/// spend its time on starting loops and on waiting for their results. Together they have the long lists that a large range has.
/// </summary>
/// <remarks>It gives up where a <see cref="Walk"/> for each would do as well: on large ranges, and on those that plain bounds suit badly.</remarks>
internal sealed class Volley<T>(IndexState<T> state)
{
    /// <summary>The most nodes in a level.</summary>
    private const int MaxNodes = 10 * Crew.Capacity;

    /// <summary>The most leaves that a level may lead to.</summary>
    private const int MaxLeaves = 24 * Crew.Capacity;

    /// <summary>The most points of a list that floats may leave to the predicate.</summary>
    private const int MaxDoubts = 2 * Crew.Capacity;

    private readonly KernelBuilder _builder = new() { Globe = state.Globe };
    private readonly Trial[] _cells = new Trial[MaxNodes];

    // All of a node's eight entries are written, however few of them count.
    private readonly Trial[] _leaves = new Trial[MaxLeaves + TreeNode.FanOut];
    private readonly byte[] _leafOwners = new byte[(MaxNodes + 1) * TreeNode.FanOut];
    private byte[] _owners = new byte[(MaxNodes + 1) * TreeNode.FanOut];
    private byte[] _nextOwners = new byte[(MaxNodes + 1) * TreeNode.FanOut];
    private int[] _children = [];
    private float[] _margins = [];
    private Crew? _crew;

    /// <summary>Whether it has met ranges or a tree that it does not suit.</summary>
    public bool HasGivenUp { get; private set; }

    /// <param name="ranges">No more than a crew holds.</param>
    /// <param name="counts">Receives a count for each. If it returns false, they mean nothing.</param>
    [MethodImpl(AggressiveOptimization)]
    public bool TryCount<TRange>(Span<TRange> ranges, Span<int> counts)
        where TRange : IRangeKernel<T>
    {
        // A run-time range may have no crew only until it has been compiled, so a failure to enlist is not final.
        if (HasGivenUp || !TryEnlist(ranges))
        {
            return false;
        }

        counts.Clear();
        foreach (Part<T> part in state.Parts)
        {
            HasGivenUp = HasGivenUp || !TryCount(part, ranges, counts);
        }

        return !HasGivenUp;
    }

    [MethodImpl(AggressiveInlining)]
    private bool TryEnlist<TRange>(Span<TRange> ranges)
        where TRange : IRangeKernel<T>
    {
        bool areAlike = true;
        for (int member = 0; member < ranges.Length && areAlike; member++)
        {
            _builder.Start(state.Columns, unheld: null);
            _builder.Include(ref ranges[member]);
            areAlike = _builder.Moves is [Move.Test] && (_crew?.TryEnlist(_builder.KernelAt(0), member) == true || (member == 0 && TryStartCrew()));
            _builder.Clear();
        }

        return areAlike;
    }

    private bool TryStartCrew()
    {
        Kernel model = _builder.KernelAt(0);
        _crew = model.Traits is { Repeats: false, IsPartial: false } && !model.Slots.Contains(SlotBinder.NotHeld) ? model.NewCrew() : null;
        _margins = _crew is null ? [] : new float[Crew.Capacity * model.Traits.Comparisons];
        return _crew?.TryEnlist(model, 0) == true;
    }

    [MethodImpl(AggressiveOptimization)]
    private bool TryCount<TRange>(Part<T> part, Span<TRange> ranges, Span<int> counts)
        where TRange : IRangeKernel<T>
    {
        PartitionTree tree = part.Tree;
        bool isNarrow = tree.Narrow is not null && TryMeasureMargins(tree, ranges.Length);
        if (tree.HasRaggedLeaves || (!isNarrow && tree.HasOnlySingles))
        {
            return false;
        }

        Span<Trial> cells = StartAt(new(0, tree.Nodes.First.Cells), ranges.Length);
        while (true)
        {
            TestCells(tree, cells, isNarrow);
            (int nodes, int leaves) = Tally(part, cells, counts);
            if (nodes > MaxNodes || leaves > MaxLeaves || (leaves > 0 && !TryCountLeaves(part, cells, ranges, counts, isNarrow)))
            {
                return false;
            }

            if (nodes == 0)
            {
                return true;
            }

            cells = Descend(tree, cells, isNarrow);
        }
    }

    /// <summary>Gives each member the same trial.</summary>
    private Span<Trial> StartAt(Trial trial, int members)
    {
        for (int member = 0; member < members; member++)
        {
            (_cells[member], _owners[member]) = (trial, (byte)member);
        }

        return _cells.AsSpan(0, members);
    }

    /// <summary>Whether every member has margins in the box of the whole tree.</summary>
    [MethodImpl(AggressiveOptimization)]
    private bool TryMeasureMargins(PartitionTree tree, int members)
    {
        Array.Clear(_margins);
        Run(Pass.SingleMargins, Over(ref tree.WholeExtent[0], stride: 0, gap: 0), StartAt(new(0, 1), members), _owners);
        bool areSound = true;
        foreach (float margin in _margins)
        {
            areSound &= !float.IsNaN(margin);
        }

        return areSound;
    }

    private void TestCells(PartitionTree tree, Span<Trial> cells, bool isNarrow)
    {
        Sheet sheet = isNarrow
            ? Over(ref tree.Narrow!.Boxes.First, tree.TileSize, Lanes.PerTile / 2)
            : Over(ref tree.Boxes.First, 2 * tree.TileSize, tree.TileSize);
        Run(isNarrow ? Pass.SingleBounds : Pass.Intervals, in sheet, cells, _owners);
    }

    /// <summary>Counts the cells that are inside, and lists the owners of the crossed nodes and leaves in the order that those will have.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private (int Nodes, int Leaves) Tally(Part part, ReadOnlySpan<Trial> cells, Span<int> counts)
    {
        ref TreeNode first = ref part.Tree.Nodes.First;
        ref byte nodeOwners = ref _nextOwners[0];
        ref byte leafOwners = ref _leafOwners[0];
        ReadOnlySpan<byte> owners = _owners.AsSpan(0, cells.Length);
        (int nodes, int leaves) = (0, 0);
        for (int at = 0; at < cells.Length; at++)
        {
            ref TreeNode node = ref Unsafe.Add(ref first, (uint)cells[at].First / TreeNode.FanOut);
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref nodeOwners, nodes), owners[at] * 0x0101_0101_0101_0101ul);
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref leafOwners, leaves), owners[at] * 0x0101_0101_0101_0101ul);
            nodes += BitOperations.PopCount(cells[at].Open & node.Branches);
            leaves += BitOperations.PopCount(cells[at].Open & ~(uint)node.Branches);
            if (cells[at].Inside != 0)
            {
                counts[owners[at]] += part.CountOf(in node, cells[at].Inside);
            }
        }

        return (nodes, leaves);
    }

    [MethodImpl(AggressiveOptimization)]
    private bool TryCountLeaves<TRange>(Part<T> part, ReadOnlySpan<Trial> cells, Span<TRange> ranges, Span<int> counts, bool isNarrow)
        where TRange : IRangeKernel<T>
    {
        PartitionTree tree = part.Tree;
        Span<Trial> leaves = _leaves.AsSpan(0, Crossed.ListLeaves(tree, cells, _leaves));
        part.Removed?.ClearIn(leaves);
        Sheet sheet = Over(ref isNarrow ? ref tree.Narrow!.Tiles.First : ref tree.Tiles.First, tree.TileSize, gap: 0);
        Pass pass = isNarrow ? Pass.SinglePoints : _crew!.Kernel.Traits.IsReproducible ? Pass.ReproducedPoints : Pass.Intervals;
        if (Run(pass, sheet with { Fetching = Fetching.All(leaves.Length) }, leaves, _leafOwners) && Trial.CountOpen(leaves) > MaxDoubts)
        {
            return false;
        }

        (Globe globe, byte[] owners) = (state.Globe, _leafOwners);
        for (int at = 0; at < leaves.Length; at++)
        {
            counts[owners[at]] += BitOperations.PopCount(part.Decide(ref ranges[owners[at]], globe, in leaves[at]));
        }

        return true;
    }

    /// <summary>Replaces a level by the next, whose owners have been listed.</summary>
    [MethodImpl(AggressiveOptimization)]
    private Span<Trial> Descend(PartitionTree tree, ReadOnlySpan<Trial> cells, bool isNarrow)
    {
        Span<Trial> next = _cells.AsSpan(0, Crossed.ListNodes(tree, cells, isNarrow, fetchesBoxes: true, ref _children, 0));
        ReadOnlySpan<TreeNode> nodes = tree.Nodes.Span;
        for (int at = 0; at < next.Length; at++)
        {
            next[at] = new(_children[at] * TreeNode.FanOut, nodes[_children[at]].Cells);
        }

        (_owners, _nextOwners) = (_nextOwners, _owners);
        return next;
    }

    private bool Run(Pass pass, in Sheet sheet, Span<Trial> trials, byte[] owners)
    {
        _crew!.Owners = owners;
        return _crew.Kernel.Run(pass, state.Width, in sheet, trials);
    }

    private Sheet Over(ref double first, int stride, int gap) =>
        new(ref first, stride, gap, ref MemoryMarshal.GetReference(_crew!.Kernel.Slots), ref MemoryMarshal.GetArrayDataReference(_margins));
}
