using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Gives the weights of each part that a fold meets.</summary>
internal interface IWeightSource<TValue>
{
    Weights<TValue> Of(Part part);
}

/// <summary>A tree's weights: each point's, and each cell's combined. It serves the part that it was made for, and that part after any more removals.</summary>
internal sealed class Weights<TValue>
{
    /// <summary>A vector sum may read this far past a leaf's first tile.</summary>
    private const int Overrun = 64;

    private readonly PartitionTree _tree;
    private readonly TValue[] _points;
    private readonly int _padding;
    private readonly TValue[] _cells;
    private (int Left, TValue Value)[]? _thinned;

    private Weights(Part part, Func<TValue, TValue, TValue> combine)
    {
        (_tree, Combine, FirstCount) = (part.Tree, combine, part.Count);
        _points = new TValue[_tree.Count + Overrun + (CacheLine.Bytes / sizeof(double))];
        _padding = typeof(TValue) == typeof(double) ? CacheLine.PaddingBefore(ref _points[0]) / sizeof(double) : 0;
        _cells = new TValue[_tree.Nodes.Length * TreeNode.FanOut];
    }

    public Func<TValue, TValue, TValue> Combine { get; }

    /// <summary>The number of points that had not been removed when these were made. The others have no weight.</summary>
    public int FirstCount { get; }

    /// <summary>In tree order.</summary>
    public Span<TValue> Points => _points.AsSpan(_padding);

    /// <summary>Eight to a node. They hold only for cells from which nothing has been removed.</summary>
    public Span<TValue> Cells => _cells;

    public static Weights<TValue> Of<T>(Part<T> part, Func<T, TValue> weight, Func<TValue, TValue, TValue> combine)
    {
        var weights = new Weights<TValue>(part, combine);
        ReadOnlySpan<T> items = part.Items.Span[..part.Tree.Count];
        for (int point = 0; point < items.Length; point++)
        {
            weights.Points[point] = part.Holds(point) ? weight(items[point]) : default!;
        }

        ReadOnlySpan<TreeNode> nodes = part.Tree.Nodes.Span;
        for (int index = nodes.Length - 1; index >= 0; index--)
        {
            foreach (int cell in new SetBits(nodes[index].Cells))
            {
                if (part.CountOf(in nodes[index], 1u << cell) == nodes[index].CountOf(1u << cell))
                {
                    weights._cells[(index * TreeNode.FanOut) + cell] = weights.Fold(null, index, cell);
                }
            }
        }

        return weights;
    }

    /// <summary>The weight of what is left of a cell. It is combined anew from the cell's contents, so nothing is subtracted.</summary>
    /// <remarks>
    /// Points only ever leave a tree, so the number left says which they are, and a stored result with that number holds
    /// for any reader. A slot's number only falls, so a reader that sees it before and after the value has read that whole.
    /// </remarks>
    [MethodImpl(AggressiveInlining)]
    public TValue OfThinned(Removals removed, int index, int cell, int left)
    {
        ref (int Left, TValue Value) slot = ref (_thinned ??= new (int, TValue)[_cells.Length])[(index * TreeNode.FanOut) + cell];
        int known = Volatile.Read(ref slot.Left);
        TValue value = slot.Value;
        Volatile.ReadBarrier();
        return known == left && Volatile.Read(ref slot.Left) == left ? value : Store(ref slot, known, left, Fold(removed, index, cell));
    }

    private static TValue Store(ref (int Left, TValue Value) slot, int known, int left, TValue value)
    {
        const int Unused = 0;
        const int Busy = -1;
        if ((known == Unused || left < known) && Interlocked.CompareExchange(ref slot.Left, Busy, known) == known)
        {
            slot.Value = value;
            Volatile.Write(ref slot.Left, left);
        }

        return value;
    }

    [MethodImpl(NoInlining)]
    private TValue Fold(Removals? removed, int index, int cell)
    {
        var sink = new FoldSink<TValue>(this, removed);
        Survivors.AddContents(ref sink, _tree, removed, index, cell);
        return sink.Value;
    }
}
