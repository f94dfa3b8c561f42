namespace TypedRanges;

/// <summary>The points in both of two ranges. As with <c>&amp;&amp;</c>, the left one is asked first.</summary>
/// <typeparam name="T">The type of the points.</typeparam>
/// <typeparam name="TLeft">The first range.</typeparam>
/// <typeparam name="TRight">The second range.</typeparam>
/// <param name="left">The first range.</param>
/// <param name="right">The second range.</param>
public readonly struct AndRange<T, TLeft, TRight>(TLeft left, TRight right) : IRange<T>
    where TLeft : IRange<T>
    where TRight : IRange<T>
{
    private readonly RangePair<T, TLeft, TRight> _pair = new(left, right);

    /// <inheritdoc/>
    public int Degree => _pair.Degree;

    /// <inheritdoc/>
    public int InequalityCount => _pair.InequalityCount;

    /// <inheritdoc/>
    public IReadOnlyList<string> Variables => _pair.Variables;

    int IRangeKernel.SlotCount => _pair.SlotCount;

    bool IRangeKernel.IsReady => _pair.Left.IsReady && _pair.Right.IsReady;

    /// <inheritdoc/>
    public bool Contains(T point) => _pair.Left.Contains(point) && _pair.Right.Contains(point);

    /// <summary>The points in both ranges.</summary>
    public AndRange<T, AndRange<T, TLeft, TRight>, TOther> And<TOther>(TOther other)
        where TOther : IRange<T> => new(this, other);

    /// <summary>The points in either range.</summary>
    public OrRange<T, AndRange<T, TLeft, TRight>, TOther> Or<TOther>(TOther other)
        where TOther : IRange<T> => new(this, other);

    /// <summary>The points that are not in this range.</summary>
    public NotRange<T, AndRange<T, TLeft, TRight>> Not() => new(this);

    /// <summary>Both ranges, as text.</summary>
    public override string ToString() => $"({_pair.Left}) and ({_pair.Right})";

    bool IRangeKernel<T>.Decide(T item, in Coordinates coordinates) => _pair.Left.Decide(item, in coordinates) && _pair.Right.Decide(item, in coordinates);

    void IRangeKernel.Bind(SlotBinder binder) => _pair.Bind(binder);

    [MethodImpl(AggressiveInlining)]
    Verdict IRangeKernel.TestPoints<TLanes>(PointBlock points) =>
        _pair.Left.TestPoints<TLanes>(points) & _pair.Right.TestPoints<TLanes>(points.Skip(_pair.LeftSlots));

    [MethodImpl(AggressiveInlining)]
    Verdict IRangeKernel.TestCells<TLanes>(CellBlock cells) =>
        _pair.Left.TestCells<TLanes>(cells) & _pair.Right.TestCells<TLanes>(cells.Skip(_pair.LeftSlots));

    void IRangeKernel.Expand(Expansion frame) => _pair.Expand(frame);

    Verdict IRangeKernel.TestEnclosedCells<TLanes>(EnclosedCells cells) =>
        _pair.Left.TestEnclosedCells<TLanes>(cells) & _pair.Right.TestEnclosedCells<TLanes>(cells.Skip(_pair.LeftSlots));
}
