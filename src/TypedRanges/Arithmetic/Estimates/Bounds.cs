using System.Numerics;

namespace TypedRanges.CompilerServices;

/// <summary>
/// For each of a vector of cells, the least and greatest that the float estimate of a value is at its points. Rounding is
/// monotone, so these are <see cref="Interval{TLanes}"/>'s rules, less all that it does for NaN, infinities and zero divisors:
/// <see cref="Drift{TPrecision}"/> has ruled those out.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Bounds(Vector<float> low, Vector<float> high) : IArithmetic<Bounds>
{
    private readonly Vector<float> _low = low;
    private readonly Vector<float> _high = high;

    public static int Count => Vector<float>.Count;

    public static int LaneBytes => sizeof(float);

    [MethodImpl(AggressiveInlining)]
    public static Bounds operator -(Bounds value) => new(-value._high, -value._low);

    [MethodImpl(AggressiveInlining)]
    public static Bounds operator +(Bounds left, Bounds right) => new(left._low + right._low, left._high + right._high);

    [MethodImpl(AggressiveInlining)]
    public static Bounds operator -(Bounds left, Bounds right) => new(left._low - right._high, left._high - right._low);

    [MethodImpl(AggressiveInlining)]
    public static Bounds operator *(Bounds left, Bounds right) =>
        Hull(left._low * right._low, left._low * right._high, left._high * right._low, left._high * right._high);

    [MethodImpl(AggressiveInlining)]
    public static Bounds operator /(Bounds left, Bounds right) =>
        Hull(left._low / right._low, left._low / right._high, left._high / right._low, left._high / right._high);

    [MethodImpl(AggressiveInlining)]
    public static Bounds operator +(Bounds left, double right) =>
        new(left._low + Vector.Create((float)right), left._high + Vector.Create((float)right));

    [MethodImpl(AggressiveInlining)]
    public static Bounds operator -(Bounds left, double right) =>
        new(left._low - Vector.Create((float)right), left._high - Vector.Create((float)right));

    [MethodImpl(AggressiveInlining)]
    public static Bounds operator *(Bounds left, double right)
    {
        Vector<float> first = left._low * (float)right;
        Vector<float> second = left._high * (float)right;
        return new(Vector.MinNative(first, second), Vector.MaxNative(first, second));
    }

    [MethodImpl(AggressiveInlining)]
    public static Bounds Of(double value) => new(Vector.Create((float)value), Vector.Create((float)value));

    [MethodImpl(AggressiveInlining)]
    public static Bounds Load(ref double least, nint gap, int offset, int slot) => gap == Lanes.Broadcast
        ? new(Broadcast(ref least, (uint)offset), Broadcast(ref least, (nuint)(uint)offset + (Lanes.PerTile / 2)))
        : new(Vector.LoadUnsafe(ref least, (uint)offset).As<double, float>(), Vector.LoadUnsafe(ref least, (uint)offset + (nuint)gap).As<double, float>());

    [MethodImpl(AggressiveInlining)]
    public static Bounds Select(Verdict condition, Bounds whenTrue, Bounds whenFalse)
    {
        // In an undecided lane these are the two branches, and in any other both are the one that is taken.
        Bounds first = Choose(Elements<float>.MaskOf(condition.False), whenFalse, whenTrue);
        Bounds second = Choose(Elements<float>.MaskOf(condition.True), whenTrue, whenFalse);
        return new(Vector.MinNative(first._low, second._low), Vector.MaxNative(first._high, second._high));
    }

    [MethodImpl(AggressiveInlining)]
    public static Bounds Power(Bounds value, int exponent)
    {
        Bounds factor = int.IsEvenInteger(exponent) ? value.Abs() : value;
        Bounds product = Of(1);
        for (int i = 0; i < exponent; i++)
        {
            product = new(product._low * factor._low, product._high * factor._high);
        }

        return product;
    }

    [MethodImpl(AggressiveInlining)]
    public static Verdict Less(Bounds left, Bounds right, ref float margin) => new(
        Elements<float>.BitsOf(Vector.GreaterThan<float>(right._low - left._high, Vector.Create(margin))),
        Elements<float>.BitsOf(Vector.GreaterThan<float>(left._low - right._high, Vector.Create(margin))));

    [MethodImpl(AggressiveInlining)]
    public Bounds Square()
    {
        Bounds size = Abs();
        return new(size._low * size._low, size._high * size._high);
    }

    [MethodImpl(AggressiveInlining)]
    public Bounds Sqrt() => new(Vector.SquareRoot(_low), Vector.SquareRoot(_high));

    [MethodImpl(AggressiveInlining)]
    public Bounds Abs() => new(Vector.MaxNative(Vector.MaxNative(_low, -_high), Vector<float>.Zero), Vector.MaxNative(-_low, _high));

    [MethodImpl(AggressiveInlining)]
    public Bounds Min(Bounds other) => new(Vector.MinNative(_low, other._low), Vector.MinNative(_high, other._high));

    [MethodImpl(AggressiveInlining)]
    public Bounds Max(Bounds other) => new(Vector.MaxNative(_low, other._low), Vector.MaxNative(_high, other._high));

    [MethodImpl(AggressiveInlining)]
    private static Vector<float> Broadcast(ref double first, nuint offset) => Vector.Create(Unsafe.As<double, float>(ref Unsafe.Add(ref first, offset)));

    [MethodImpl(AggressiveInlining)]
    private static Bounds Choose(Vector<float> mask, Bounds whereSet, Bounds whereClear) =>
        new(Vector.ConditionalSelect(mask, whereSet._low, whereClear._low), Vector.ConditionalSelect(mask, whereSet._high, whereClear._high));

    [MethodImpl(AggressiveInlining)]
    private static Bounds Hull(Vector<float> a, Vector<float> b, Vector<float> c, Vector<float> d) =>
        new(Vector.MinNative(Vector.MinNative(a, b), Vector.MinNative(c, d)), Vector.MaxNative(Vector.MaxNative(a, b), Vector.MaxNative(c, d)));
}
