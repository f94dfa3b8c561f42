using System.Numerics;

namespace TypedRanges.CompilerServices;

/// <summary>Marks points whose arithmetic is the predicate's own, to the bit. They are doubles, and need no margin.</summary>
internal readonly struct Reproduced;

/// <summary>Marks points whose arithmetic is within a margin of the predicate's.</summary>
internal readonly struct Estimated;

/// <summary>A value at each of some points: two of the runtime's vectors, or one if that is a whole tile.</summary>
/// <remarks>
/// The JIT reads the slots and the margins again for each value, which takes longer than a ball's arithmetic on one vector.
/// No estimate is NaN, as <see cref="Drift{TPrecision}"/> has shown. So NaN is free to mean "not known".
/// </remarks>
/// <typeparam name="T">Float or double.</typeparam>
/// <typeparam name="TMode"><see cref="Reproduced"/> or <see cref="Estimated"/>.</typeparam>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Points<T, TMode>(Vector<T> lower, Vector<T> upper) : IArithmetic<Points<T, TMode>>
    where T : unmanaged
    where TMode : struct
{
    private readonly Vector<T> _lower = lower;
    private readonly Vector<T> _upper = upper;

    public static int Count => Vector<T>.Count + UpperLane;

    public static int LaneBytes => Unsafe.SizeOf<T>();

    public static int PerTile => CacheLine.Bytes / Unsafe.SizeOf<T>();

    public static bool TestsPoints => true;

    /// <summary>Where the upper vector starts. If the lower is a whole tile, the upper only repeats it.</summary>
    private static int UpperLane => Vector<byte>.Count < CacheLine.Bytes ? Vector<T>.Count : 0;

    [MethodImpl(AggressiveInlining)]
    public static Points<T, TMode> operator -(Points<T, TMode> value) => new(-value._lower, -value._upper);

    [MethodImpl(AggressiveInlining)]
    public static Points<T, TMode> operator +(Points<T, TMode> left, Points<T, TMode> right) => new(left._lower + right._lower, left._upper + right._upper);

    [MethodImpl(AggressiveInlining)]
    public static Points<T, TMode> operator -(Points<T, TMode> left, Points<T, TMode> right) => new(left._lower - right._lower, left._upper - right._upper);

    [MethodImpl(AggressiveInlining)]
    public static Points<T, TMode> operator *(Points<T, TMode> left, Points<T, TMode> right) => new(left._lower * right._lower, left._upper * right._upper);

    [MethodImpl(AggressiveInlining)]
    public static Points<T, TMode> operator /(Points<T, TMode> left, Points<T, TMode> right) => new(left._lower / right._lower, left._upper / right._upper);

    [MethodImpl(AggressiveInlining)]
    public static Points<T, TMode> operator +(Points<T, TMode> left, double right)
    {
        var lanes = Vector.Create(Elements<T>.Of(right));
        return new(left._lower + lanes, left._upper + lanes);
    }

    [MethodImpl(AggressiveInlining)]
    public static Points<T, TMode> operator -(Points<T, TMode> left, double right)
    {
        var lanes = Vector.Create(Elements<T>.Of(right));
        return new(left._lower - lanes, left._upper - lanes);
    }

    [MethodImpl(AggressiveInlining)]
    public static Points<T, TMode> operator *(Points<T, TMode> left, double right)
    {
        var lanes = Vector.Create(Elements<T>.Of(right));
        return new(left._lower * lanes, left._upper * lanes);
    }

    [MethodImpl(AggressiveInlining)]
    public static Points<T, TMode> operator /(Points<T, TMode> left, double right) =>
        typeof(TMode) == typeof(Reproduced) ? left / Of(right) : left * (1 / right);

    [MethodImpl(AggressiveInlining)]
    public static Points<T, TMode> Of(double value)
    {
        var lanes = Vector.Create(Elements<T>.Of(value));
        return new(lanes, lanes);
    }

    [MethodImpl(AggressiveInlining)]
    public static Points<T, TMode> Load(ref double least, nint gap, int offset, int slot)
    {
        if (Elements<T>.AreSingles && gap == Lanes.Broadcast)
        {
            var lanes = Vector.Create(Unsafe.As<double, T>(ref Unsafe.Add(ref least, (uint)offset)));
            return new(lanes, lanes);
        }

        nuint at = (uint)offset;
        return new(Vector.LoadUnsafe(ref least, at).As<double, T>(), Vector.LoadUnsafe(ref least, at + (nuint)(Vector<double>.Count % Lanes.PerTile)).As<double, T>());
    }

    [MethodImpl(AggressiveInlining)]
    public static Verdict Store(Points<T, TMode> value, ref double lows, ref double highs)
    {
        value._lower.As<T, double>().StoreUnsafe(ref lows);
        value._upper.As<T, double>().StoreUnsafe(ref lows, (nuint)UpperLane);
        return default;
    }

    [MethodImpl(AggressiveInlining)]
    public static Points<T, TMode> Select(Verdict condition, Points<T, TMode> whenTrue, Points<T, TMode> whenFalse) => new(
        Select(condition.True, condition.False, whenTrue._lower, whenFalse._lower),
        Select(condition.True >> UpperLane, condition.False >> UpperLane, whenTrue._upper, whenFalse._upper));

    [MethodImpl(AggressiveInlining)]
    public static Points<T, TMode> ToSingle(Points<T, TMode> value)
    {
        if (typeof(TMode) != typeof(Reproduced))
        {
            return value;
        }

        Vector<float> singles = Vector.Narrow(value._lower.As<T, double>(), value._upper.As<T, double>());
        return new(Vector.WidenLower(singles).As<double, T>(), Vector.WidenUpper(singles).As<double, T>());
    }

    [MethodImpl(AggressiveInlining)]
    public static Verdict Less(Points<T, TMode> left, Points<T, TMode> right, ref float margin) => typeof(TMode) == typeof(Reproduced)
        ? Verdict.FromMask(BitsOf(Vector.LessThan(left._lower, right._lower), Vector.LessThan(left._upper, right._upper)))
        : Apart(right._lower - left._lower, right._upper - left._upper, Vector.Create(Elements<T>.Of(margin)));

    [MethodImpl(AggressiveInlining)]
    public static Verdict LessOrEqual(Points<T, TMode> left, Points<T, TMode> right, ref float margin) => typeof(TMode) == typeof(Reproduced)
        ? Verdict.FromMask(BitsOf(Vector.LessThanOrEqual(left._lower, right._lower), Vector.LessThanOrEqual(left._upper, right._upper)))
        : Apart(right._lower - left._lower, right._upper - left._upper, Vector.Create(Elements<T>.Of(margin)));

    [MethodImpl(AggressiveInlining)]
    public Points<T, TMode> Square() => new(_lower * _lower, _upper * _upper);

    [MethodImpl(AggressiveInlining)]
    public Points<T, TMode> Sqrt() => new(Vector.SquareRoot(_lower), Vector.SquareRoot(_upper));

    [MethodImpl(AggressiveInlining)]
    public Points<T, TMode> Abs() => new(Vector.Abs(_lower), Vector.Abs(_upper));

    [MethodImpl(AggressiveInlining)]
    public Points<T, TMode> Min(Points<T, TMode> other) => new(Vector.Min(_lower, other._lower), Vector.Min(_upper, other._upper));

    [MethodImpl(AggressiveInlining)]
    public Points<T, TMode> Max(Points<T, TMode> other) => new(Vector.Max(_lower, other._lower), Vector.Max(_upper, other._upper));

    [MethodImpl(AggressiveInlining)]
    private static Vector<T> Select(uint isTrue, uint isFalse, Vector<T> whenTrue, Vector<T> whenFalse) =>
        Vector.ConditionalSelect(Elements<T>.MaskOf(isTrue), whenTrue, whenFalse | Elements<T>.MaskOf(~isFalse));

    [MethodImpl(AggressiveInlining)]
    private static uint BitsOf(Vector<T> lower, Vector<T> upper) => Elements<T>.BitsOf(lower) | (Elements<T>.BitsOf(upper) << UpperLane);

    [MethodImpl(AggressiveInlining)]
    private static Verdict Apart(Vector<T> lower, Vector<T> upper, Vector<T> margin) => new(
        BitsOf(Vector.GreaterThan(lower, margin), Vector.GreaterThan(upper, margin)),
        BitsOf(Vector.LessThan(lower, -margin), Vector.LessThan(upper, -margin)));
}
