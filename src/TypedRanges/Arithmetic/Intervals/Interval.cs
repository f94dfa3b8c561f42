using System.Diagnostics.CodeAnalysis;

namespace TypedRanges.CompilerServices;

/// <summary>
/// In each lane, bounds on every value that an expression can take there when it runs as plain C#.
/// </summary>
/// <remarks>
/// Rounding is monotone, so the user's own operation on the bounds bounds the user's own result, with no outward
/// rounding. The bounds may be infinite but are never NaN, and enclose the values that are not NaN. Two masks track
/// NaN. They may overstate the first and understate the second.
/// </remarks>
/// <typeparam name="TLanes">The vector width.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls the static members.")]
public readonly partial struct Interval<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    internal readonly TLanes Low;
    internal readonly TLanes High;

    /// <summary>The lanes in which some value may be NaN.</summary>
    internal readonly uint MayBeNaN;

    /// <summary>The lanes in which every value is NaN: a subset of <see cref="MayBeNaN"/>.</summary>
    internal readonly uint IsNaN;

    [MethodImpl(AggressiveInlining)]
    private Interval(TLanes low, TLanes high, uint mayBeNaN, uint isNaN)
    {
        Low = low;
        High = high;
        MayBeNaN = mayBeNaN;
        IsNaN = isNaN;
    }

    /// <summary>Any double at all, NaN included.</summary>
    internal static Interval<TLanes> Anything
    {
        [MethodImpl(AggressiveInlining)]
        get => new(double.NegativeInfinity, double.PositiveInfinity, uint.MaxValue, 0);
    }

    /// <summary>Gives the interval that holds just one value, in every lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public static implicit operator Interval<TLanes>(double value)
    {
        TLanes lanes = value;
        return FromBounds(lanes, lanes);
    }

    /// <summary>Gives the interval that holds just one value, in every lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Interval<TLanes> Of(double value) => value;

    /// <summary>Repeats an interval that a constructor computed, in every lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Interval<TLanes> Of(in Interval<Lanes128> value) =>
        new(value.Low.First, value.High.First, 0 - (value.MayBeNaN & 1), 0 - (value.IsNaN & 1));

    /// <summary>Joins two enclosures of one value.</summary>
    [MethodImpl(AggressiveInlining)]
    public Interval<TLanes> With(Interval<TLanes> other) =>
        new(TLanes.Greater(Low, other.Low), TLanes.Lesser(High, other.High), MayBeNaN & other.MayBeNaN, IsNaN);

    /// <summary>
    /// Reads the least and greatest of some values, in an order that puts NaN last: a NaN on top says that some are
    /// NaN, and one at the bottom that all are.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    internal static Interval<TLanes> FromBounds(TLanes least, TLanes greatest) => new(
        TLanes.Greater(least, double.NegativeInfinity),
        TLanes.Lesser(greatest, double.PositiveInfinity),
        ~TLanes.Equal(greatest, greatest),
        ~TLanes.Equal(least, least));

    [MethodImpl(AggressiveInlining)]
    internal static Interval<TLanes> Select(Verdict condition, Interval<TLanes> whenTrue, Interval<TLanes> whenFalse)
    {
        uint first = ~condition.False;
        uint second = ~condition.True;
        TLanes low = TLanes.Select(first, whenTrue.Low, whenFalse.Low);
        TLanes high = TLanes.Select(first, whenTrue.High, whenFalse.High);
        return new(
            TLanes.Select(second, TLanes.Lesser(low, whenFalse.Low), low),
            TLanes.Select(second, TLanes.Greater(high, whenFalse.High), high),
            (first & whenTrue.MayBeNaN) | (second & whenFalse.MayBeNaN),
            (~first | whenTrue.IsNaN) & (~second | whenFalse.IsNaN));
    }

    /// <summary>
    /// Finishes an operation that can make NaN out of numbers. That takes ∞ − ∞, 0 · ∞, 0 / 0 or ∞ / ∞, and each of
    /// those leaves a bound that is not finite. A NaN bound says nothing, so it becomes infinite.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static Interval<TLanes> Settle(TLanes low, TLanes high, uint mayBeNaN, uint isNaN) => new(
        TLanes.Greater(low, double.NegativeInfinity),
        TLanes.Lesser(high, double.PositiveInfinity),
        mayBeNaN | ~TLanes.Less(high - low, double.PositiveInfinity),
        isNaN);
}
