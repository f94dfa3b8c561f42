using static TypedRanges.CompilerServices.Margins;

namespace TypedRanges.CompilerServices;

// The rules for values that are not one correctly rounded operation: reals, integers and library calls.
// Below, u is the unit roundoff: 2^-53 for a double and 2^-24 for a float.
public readonly partial struct Interval<TLanes>
{
    /// <summary>Marks infinities as undefined, as exact ranges read them.</summary>
    [MethodImpl(AggressiveInlining)]
    public Interval<TLanes> ToReal() => new(
        Low,
        High,
        MayBeNaN | TLanes.Equal(Low, double.NegativeInfinity) | TLanes.Equal(High, double.PositiveInfinity),
        IsNaN | TLanes.Equal(Low, double.PositiveInfinity) | TLanes.Equal(High, double.NegativeInfinity));

    /// <summary>Encloses the real result, given bounds that a chain of products or one other operation rounded.</summary>
    /// <param name="roundings">The number of roundings, k.</param>
    /// <remarks>
    /// They err by at most ku / (1 − ku) of the result plus k · 2^-1075 for underflow. The margin is 2(k + 1)u and
    /// 2^-1022, which also covers the three roundings of applying it.
    /// </remarks>
    [MethodImpl(AggressiveInlining)]
    public Interval<TLanes> Outward(int roundings) => Widen((roundings + 1) * DoubleUlp, LeastNormalDouble);

    /// <summary>Encloses a decimal, given its double or the same operation on doubles; or the double of a decimal.</summary>
    [MethodImpl(AggressiveInlining)]
    public Interval<TLanes> ToDecimal() => Widen(DecimalUlps * DoubleUlp, LeastDecimal);

    /// <summary>Encloses the integer that C# keeps of a result: itself if it fits the type, and otherwise any.</summary>
    /// <param name="least">The type's least value.</param>
    /// <param name="limit">One more than the type's greatest value: a power of two, so a double holds it.</param>
    [MethodImpl(AggressiveInlining)]
    public Interval<TLanes> Wrap(double least, double limit)
    {
        uint fits = TLanes.LessOrEqual(least, Low) & TLanes.Less(High, limit);
        return new(TLanes.Select(fits, Low, least), TLanes.Select(fits, High, limit), 0, 0);
    }

    /// <summary>
    /// Encloses an integer quotient. For 32-bit operands the double quotient truncates to the right integer: a
    /// quotient that is not whole is at least 2^-32 of itself away from one.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public Interval<TLanes> Truncate() => new(TLanes.Truncate(Low), TLanes.Truncate(High), MayBeNaN, IsNaN);

    /// <summary>Encloses <see cref="Math.Pow"/> with a whole exponent other than zero.</summary>
    [MethodImpl(AggressiveInlining)]
    public Interval<TLanes> Pow(int exponent) => KeepZero(RealPower(exponent).Widen(PowUlps * DoubleUlp, LeastNormalDouble), exponent);

    /// <summary>Encloses <see cref="MathF.Pow"/> with a whole exponent other than zero.</summary>
    [MethodImpl(AggressiveInlining)]
    public Interval<TLanes> PowSingle(int exponent) =>
        KeepZero(RealPower(exponent).Widen(PowUlps * SingleUlp, LeastNormalSingle).ToSingle(), exponent);

    /// <summary>
    /// Encloses a <see cref="float"/> dot product of up to four terms, summed in any order, fused or not. This
    /// interval holds the same sum in doubles, whose products are exact.
    /// </summary>
    /// <param name="magnitude">The sum of the terms' absolute values, M.</param>
    /// <remarks>
    /// A term meets at most four roundings, so the error is below 4.01uM plus 2^-148 for underflow. The margin is 8uM
    /// and 2^-126, which also covers the double sums. While M is below half of <see cref="float.MaxValue"/> nothing
    /// overflows; above it the result can be anything.
    /// </remarks>
    [MethodImpl(AggressiveInlining)]
    public Interval<TLanes> DotSingle(Interval<TLanes> magnitude)
    {
        uint bounded = TLanes.Less(magnitude.High, float.MaxValue / 2.0);
        TLanes margin = (magnitude.High * (DotUlps * SingleUlp)) + LeastNormalSingle;
        return new(
            TLanes.Select(bounded, Low - margin, double.NegativeInfinity),
            TLanes.Select(bounded, High + margin, double.PositiveInfinity),
            MayBeNaN | ~bounded,
            IsNaN);
    }

    /// <summary>
    /// As <see cref="DotSingle"/> for a sum of squares, which is its own magnitude, is never negative, and overflows
    /// only to infinity.
    /// </summary>
    /// <remarks>A float's square is at least 2^-298 unless it is zero. So a sum that is zero stays so, and equal points are no distance apart.</remarks>
    [MethodImpl(AggressiveInlining)]
    public Interval<TLanes> SquaresSingle() => new(
        TLanes.Greater((Low * (1 - (DotUlps * SingleUlp))) - LeastNormalSingle, 0.0),
        ((High * (1 + (DotUlps * SingleUlp))) + TLanes.Lesser(High * 1e100, LeastNormalSingle)).ToSingle(),
        MayBeNaN,
        IsNaN);

    /// <summary>A positive power of zero is zero in every library.</summary>
    [MethodImpl(AggressiveInlining)]
    private Interval<TLanes> KeepZero(Interval<TLanes> power, int exponent)
    {
        uint isZero = exponent > 0 ? TLanes.Equal(Abs().High, 0.0) : 0;
        return new(TLanes.Select(isZero, 0.0, power.Low), TLanes.Select(isZero, 0.0, power.High), power.MayBeNaN, power.IsNaN);
    }

    [MethodImpl(AggressiveInlining)]
    private Interval<TLanes> RealPower(int exponent)
    {
        int size = exponent < 0 ? -exponent : exponent;
        Interval<TLanes> power = Power(size).Outward(size);
        return exponent < 0 ? (1.0 / power).Outward(1) : power;
    }

    [MethodImpl(AggressiveInlining)]
    private Interval<TLanes> Widen(double relative, double absolute)
    {
        // A bound that overflowed stands for a finite value near the greatest double or beyond it.
        TLanes low = TLanes.Lesser(Low, double.MaxValue);
        TLanes high = TLanes.Greater(High, double.MinValue);
        return new(low - ((low.Abs() * relative) + absolute), high + ((high.Abs() * relative) + absolute), MayBeNaN, IsNaN);
    }
}
