using TypedRanges.Kernels;

namespace TypedRanges;

/// <summary>The points that are not in a range, those for which its arithmetic gives NaN included.</summary>
/// <typeparam name="T">The type of the points.</typeparam>
/// <typeparam name="TRange">The range to complement.</typeparam>
public readonly struct NotRange<T, TRange> : IRange<T>
    where TRange : IRange<T>
{
    private readonly TRange _range;

    /// <summary>Complements a range.</summary>
    public NotRange(TRange range)
    {
        Argument.ThrowIfNull(range);
        _range = range;
    }

    /// <inheritdoc/>
    public int Degree => Range.Degree;

    /// <inheritdoc/>
    public int InequalityCount => Range.InequalityCount;

    /// <inheritdoc/>
    public IReadOnlyList<string> Variables => Range.Variables;

    private ref TRange Range => ref Unsafe.AsRef(in _range);

    /// <inheritdoc/>
    public bool Contains(T point) => !Range.Contains(point);

    /// <summary>The points in both ranges.</summary>
    public AndRange<T, NotRange<T, TRange>, TOther> And<TOther>(TOther other)
        where TOther : IRange<T> => new(this, other);

    /// <summary>The points in either range.</summary>
    public OrRange<T, NotRange<T, TRange>, TOther> Or<TOther>(TOther other)
        where TOther : IRange<T> => new(this, other);

    /// <summary>The points that are not in this range.</summary>
    public NotRange<T, NotRange<T, TRange>> Not() => new(this);

    /// <summary>The range, as text.</summary>
    public override string ToString() => $"not ({Range})";

    bool IRangeKernel<T>.Decide(T item, in Coordinates coordinates) => !Range.Decide(item, in coordinates);

    bool IRangeKernel.AddTo(KernelBuilder builder)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        builder.Include(ref Range);
        builder.Add(Move.Negate);
        return true;
    }
}
