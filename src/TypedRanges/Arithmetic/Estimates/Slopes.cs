using System.Numerics;

namespace TypedRanges.CompilerServices;

/// <summary>
/// A value over each of a vector of boxes, in centred form: at the box's middle plus (u, v, w) times its half-widths, it is
/// within a rest of centre + u·x + v·y + w·z. Where a variable repeats, its slopes cancel as they should, while plain intervals
/// would add their widths. The first three variables have slopes, and any other is all rest.
/// </summary>
/// <remarks>
/// In real arithmetic each rule encloses its result, within the range that <see cref="Drift{TPrecision}"/> finds for it. Rounding
/// the five parts moves the enclosure by under 16 unit roundoffs of that range's size: a product, the worst, takes 3 for each
/// radius and 4 more. So the form encloses a value that errs as a computation with that roundoff would, which is what Drift bounds.
/// </remarks>
/// <typeparam name="T">Float or double.</typeparam>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Slopes<T>(Vector<T> centre, Vector<T> x, Vector<T> y, Vector<T> z, Vector<T> rest) : IArithmetic<Slopes<T>>
    where T : unmanaged
{
    private readonly Vector<T> _centre = centre;
    private readonly Vector<T> _x = x;
    private readonly Vector<T> _y = y;
    private readonly Vector<T> _z = z;
    private readonly Vector<T> _rest = rest;

    public static int Count => Vector<T>.Count;

    public static int LaneBytes => Unsafe.SizeOf<T>();

    private Vector<T> Radius
    {
        [MethodImpl(AggressiveInlining)]
        get => Vector.Abs(_x) + Vector.Abs(_y) + (Vector.Abs(_z) + _rest);
    }

    [MethodImpl(AggressiveInlining)]
    public static Slopes<T> operator -(Slopes<T> a) => new(-a._centre, -a._x, -a._y, -a._z, a._rest);

    [MethodImpl(AggressiveInlining)]
    public static Slopes<T> operator +(Slopes<T> a, Slopes<T> b) =>
        new(a._centre + b._centre, a._x + b._x, a._y + b._y, a._z + b._z, a._rest + b._rest);

    [MethodImpl(AggressiveInlining)]
    public static Slopes<T> operator -(Slopes<T> a, Slopes<T> b) =>
        new(a._centre - b._centre, a._x - b._x, a._y - b._y, a._z - b._z, a._rest + b._rest);

    [MethodImpl(AggressiveInlining)]
    public static Slopes<T> operator *(Slopes<T> a, Slopes<T> b) => new(
        a._centre * b._centre,
        (a._centre * b._x) + (b._centre * a._x),
        (a._centre * b._y) + (b._centre * a._y),
        (a._centre * b._z) + (b._centre * a._z),
        (Vector.Abs(a._centre) * b._rest) + (Vector.Abs(b._centre) * a._rest) + (a.Radius * b.Radius));

    [MethodImpl(AggressiveInlining)]
    public static Slopes<T> operator /(Slopes<T> a, Slopes<T> b) => a * b.Reciprocal();

    [MethodImpl(AggressiveInlining)]
    public static Slopes<T> operator +(Slopes<T> a, double k) => new(a._centre + Vector.Create(Elements<T>.Of(k)), a._x, a._y, a._z, a._rest);

    [MethodImpl(AggressiveInlining)]
    public static Slopes<T> operator -(Slopes<T> a, double k) => new(a._centre - Vector.Create(Elements<T>.Of(k)), a._x, a._y, a._z, a._rest);

    [MethodImpl(AggressiveInlining)]
    public static Slopes<T> operator *(Slopes<T> a, double k)
    {
        var factor = Vector.Create(Elements<T>.Of(k));
        return new(a._centre * factor, a._x * factor, a._y * factor, a._z * factor, a._rest * Vector.Abs(factor));
    }

    [MethodImpl(AggressiveInlining)]
    public static Slopes<T> Of(double value) => new(Vector.Create(Elements<T>.Of(value)), default, default, default, default);

    [MethodImpl(AggressiveInlining)]
    public static Slopes<T> Load(ref double least, nint gap, int offset, int slot)
    {
        Vector<T> low = Vector.LoadUnsafe(ref least, (uint)offset).As<double, T>();
        Vector<T> high = Vector.LoadUnsafe(ref Unsafe.Add(ref least, gap), (uint)offset).As<double, T>();
        Vector<T> middle = (high + low) * Elements<T>.Of(0.5);
        Vector<T> half = (high - low) * Elements<T>.Of(0.5);
        return new(middle, slot == 0 ? half : default, slot == 1 ? half : default, slot == 2 ? half : default, slot > 2 ? half : default);
    }

    [MethodImpl(AggressiveInlining)]
    public static Slopes<T> Select(Verdict condition, Slopes<T> whenTrue, Slopes<T> whenFalse)
    {
        Vector<T> low = Vector.MinNative(whenTrue._centre - whenTrue.Radius, whenFalse._centre - whenFalse.Radius);
        Vector<T> high = Vector.MaxNative(whenTrue._centre + whenTrue.Radius, whenFalse._centre + whenFalse.Radius);
        return Choose(Elements<T>.MaskOf(condition.True), whenTrue, Choose(Elements<T>.MaskOf(condition.False), whenFalse, Between(low, high)));
    }

    [MethodImpl(AggressiveInlining)]
    public static Verdict Less(Slopes<T> left, Slopes<T> right, ref float margin)
    {
        Slopes<T> lead = right - left;
        Vector<T> doubt = lead.Radius + Vector.Create(Elements<T>.Of(margin));
        return new(Elements<T>.BitsOf(Vector.GreaterThan(lead._centre, doubt)), Elements<T>.BitsOf(Vector.LessThan(lead._centre, -doubt)));
    }

    /// <summary>The square of the part that varies is between zero and the radius squared.</summary>
    [MethodImpl(AggressiveInlining)]
    public Slopes<T> Square()
    {
        Vector<T> twice = _centre + _centre;
        Vector<T> radius = Radius;
        Vector<T> half = radius * radius * Elements<T>.Of(0.5);
        return new((_centre * _centre) + half, twice * _x, twice * _y, twice * _z, (Vector.Abs(twice) * _rest) + half);
    }

    /// <summary>
    /// The slope is the root's least, that at the top. The form then spans just the roots of the two ends, so that comparing
    /// it with a number decides what comparing the radicand would. Where the radicand may be zero, no slope is kept.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public Slopes<T> Sqrt()
    {
        Vector<T> sloped = Vector.Abs(_x) + Vector.Abs(_y) + Vector.Abs(_z);
        Vector<T> slack = (Vector.Abs(_centre) + sloped + _rest) * Elements<T>.Of(Margins.RadicandShare);
        Vector<T> radius = sloped + _rest + slack + Vector.Create(Elements<T>.Of(Margins.RadicandFloor));
        Vector<T> bottom = Vector.SquareRoot(Vector.MaxNative(_centre - radius, Vector<T>.Zero));
        Vector<T> top = Vector.SquareRoot(Vector.MaxNative(_centre + radius, Vector<T>.Zero));
        Vector<T> slope = (Vector<T>.One / (top + top)) & Vector.GreaterThan(bottom, Vector<T>.Zero);
        Slopes<T> span = Between(bottom, top);
        return new(span._centre, slope * _x, slope * _y, slope * _z, span._rest - (slope * sloped));
    }

    /// <summary>Where the sign may change, only the range from zero up is kept.</summary>
    [MethodImpl(AggressiveInlining)]
    public Slopes<T> Abs()
    {
        Vector<T> size = Vector.Abs(_centre);
        Vector<T> radius = Radius;
        Vector<T> sign = _centre ^ size;
        return Choose(Vector.GreaterThan(size, radius), new(size, _x ^ sign, _y ^ sign, _z ^ sign, _rest), Between(default, size + radius));
    }

    /// <summary>Where neither is the lesser throughout, only the range is kept.</summary>
    [MethodImpl(AggressiveInlining)]
    public Slopes<T> Min(Slopes<T> other)
    {
        (Vector<T> radius, Vector<T> otherRadius) = (Radius, other.Radius);
        (Vector<T> low, Vector<T> high) = (_centre - radius, _centre + radius);
        (Vector<T> otherLow, Vector<T> otherHigh) = (other._centre - otherRadius, other._centre + otherRadius);
        Slopes<T> either = Between(Vector.MinNative(low, otherLow), Vector.MinNative(high, otherHigh));
        return Choose(Vector.LessThan(high, otherLow), this, Choose(Vector.LessThan(otherHigh, low), other, either));
    }

    [MethodImpl(AggressiveInlining)]
    public Slopes<T> Max(Slopes<T> other) => -(-this).Min(-other);

    [MethodImpl(AggressiveInlining)]
    private static Slopes<T> Between(Vector<T> low, Vector<T> high) =>
        new((high + low) * Elements<T>.Of(0.5), default, default, default, (high - low) * Elements<T>.Of(0.5));

    [MethodImpl(AggressiveInlining)]
    private static Slopes<T> Choose(Vector<T> mask, Slopes<T> whereSet, Slopes<T> whereClear) => new(
        Vector.ConditionalSelect(mask, whereSet._centre, whereClear._centre),
        Vector.ConditionalSelect(mask, whereSet._x, whereClear._x),
        Vector.ConditionalSelect(mask, whereSet._y, whereClear._y),
        Vector.ConditionalSelect(mask, whereSet._z, whereClear._z),
        Vector.ConditionalSelect(mask, whereSet._rest, whereClear._rest));

    /// <summary>
    /// With t = c·(1 + s), 1/t is (1 − s + s²/(1 + s)) / c. Drift has shown that |s| is under a half, so dividing by c one
    /// step at a time overflows nowhere.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private Slopes<T> Reciprocal()
    {
        Vector<T> inverse = Vector<T>.One / _centre;
        Vector<T> size = Vector.Abs(inverse);
        Vector<T> share = Radius * size;
        Vector<T> rest = (_rest * size) + (share * share / (Vector<T>.One - share));
        return new(inverse, _x * inverse * -inverse, _y * inverse * -inverse, _z * inverse * -inverse, rest * size);
    }
}
