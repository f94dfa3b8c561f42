using System.Runtime.Intrinsics;

namespace TypedRanges.CompilerServices;

/// <summary>As <see cref="Points{T, TMode}"/> in 512 bits, which <see cref="System.Numerics.Vector{T}"/> does not use by default.</summary>
internal readonly struct Points512<T, TMode>(Vector512<T> lanes) : IArithmetic<Points512<T, TMode>>
    where T : unmanaged
    where TMode : struct
{
    private readonly Vector512<T> _lanes = lanes;

    public static int Count => Vector512<T>.Count;

    public static int LaneBytes => Unsafe.SizeOf<T>();

    public static int PerTile => CacheLine.Bytes / Unsafe.SizeOf<T>();

    public static bool TestsPoints => true;

    [MethodImpl(AggressiveInlining)]
    public static Points512<T, TMode> operator -(Points512<T, TMode> value) => new(-value._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Points512<T, TMode> operator +(Points512<T, TMode> left, Points512<T, TMode> right) => new(left._lanes + right._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Points512<T, TMode> operator -(Points512<T, TMode> left, Points512<T, TMode> right) => new(left._lanes - right._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Points512<T, TMode> operator *(Points512<T, TMode> left, Points512<T, TMode> right) => new(left._lanes * right._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Points512<T, TMode> operator /(Points512<T, TMode> left, Points512<T, TMode> right) => new(left._lanes / right._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Points512<T, TMode> operator +(Points512<T, TMode> left, double right) =>
        new(left._lanes + Vector512.Create(Elements<T>.Of(right)));

    [MethodImpl(AggressiveInlining)]
    public static Points512<T, TMode> operator -(Points512<T, TMode> left, double right) =>
        new(left._lanes - Vector512.Create(Elements<T>.Of(right)));

    [MethodImpl(AggressiveInlining)]
    public static Points512<T, TMode> operator *(Points512<T, TMode> left, double right) =>
        new(left._lanes * Vector512.Create(Elements<T>.Of(right)));

    [MethodImpl(AggressiveInlining)]
    public static Points512<T, TMode> operator /(Points512<T, TMode> left, double right) =>
        typeof(TMode) == typeof(Reproduced) ? left / Of(right) : left * (1 / right);

    [MethodImpl(AggressiveInlining)]
    public static Points512<T, TMode> Of(double value) => new(Vector512.Create(Elements<T>.Of(value)));

    [MethodImpl(AggressiveInlining)]
    public static Points512<T, TMode> Load(ref double least, nint gap, int offset, int slot) => new(Elements<T>.AreSingles && gap == Lanes.Broadcast
        ? Vector512.Create(Unsafe.As<double, T>(ref Unsafe.Add(ref least, (uint)offset)))
        : Vector512.LoadUnsafe(ref least, (uint)offset).As<double, T>());

    [MethodImpl(AggressiveInlining)]
    public static Points512<T, TMode> Select(Verdict condition, Points512<T, TMode> whenTrue, Points512<T, TMode> whenFalse) => new(
        Vector512.ConditionalSelect(
            Elements<T>.WideMaskOf(condition.True), whenTrue._lanes, whenFalse._lanes | Elements<T>.WideMaskOf(~condition.False)));

    [MethodImpl(AggressiveInlining)]
    public static Points512<T, TMode> ToSingle(Points512<T, TMode> value) => typeof(TMode) == typeof(Reproduced)
        ? new(Vector512.WidenLower(Vector512.Narrow(value._lanes.As<T, double>(), value._lanes.As<T, double>())).As<double, T>())
        : value;

    [MethodImpl(AggressiveInlining)]
    public static Verdict Less(Points512<T, TMode> left, Points512<T, TMode> right, ref float margin) => typeof(TMode) == typeof(Reproduced)
        ? Verdict.FromMask(BitsOf(Vector512.LessThan(left._lanes, right._lanes)))
        : Apart(right._lanes - left._lanes, Vector512.Create(Elements<T>.Of(margin)));

    [MethodImpl(AggressiveInlining)]
    public static Verdict LessOrEqual(Points512<T, TMode> left, Points512<T, TMode> right, ref float margin) =>
        typeof(TMode) == typeof(Reproduced)
        ? Verdict.FromMask(BitsOf(Vector512.LessThanOrEqual(left._lanes, right._lanes)))
        : Apart(right._lanes - left._lanes, Vector512.Create(Elements<T>.Of(margin)));

    [MethodImpl(AggressiveInlining)]
    public Points512<T, TMode> Square() => new(_lanes * _lanes);

    [MethodImpl(AggressiveInlining)]
    public Points512<T, TMode> Sqrt() => new(Vector512.Sqrt(_lanes));

    [MethodImpl(AggressiveInlining)]
    public Points512<T, TMode> Abs() => new(Vector512.Abs(_lanes));

    [MethodImpl(AggressiveInlining)]
    public Points512<T, TMode> Min(Points512<T, TMode> other) => new(Vector512.Min(_lanes, other._lanes));

    [MethodImpl(AggressiveInlining)]
    public Points512<T, TMode> Max(Points512<T, TMode> other) => new(Vector512.Max(_lanes, other._lanes));

    [MethodImpl(AggressiveInlining)]
    private static Verdict Apart(Vector512<T> lead, Vector512<T> margin) =>
        new(BitsOf(Vector512.GreaterThan(lead, margin)), BitsOf(Vector512.LessThan(lead, -margin)));

    [MethodImpl(AggressiveInlining)]
    private static uint BitsOf(Vector512<T> mask) => (uint)mask.ExtractMostSignificantBits();
}
