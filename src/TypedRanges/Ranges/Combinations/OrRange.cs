using TypedRanges.Kernels;

namespace TypedRanges;

/// <summary>The points in either of two ranges. As with <c>||</c>, the left one is asked first.</summary>
/// <typeparam name="T">The type of the points.</typeparam>
/// <typeparam name="TLeft">The first range.</typeparam>
/// <typeparam name="TRight">The second range.</typeparam>
/// <param name="left">The first range.</param>
/// <param name="right">The second range.</param>
public readonly struct OrRange<T, TLeft, TRight>(TLeft left, TRight right) : IRange<T>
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

    /// <inheritdoc/>
    public bool Contains(T point) => _pair.Left.Contains(point) || _pair.Right.Contains(point);

    /// <summary>The points in both ranges.</summary>
    public AndRange<T, OrRange<T, TLeft, TRight>, TOther> And<TOther>(TOther other)
        where TOther : IRange<T> => new(this, other);

    /// <summary>The points in either range.</summary>
    public OrRange<T, OrRange<T, TLeft, TRight>, TOther> Or<TOther>(TOther other)
        where TOther : IRange<T> => new(this, other);

    /// <summary>The points that are not in this range.</summary>
    public NotRange<T, OrRange<T, TLeft, TRight>> Not() => new(this);

    /// <summary>Both ranges, as text.</summary>
    public override string ToString() => $"({_pair.Left}) or ({_pair.Right})";

    bool IRangeKernel<T>.Decide(T item, in Coordinates coordinates) =>
        _pair.Left.Decide(item, in coordinates) || _pair.Right.Decide(item, in coordinates);

    [MethodImpl(AggressiveInlining)]
    bool IRangeKernel.AddTo(KernelBuilder builder) => _pair.AddTo(builder, Move.BeginOr, Move.EndOr);
}
