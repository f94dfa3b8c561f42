using System.Numerics;

namespace TypedRanges.CompilerServices;

/// <summary>Marks points whose arithmetic is the predicate's own, to the bit. They are doubles, and need no margin.</summary>
internal readonly struct Reproduced;

/// <summary>Marks points whose arithmetic is within a margin of the predicate's.</summary>
internal readonly struct Estimated;

/// <summary>A value at each of a vector of points.</summary>
/// <remarks>No estimate is NaN, as <see cref="Drift{TPrecision}"/> has shown. So NaN is free to mean "not known".</remarks>
/// <typeparam name="T">Float or double.</typeparam>
/// <typeparam name="TMode"><see cref="Reproduced"/> or <see cref="Estimated"/>.</typeparam>
internal readonly struct Points<T, TMode>(Vector<T> lanes) : IArithmetic<Points<T, TMode>>
    where T : unmanaged
    where TMode : struct
{
    private readonly Vector<T> _lanes = lanes;

    public static int Count => Vector<T>.Count;

    public static int LaneBytes => Unsafe.SizeOf<T>();

    public static int PerTile => CacheLine.Bytes / Unsafe.SizeOf<T>();

    public static bool TestsPoints => true;

    [MethodImpl(AggressiveInlining)]
    public static Points<T, TMode> operator -(Points<T, TMode> value) => new(-value._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Points<T, TMode> operator +(Points<T, TMode> left, Points<T, TMode> right) => new(left._lanes + right._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Points<T, TMode> operator -(Points<T, TMode> left, Points<T, TMode> right) => new(left._lanes - right._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Points<T, TMode> operator *(Points<T, TMode> left, Points<T, TMode> right) => new(left._lanes * right._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Points<T, TMode> operator /(Points<T, TMode> left, Points<T, TMode> right) => new(left._lanes / right._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Points<T, TMode> operator +(Points<T, TMode> left, double right) => new(left._lanes + Vector.Create(Elements<T>.Of(right)));

    [MethodImpl(AggressiveInlining)]
    public static Points<T, TMode> operator -(Points<T, TMode> left, double right) => new(left._lanes - Vector.Create(Elements<T>.Of(right)));

    [MethodImpl(AggressiveInlining)]
    public static Points<T, TMode> operator *(Points<T, TMode> left, double right) => new(left._lanes * Vector.Create(Elements<T>.Of(right)));

    [MethodImpl(AggressiveInlining)]
    public static Points<T, TMode> operator /(Points<T, TMode> left, double right) =>
        typeof(TMode) == typeof(Reproduced) ? left / Of(right) : left * (1 / right);

    [MethodImpl(AggressiveInlining)]
    public static Points<T, TMode> Of(double value) => new(Vector.Create(Elements<T>.Of(value)));

    [MethodImpl(AggressiveInlining)]
    public static Points<T, TMode> Load(ref double least, nint gap, int offset, int slot) =>
        new(Vector.LoadUnsafe(ref least, (uint)offset).As<double, T>());

    [MethodImpl(AggressiveInlining)]
    public static Verdict Store(Points<T, TMode> value, Span<double> lows, Span<double> highs)
    {
        value._lanes.As<T, double>().CopyTo(lows);
        return default;
    }

    [MethodImpl(AggressiveInlining)]
    public static Points<T, TMode> Select(Verdict condition, Points<T, TMode> whenTrue, Points<T, TMode> whenFalse) => new(
        Vector.ConditionalSelect(Elements<T>.MaskOf(condition.True), whenTrue._lanes, whenFalse._lanes | Elements<T>.MaskOf(~condition.False)));

    [MethodImpl(AggressiveInlining)]
    public static Points<T, TMode> ToSingle(Points<T, TMode> value) => typeof(TMode) == typeof(Reproduced)
        ? new(Vector.WidenLower(Vector.Narrow(value._lanes.As<T, double>(), value._lanes.As<T, double>())).As<double, T>())
        : value;

    [MethodImpl(AggressiveInlining)]
    public static Verdict Less(Points<T, TMode> left, Points<T, TMode> right, ref float margin) => typeof(TMode) == typeof(Reproduced)
        ? Verdict.FromMask(Elements<T>.BitsOf(Vector.LessThan(left._lanes, right._lanes)))
        : Apart(right._lanes - left._lanes, Vector.Create(Elements<T>.Of(margin)));

    [MethodImpl(AggressiveInlining)]
    public static Verdict LessOrEqual(Points<T, TMode> left, Points<T, TMode> right, ref float margin) => typeof(TMode) == typeof(Reproduced)
        ? Verdict.FromMask(Elements<T>.BitsOf(Vector.LessThanOrEqual(left._lanes, right._lanes)))
        : Apart(right._lanes - left._lanes, Vector.Create(Elements<T>.Of(margin)));

    [MethodImpl(AggressiveInlining)]
    public Points<T, TMode> Square() => new(_lanes * _lanes);

    [MethodImpl(AggressiveInlining)]
    public Points<T, TMode> Sqrt() => new(Vector.SquareRoot(_lanes));

    [MethodImpl(AggressiveInlining)]
    public Points<T, TMode> Abs() => new(Vector.Abs(_lanes));

    [MethodImpl(AggressiveInlining)]
    public Points<T, TMode> Min(Points<T, TMode> other) => new(Vector.Min(_lanes, other._lanes));

    [MethodImpl(AggressiveInlining)]
    public Points<T, TMode> Max(Points<T, TMode> other) => new(Vector.Max(_lanes, other._lanes));

    [MethodImpl(AggressiveInlining)]
    private static Verdict Apart(Vector<T> lead, Vector<T> margin) =>
        new(Elements<T>.BitsOf(Vector.GreaterThan(lead, margin)), Elements<T>.BitsOf(Vector.LessThan(lead, -margin)));
}
