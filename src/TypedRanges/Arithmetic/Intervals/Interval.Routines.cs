namespace TypedRanges.CompilerServices;

// What a routine needs of an interval beyond its own operators and methods.
public readonly partial struct Interval<TLanes> : IArithmetic<Interval<TLanes>>
{
    static int IArithmetic<Interval<TLanes>>.Count => TLanes.Count;

    static int IArithmetic<Interval<TLanes>>.LaneBytes => sizeof(double);

    static bool IArithmetic<Interval<TLanes>>.TestsPoints => true;

    static bool IArithmetic<Interval<TLanes>>.IsInterval => true;

    [MethodImpl(AggressiveInlining)]
    static Interval<TLanes> IArithmetic<Interval<TLanes>>.Load(ref double least, nint gap, int offset, int slot) => offset < 0
        ? Anything
        : FromBounds(TLanes.Load(in Unsafe.Add(ref least, offset)), TLanes.Load(in Unsafe.Add(ref least, gap + offset)));

    [MethodImpl(AggressiveInlining)]
    static Verdict IArithmetic<Interval<TLanes>>.Store(Interval<TLanes> value, ref double lows, ref double highs)
    {
        TLanes.Store(value.Low, ref lows);
        TLanes.Store(value.High, ref highs);
        return new(~value.MayBeNaN, value.IsNaN);
    }

    static Verdict IArithmetic<Interval<TLanes>>.Less(Interval<TLanes> left, Interval<TLanes> right, ref float margin) => left < right;

    static Verdict IArithmetic<Interval<TLanes>>.LessOrEqual(Interval<TLanes> left, Interval<TLanes> right, ref float margin) =>
        left <= right;

    static Interval<TLanes> IArithmetic<Interval<TLanes>>.Select(Verdict condition, Interval<TLanes> whenTrue, Interval<TLanes> whenFalse) =>
        Select(condition, whenTrue, whenFalse);

    static Interval<TLanes> IArithmetic<Interval<TLanes>>.Intersect(Interval<TLanes> value, Interval<TLanes> other) => value.With(other);

    static Interval<TLanes> IArithmetic<Interval<TLanes>>.Power(Interval<TLanes> value, int exponent) => value.Power(exponent);

    static Interval<TLanes> IArithmetic<Interval<TLanes>>.Pow(Interval<TLanes> value, int exponent) => value.Pow(exponent);

    static Interval<TLanes> IArithmetic<Interval<TLanes>>.PowSingle(Interval<TLanes> value, int exponent) => value.PowSingle(exponent);

    static Interval<TLanes> IArithmetic<Interval<TLanes>>.ToSingle(Interval<TLanes> value) => value.ToSingle();

    static Interval<TLanes> IArithmetic<Interval<TLanes>>.ToDecimal(Interval<TLanes> value) => value.ToDecimal();

    static Interval<TLanes> IArithmetic<Interval<TLanes>>.ToReal(Interval<TLanes> value) => value.ToReal();

    static Interval<TLanes> IArithmetic<Interval<TLanes>>.Outward(Interval<TLanes> value, int roundings) => value.Outward(roundings);

    static Interval<TLanes> IArithmetic<Interval<TLanes>>.Truncate(Interval<TLanes> value) => value.Truncate();

    static Interval<TLanes> IArithmetic<Interval<TLanes>>.Wrap(Interval<TLanes> value, double least, double limit) =>
        value.Wrap(least, limit);

    static Interval<TLanes> IArithmetic<Interval<TLanes>>.DotSingle(Interval<TLanes> value, Interval<TLanes> magnitude) =>
        value.DotSingle(magnitude);

    static Interval<TLanes> IArithmetic<Interval<TLanes>>.Call(Interval<TLanes> value, Interval<TLanes> other, int function) =>
        value.Call(in other, function);

    static Interval<TLanes> IArithmetic<Interval<TLanes>>.SquaresSingle(Interval<TLanes> value) => value.SquaresSingle();
}
