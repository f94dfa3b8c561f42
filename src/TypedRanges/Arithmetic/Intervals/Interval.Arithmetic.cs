namespace TypedRanges.CompilerServices;

// The rules for correctly rounded operations.
public readonly partial struct Interval<TLanes>
{
    /// <summary>Encloses the negation.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Interval<TLanes> operator -(Interval<TLanes> value) => new(-value.High, -value.Low, value.MayBeNaN, value.IsNaN);

    /// <summary>Encloses the sum.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Interval<TLanes> operator +(Interval<TLanes> left, Interval<TLanes> right) =>
        Settle(left.Low + right.Low, left.High + right.High, left.MayBeNaN | right.MayBeNaN, left.IsNaN | right.IsNaN);

    /// <summary>Encloses the sum.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Interval<TLanes> operator +(Interval<TLanes> left, double right)
    {
        TLanes offset = right;
        return Settle(left.Low + offset, left.High + offset, left.MayBeNaN, left.IsNaN);
    }

    /// <summary>Encloses the sum.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Interval<TLanes> operator +(double left, Interval<TLanes> right) => right + left;

    /// <summary>Encloses the difference.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Interval<TLanes> operator -(Interval<TLanes> left, Interval<TLanes> right) =>
        Settle(left.Low - right.High, left.High - right.Low, left.MayBeNaN | right.MayBeNaN, left.IsNaN | right.IsNaN);

    /// <summary>Encloses the difference.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Interval<TLanes> operator -(Interval<TLanes> left, double right)
    {
        TLanes offset = right;
        return Settle(left.Low - offset, left.High - offset, left.MayBeNaN, left.IsNaN);
    }

    /// <summary>Encloses the product.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Interval<TLanes> operator *(Interval<TLanes> left, Interval<TLanes> right) => Hull(
        left.Low * right.Low,
        left.Low * right.High,
        left.High * right.Low,
        left.High * right.High,
        uint.MaxValue,
        left.MayBeNaN | right.MayBeNaN,
        left.IsNaN | right.IsNaN);

    /// <summary>Encloses the product.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Interval<TLanes> operator *(Interval<TLanes> left, double right)
    {
        TLanes factor = right;
        bool reverses = double.IsNegative(right);
        return Settle((reverses ? left.High : left.Low) * factor, (reverses ? left.Low : left.High) * factor, left.MayBeNaN, left.IsNaN);
    }

    /// <summary>Encloses the product.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Interval<TLanes> operator *(double left, Interval<TLanes> right) => right * left;

    /// <summary>Encloses the quotient. A divisor that touches zero gives the whole line.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Interval<TLanes> operator /(Interval<TLanes> left, Interval<TLanes> right) => Hull(
        left.Low / right.Low,
        left.Low / right.High,
        left.High / right.Low,
        left.High / right.High,
        TLanes.Less(0.0, right.Low) | TLanes.Less(right.High, 0.0),
        left.MayBeNaN | right.MayBeNaN,
        left.IsNaN | right.IsNaN);

    /// <summary>Encloses the quotient.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Interval<TLanes> operator /(Interval<TLanes> left, double right)
    {
        TLanes divisor = right;
        bool reverses = double.IsNegative(right);
        return Settle((reverses ? left.High : left.Low) / divisor, (reverses ? left.Low : left.High) / divisor, left.MayBeNaN, left.IsNaN);
    }

    /// <summary>Encloses the absolute value.</summary>
    [MethodImpl(AggressiveInlining)]
    public Interval<TLanes> Abs() => new(TLanes.Greater(TLanes.Greater(Low, -High), 0.0), TLanes.Greater(-Low, High), MayBeNaN, IsNaN);

    /// <summary>Encloses the product of a value with itself.</summary>
    [MethodImpl(AggressiveInlining)]
    public Interval<TLanes> Square()
    {
        Interval<TLanes> size = Abs();
        return new(size.Low * size.Low, size.High * size.High, MayBeNaN, IsNaN);
    }

    /// <summary>Encloses a power multiplied left to right, which is monotone in the value or in its size.</summary>
    [MethodImpl(AggressiveInlining)]
    public Interval<TLanes> Power(int exponent)
    {
        if (exponent == 0)
        {
            return new(1.0, 1.0, MayBeNaN, IsNaN);
        }

        Interval<TLanes> factor = int.IsEvenInteger(exponent) ? Abs() : this;
        return new(Lanes.Power(factor.Low, exponent), Lanes.Power(factor.High, exponent), MayBeNaN, IsNaN);
    }

    /// <summary>Encloses the square root.</summary>
    [MethodImpl(AggressiveInlining)]
    public Interval<TLanes> Sqrt() => new(
        TLanes.Greater(Low, 0.0).Sqrt(),
        TLanes.Greater(High, 0.0).Sqrt(),
        MayBeNaN | TLanes.Less(Low, 0.0),
        IsNaN | TLanes.Less(High, 0.0));

    /// <summary>Encloses <see cref="Math.Min(double, double)"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public Interval<TLanes> Min(Interval<TLanes> other) =>
        new(TLanes.Lesser(Low, other.Low), TLanes.Lesser(High, other.High), MayBeNaN | other.MayBeNaN, IsNaN | other.IsNaN);

    /// <summary>Encloses <see cref="Math.Max(double, double)"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public Interval<TLanes> Max(Interval<TLanes> other) =>
        new(TLanes.Greater(Low, other.Low), TLanes.Greater(High, other.High), MayBeNaN | other.MayBeNaN, IsNaN | other.IsNaN);

    /// <summary>Encloses the value rounded to <see cref="float"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public Interval<TLanes> ToSingle() => new(Low.ToSingle(), High.ToSingle(), MayBeNaN, IsNaN);

    /// <summary>
    /// The hull of an operation's four corners, or the whole line where it is not monotone or a corner is not finite.
    /// Finite corners rule out a new NaN inside: an infinite factor or dividend would show in one of them.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static Interval<TLanes> Hull(TLanes a, TLanes b, TLanes c, TLanes d, uint monotone, uint mayBeNaN, uint isNaN)
    {
        uint bounded = monotone & TLanes.Less((a + b + (c + d)).Abs(), double.PositiveInfinity);
        return new(
            TLanes.Select(bounded, TLanes.Lesser(TLanes.Lesser(a, b), TLanes.Lesser(c, d)), double.NegativeInfinity),
            TLanes.Select(bounded, TLanes.Greater(TLanes.Greater(a, b), TLanes.Greater(c, d)), double.PositiveInfinity),
            mayBeNaN | ~bounded,
            isNaN);
    }
}
