using static TypedRanges.CompilerServices.Margins;

namespace TypedRanges.CompilerServices;

/// <summary>
/// Bounds how far the estimate of a value can drift from the predicate's own, anywhere in a box. A routine that runs on this
/// type decides nothing: it writes the margin by which each of its comparisons must hold.
/// </summary>
/// <remarks>
/// Both versions of the value lie within a radius of a centre, and within an error of each other. Where no bound is known,
/// or arithmetic may not stay finite, the error is NaN. That spreads to the margin, and then the estimate may not be used.
/// Each step, loading included, allows for a rounding in the predicate's version too. That pays for the digits that a long or a
/// real has beyond a double, so <c>Outward</c> has nothing to add.
/// A variable that the index lacks has an infinite error: compared as it is, it leaves just that comparison undecided.
/// </remarks>
/// <param name="centre">The middle of the range.</param>
/// <param name="radius">Half its width.</param>
/// <param name="error">The most by which the two differ.</param>
/// <param name="root">What is known of their roots, if both are sums of squares.</param>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Drift<TPrecision>(double centre, double radius, double error, Root root) : IArithmetic<Drift<TPrecision>>
    where TPrecision : struct, IPrecision
{
    /// <summary>Well below the greatest float, so that nothing overflows.</summary>
    private const double MaxSize = 1e30;

    private readonly double _centre = centre;
    private readonly double _radius = radius;
    private readonly double _error = error;
    private readonly Root _root = root;

    public static int Count => Lanes.PerTile;

    public static int LaneBytes => sizeof(double);

    private static Drift<TPrecision> Unknown => new(0, double.NaN, double.NaN, Root.None);

    private double Size => Math.Abs(_centre) + _radius;

    [MethodImpl(AggressiveInlining)]
    public static Drift<TPrecision> operator -(Drift<TPrecision> a) => new(-a._centre, a._radius, a._error, Root.None);

    [MethodImpl(AggressiveInlining)]
    public static Drift<TPrecision> operator +(Drift<TPrecision> a, Drift<TPrecision> b) =>
        Rounded(a._centre + b._centre, a._radius + b._radius, a._error + b._error, a._root + b._root);

    [MethodImpl(AggressiveInlining)]
    public static Drift<TPrecision> operator -(Drift<TPrecision> a, Drift<TPrecision> b) =>
        Rounded(a._centre - b._centre, a._radius + b._radius, a._error + b._error, Root.None);

    [MethodImpl(AggressiveInlining)]
    public static Drift<TPrecision> operator *(Drift<TPrecision> a, Drift<TPrecision> b) => Product(a, b, Root.None);

    /// <summary>Within half of c, the reciprocal is within 2ρ/c² of 1/c, and its slope is at most 4/c².</summary>
    /// <remarks>The centred form of the reciprocal fills that whole range, so it must not be tightened to the true one.</remarks>
    public static Drift<TPrecision> operator /(Drift<TPrecision> a, Drift<TPrecision> b)
    {
        double inverse = 1 / b._centre;
        return b._radius < Math.Abs(b._centre) / 2
            ? a * Rounded(inverse, 2 * b._radius * inverse * inverse, 4 * b._error * inverse * inverse, Root.None)
            : Unknown;
    }

    [MethodImpl(AggressiveInlining)]
    public static Drift<TPrecision> operator +(Drift<TPrecision> a, double k) => a + Of(k);

    [MethodImpl(AggressiveInlining)]
    public static Drift<TPrecision> operator -(Drift<TPrecision> a, double k) => a - Of(k);

    [MethodImpl(AggressiveInlining)]
    public static Drift<TPrecision> operator *(Drift<TPrecision> a, double k)
    {
        Drift<TPrecision> factor = Of(k);
        return Product(a, factor, a._root * factor._root);
    }

    /// <summary>An infinite or huge bound is beyond every other value, however it is rounded. It can be compared, and no more.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Drift<TPrecision> Of(double value) =>
        Math.Abs(value) > 10 * MaxSize ? new(0, double.NaN, 0, Root.None) : Rounded(value, 0, 0, Root.Of(value));

    public static Drift<TPrecision> Of(in Interval<Lanes128> value)
    {
        double width = value.High.First - value.Low.First;
        return (value.MayBeNaN & 1) == 0 ? Rounded(value.Low.First, width, width, Root.None) : Unknown;
    }

    /// <summary>A column starts with the middle and the half-width of the box.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Drift<TPrecision> Load(ref double least, nint gap, int offset, int slot) => offset < 0
        ? new(0, double.PositiveInfinity, double.PositiveInfinity, Root.None)
        : Rounded(Unsafe.Add(ref least, offset), Unsafe.Add(ref least, offset + 1), 0, Root.None);

    /// <summary>An estimate takes a branch only where it is sure that the predicate takes the same.</summary>
    public static Drift<TPrecision> Select(Verdict condition, Drift<TPrecision> whenTrue, Drift<TPrecision> whenFalse)
    {
        double low = Math.Min(whenTrue._centre - whenTrue._radius, whenFalse._centre - whenFalse._radius);
        double high = Math.Max(whenTrue._centre + whenTrue._radius, whenFalse._centre + whenFalse._radius);
        return Between(low, high, Math.Max(whenTrue._error, whenFalse._error));
    }

    [MethodImpl(AggressiveInlining)]
    public static Drift<TPrecision> Pow(Drift<TPrecision> value, int exponent) => Powers.Whole(value, exponent).Widen(PowUlps * DoubleUlp);

    [MethodImpl(AggressiveInlining)]
    public static Drift<TPrecision> PowSingle(Drift<TPrecision> value, int exponent) =>
        Powers.Whole(value, exponent).Widen(PowUlps * SingleUlp);

    [MethodImpl(AggressiveInlining)]
    public static Drift<TPrecision> ToSingle(Drift<TPrecision> value) => value.Widen(Singles.Roundoff);

    [MethodImpl(AggressiveInlining)]
    public static Drift<TPrecision> ToDecimal(Drift<TPrecision> value) => value.Loosen((DecimalUlps * DoubleUlp * value.Size) + LeastDecimal);

    /// <summary>In real arithmetic an infinite bound is undefined, and may not even be compared.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Drift<TPrecision> ToReal(Drift<TPrecision> value) => double.IsNaN(value._radius) ? Unknown : value;

    [MethodImpl(AggressiveInlining)]
    public static Drift<TPrecision> SquaresSingle(Drift<TPrecision> value) => value.Widen(DotUlps * SingleUlp);

    [MethodImpl(AggressiveInlining)]
    public static Drift<TPrecision> DotSingle(Drift<TPrecision> value, Drift<TPrecision> magnitude) =>
        value.Loosen((DotUlps * SingleUlp * magnitude.Size) + LeastNormalSingle);

    public static Drift<TPrecision> Truncate(Drift<TPrecision> value) => Unknown;

    public static Drift<TPrecision> Call(Drift<TPrecision> value, Drift<TPrecision> other, int function) => Unknown;

    public static Drift<TPrecision> Wrap(Drift<TPrecision> value, double least, double limit) =>
        least <= value._centre - value._radius && value._centre + value._radius < limit ? value : Unknown;

    [MethodImpl(AggressiveInlining)]
    public static Verdict Less(Drift<TPrecision> left, Drift<TPrecision> right, ref float margin)
    {
        margin = (float)(TPrecision.MarginFactor * (left.ErrorNear(right) + right.ErrorNear(left)));
        return default;
    }

    [MethodImpl(AggressiveInlining)]
    public Drift<TPrecision> Square() => Product(this, this, new(Size, _error));

    /// <summary>Away from zero, two roots differ by the radicands' difference over the sum of the roots.</summary>
    [MethodImpl(AggressiveInlining)]
    public Drift<TPrecision> Sqrt()
    {
        double error = _centre > _radius ? double.MinNumber(_root.Error, _error / Math.Sqrt(_centre - _radius)) : _root.Error;
        double radius = _radius + (2 * RadicandShare * Size) + (2 * RadicandFloor);
        return Between(Math.Sqrt(Math.Max(_centre - radius, 0)), Math.Sqrt(_centre + radius), error);
    }

    /// <summary>The size of a value is the square of its root.</summary>
    [MethodImpl(AggressiveInlining)]
    public Drift<TPrecision> Abs() => Rounded(Math.Abs(_centre), _radius, _error, new(Math.Sqrt(Size), Math.Sqrt(_error)));

    /// <summary>Slopes choose between the two by their rounded ends, so the error grows with the size of each.</summary>
    public Drift<TPrecision> Min(Drift<TPrecision> other)
    {
        double added = TPrecision.Roundoff * (Size + other.Size);
        return Rounded(
            Math.Min(_centre, other._centre), Math.Max(_radius, other._radius) + added, Math.Max(_error, other._error) + added, Root.None);
    }

    public Drift<TPrecision> Max(Drift<TPrecision> other) => -(-this).Min(-other);

    [MethodImpl(AggressiveInlining)]
    private static Drift<TPrecision> Between(double low, double high, double error) =>
        Rounded((high + low) / 2, (high - low) / 2, error, Root.None);

    [MethodImpl(AggressiveInlining)]
    private static Drift<TPrecision> Product(Drift<TPrecision> a, Drift<TPrecision> b, Root root) => Rounded(
        a._centre * b._centre, (Math.Abs(a._centre) * b._radius) + (a._radius * b.Size), (a.Size * b._error) + (b.Size * a._error), root);

    [MethodImpl(AggressiveInlining)]
    private static Drift<TPrecision> Rounded(double centre, double radius, double error, Root root) =>
        Widen(centre, radius, error, root, TPrecision.Roundoff);

    /// <summary>Lets either version move by a share of itself, and by what underflow can lose.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Drift<TPrecision> Widen(double centre, double radius, double error, Root root, double share)
    {
        // The last term is zero up to the greatest size. Beyond it the product overflows, and the term is NaN.
        double size = Math.Abs(centre) + radius;
        double added = (share * size) + LeastNormalSingle + (size * (double.MaxValue / MaxSize) * 0);
        return new(centre, radius + added, error + added, root.Widen(share));
    }

    /// <summary>
    /// The error where it can matter to a comparison: where either version is no larger than the other side. A sum of squares
    /// errs less there than in the far corners of the box. Not so its centred form, which rounds by its size in a whole cell.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private double ErrorNear(Drift<TPrecision> other)
    {
        double near = _root.Error * ((2 * Math.Sqrt(other.Size)) + _root.Error);
        return typeof(TPrecision) == typeof(Singles) && near < _error ? near : _error;
    }

    [MethodImpl(AggressiveInlining)]
    private Drift<TPrecision> Widen(double share) => Widen(_centre, _radius, _error, _root, share);

    [MethodImpl(AggressiveInlining)]
    private Drift<TPrecision> Loosen(double added) => new(_centre, _radius + added, _error + added, Root.None);
}
