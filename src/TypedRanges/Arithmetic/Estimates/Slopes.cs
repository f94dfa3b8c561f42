using System.Diagnostics;
using System.Runtime.Intrinsics;

namespace TypedRanges.CompilerServices;

/// <summary>
/// A value over each of eight boxes in up to three dimensions, in centred form: at the box's middle plus (u, v, w) times
/// its half-widths, it is within a rest of centre + u·x + v·y + w·z. Where a variable repeats, its slopes cancel as they
/// should, while plain intervals would add their widths.
/// </summary>
/// <remarks>
/// Every form lies within the range that <see cref="Drift"/> found for its value, and an operation rounds by at most 12
/// unit roundoffs of that size where Drift allows for one. Earlier errors grow as they do there, to first order. A comparison must
/// hold by <see cref="MarginFactor"/> times Drift's margin, which leaves a factor of ten for the rest. Drift also keeps out the operations that throw here.
/// </remarks>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Slopes(Vector256<float> centre, Vector256<float> x, Vector256<float> y, Vector256<float> z, Vector256<float> rest, int margin) : ILanes<Slopes>
{
    public const int MaxDimensions = 3;
    public const float MarginFactor = 128;

    /// <summary>The doubles that a stored value takes up, to a whole number of tiles' columns. It fits one of the interpreter's registers.</summary>
    public const int StoredSize = 24;

    private readonly Vector256<float> _centre = centre;
    private readonly Vector256<float> _x = x;
    private readonly Vector256<float> _y = y;
    private readonly Vector256<float> _z = z;
    private readonly Vector256<float> _rest = rest;
    private readonly int _margin = margin;

    static int ILanes<Slopes>.Count => Lanes.PerTile;

    /// <summary>Only one vector is ever run at a time, so this is just a step past it.</summary>
    static int ILanes<Slopes>.Size => Lanes.PerTile;

    private Vector256<float> Radius
    {
        [MethodImpl(AggressiveInlining)]
        get => Vector256.Abs(_x) + Vector256.Abs(_y) + (Vector256.Abs(_z) + _rest);
    }

    [MethodImpl(AggressiveInlining)]
    static implicit ILanes<Slopes>.operator Slopes(double value) => new(Vector256.Create((float)value), default, default, default, default, 0);

    [MethodImpl(AggressiveInlining)]
    static Slopes ILanes<Slopes>.operator -(Slopes a) => new(-a._centre, -a._x, -a._y, -a._z, a._rest, a._margin);

    [MethodImpl(AggressiveInlining)]
    static Slopes ILanes<Slopes>.operator +(Slopes a, Slopes b) => new(a._centre + b._centre, a._x + b._x, a._y + b._y, a._z + b._z, a._rest + b._rest, a._margin | b._margin);

    [MethodImpl(AggressiveInlining)]
    static Slopes ILanes<Slopes>.operator -(Slopes a, Slopes b) => new(a._centre - b._centre, a._x - b._x, a._y - b._y, a._z - b._z, a._rest + b._rest, a._margin | b._margin);

    [MethodImpl(AggressiveInlining)]
    static Slopes ILanes<Slopes>.operator *(Slopes a, Slopes b) => new(
        a._centre * b._centre,
        (a._centre * b._x) + (b._centre * a._x),
        (a._centre * b._y) + (b._centre * a._y),
        (a._centre * b._z) + (b._centre * a._z),
        (Vector256.Abs(a._centre) * b._rest) + (Vector256.Abs(b._centre) * a._rest) + (a.Radius * b.Radius),
        a._margin | b._margin);

    /// <summary>The divisor does not depend on the point.</summary>
    [MethodImpl(AggressiveInlining)]
    static Slopes ILanes<Slopes>.operator /(Slopes a, Slopes b) => new(a._centre / b._centre, a._x / b._centre, a._y / b._centre, a._z / b._centre, a._rest / Vector256.Abs(b._centre), a._margin);

    [MethodImpl(AggressiveInlining)]
    static Verdict ILanes<Slopes>.operator <(Slopes a, Slopes b) => Compare(a, b);

    [MethodImpl(AggressiveInlining)]
    static Verdict ILanes<Slopes>.operator <=(Slopes a, Slopes b) => Compare(a, b);

    [MethodImpl(AggressiveInlining)]
    static Verdict ILanes<Slopes>.operator >(Slopes a, Slopes b) => Compare(b, a);

    [MethodImpl(AggressiveInlining)]
    static Verdict ILanes<Slopes>.operator >=(Slopes a, Slopes b) => Compare(b, a);

    /// <summary>Writes a coordinate, given a column of float boxes. Its other slopes and its rest must be zero.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void StoreCoordinate(ref double boxes, int axis, ref double destination)
    {
        (Vector256<float> least, Vector256<float> greatest) = (Vector256.LoadUnsafe(ref boxes).AsSingle(), Vector256.LoadUnsafe(ref boxes, 4).AsSingle());
        ((least + greatest) * 0.5f).AsDouble().StoreUnsafe(ref destination);
        ((greatest - least) * 0.5f).AsDouble().StoreUnsafe(ref destination, (nuint)(4 * (axis + 1)));
    }

    Verdict ILanes<Slopes>.IsEqualTo(Slopes other) => Compare(this, other) is var apart ? new(0, apart.True | apart.False) : default;

    /// <summary>The square of the part that varies is between zero and the radius squared.</summary>
    [MethodImpl(AggressiveInlining)]
    Slopes ILanes<Slopes>.Square()
    {
        (Vector256<float> twice, Vector256<float> radius) = (_centre + _centre, Radius);
        Vector256<float> half = radius * radius * 0.5f;
        return new((_centre * _centre) + half, twice * _x, twice * _y, twice * _z, (Vector256.Abs(twice) * _rest) + half, _margin);
    }

    Slopes ILanes<Slopes>.Power(int exponent) => Lanes.Power(this, exponent);

    /// <summary>Where the sign may change, only the range from zero up is kept.</summary>
    [MethodImpl(AggressiveInlining)]
    Slopes ILanes<Slopes>.Abs()
    {
        (Vector256<float> size, Vector256<float> radius) = (Vector256.Abs(_centre), Radius);
        Vector256<float> keepsSign = Vector256.GreaterThan(size, radius);
        Vector256<float> sign = Vector256.CopySign(Vector256<float>.One, _centre) & keepsSign;
        Vector256<float> half = (size + radius) * 0.5f;
        return new(Vector256.ConditionalSelect(keepsSign, size, half), sign * _x, sign * _y, sign * _z, Vector256.ConditionalSelect(keepsSign, _rest, half), _margin);
    }

    [MethodImpl(AggressiveInlining)]
    Slopes ILanes<Slopes>.ToSingle() => this;

    [MethodImpl(AggressiveInlining)]
    static Slopes ILanes<Slopes>.Load(ref readonly double source, int margin)
    {
        ref readonly float first = ref Unsafe.As<double, float>(ref Unsafe.AsRef(in source));
        return new(Vector256.LoadUnsafe(in first), Vector256.LoadUnsafe(in first, 8), Vector256.LoadUnsafe(in first, 16), Vector256.LoadUnsafe(in first, 24), Vector256.LoadUnsafe(in first, 32), margin);
    }

    [MethodImpl(AggressiveInlining)]
    static void ILanes<Slopes>.Store(Slopes value, ref double destination)
    {
        ref float first = ref Unsafe.As<double, float>(ref destination);
        value._centre.StoreUnsafe(ref first);
        value._x.StoreUnsafe(ref first, 8);
        value._y.StoreUnsafe(ref first, 16);
        value._z.StoreUnsafe(ref first, 24);
        value._rest.StoreUnsafe(ref first, 32);
    }

    Slopes ILanes<Slopes>.Sqrt() => throw new UnreachableException();

    Slopes ILanes<Slopes>.Min(Slopes other) => throw new UnreachableException();

    Slopes ILanes<Slopes>.Max(Slopes other) => throw new UnreachableException();

    Interval<Slopes> ILanes<Slopes>.ToInterval() => throw new UnreachableException();

    static Slopes ILanes<Slopes>.Truncate(Slopes value) => throw new UnreachableException();

    static Slopes ILanes<Slopes>.Lesser(Slopes left, Slopes right) => throw new UnreachableException();

    static Slopes ILanes<Slopes>.Greater(Slopes left, Slopes right) => throw new UnreachableException();

    static uint ILanes<Slopes>.Less(Slopes left, Slopes right) => throw new UnreachableException();

    static uint ILanes<Slopes>.LessOrEqual(Slopes left, Slopes right) => throw new UnreachableException();

    static uint ILanes<Slopes>.Equal(Slopes left, Slopes right) => throw new UnreachableException();

    static Slopes ILanes<Slopes>.Select(uint mask, Slopes whereSet, Slopes whereClear) => throw new UnreachableException();

    [MethodImpl(AggressiveInlining)]
    private static Verdict Compare(Slopes less, Slopes greater)
    {
        Vector256<float> gap = greater._centre - less._centre;
        Vector256<float> doubt = Vector256.Abs(greater._x - less._x) + Vector256.Abs(greater._y - less._y) + (Vector256.Abs(greater._z - less._z) + (greater._rest + less._rest))
            + Vector256.Create(less._margin | greater._margin).AsSingle();
        return new(Vector256.GreaterThan(gap, doubt).ExtractMostSignificantBits(), Vector256.LessThan(gap, -doubt).ExtractMostSignificantBits());
    }
}
