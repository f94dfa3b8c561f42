using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TypedRanges.CompilerServices;

/// <summary>Four doubles.</summary>
internal readonly struct Lanes256 : ILanes<Lanes256>
{
    private readonly Vector256<double> _value;

    [MethodImpl(AggressiveInlining)]
    private Lanes256(Vector256<double> value) => _value = value;

    static int ILanes<Lanes256>.Count => Vector256<double>.Count;

    /// <inheritdoc cref="ILanes{TSelf}.Greater"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<double> Greater(Vector256<double> left, Vector256<double> right) =>
        Avx.IsSupported ? Avx.Max(left, right) : Vector256.ConditionalSelect(Vector256.GreaterThan(left, right), left, right);

    [MethodImpl(AggressiveInlining)]
    static implicit ILanes<Lanes256>.operator Lanes256(double value) => new(Vector256.Create(value));

    [MethodImpl(AggressiveInlining)]
    static Lanes256 ILanes<Lanes256>.operator -(Lanes256 value) => new(-value._value);

    [MethodImpl(AggressiveInlining)]
    static Lanes256 ILanes<Lanes256>.operator +(Lanes256 left, Lanes256 right) => new(left._value + right._value);

    [MethodImpl(AggressiveInlining)]
    static Lanes256 ILanes<Lanes256>.operator -(Lanes256 left, Lanes256 right) => new(left._value - right._value);

    [MethodImpl(AggressiveInlining)]
    static Lanes256 ILanes<Lanes256>.operator *(Lanes256 left, Lanes256 right) => new(left._value * right._value);

    [MethodImpl(AggressiveInlining)]
    static Lanes256 ILanes<Lanes256>.operator /(Lanes256 left, Lanes256 right) => new(left._value / right._value);

    [MethodImpl(AggressiveInlining)]
    Verdict ILanes<Lanes256>.IsEqualTo(Lanes256 other) =>
        Verdict.FromMask(Vector256.Equals(_value, other._value).ExtractMostSignificantBits());

    [MethodImpl(AggressiveInlining)]
    Lanes256 ILanes<Lanes256>.Square() => new(_value * _value);

    [MethodImpl(AggressiveInlining)]
    Lanes256 ILanes<Lanes256>.Power(int exponent) => Lanes.Power(this, exponent);

    [MethodImpl(AggressiveInlining)]
    Lanes256 ILanes<Lanes256>.Sqrt() => new(Vector256.Sqrt(_value));

    [MethodImpl(AggressiveInlining)]
    Lanes256 ILanes<Lanes256>.Abs() => new(Vector256.Abs(_value));

    [MethodImpl(AggressiveInlining)]
    Lanes256 ILanes<Lanes256>.Min(Lanes256 other) => new(Vector256.Min(_value, other._value));

    [MethodImpl(AggressiveInlining)]
    Lanes256 ILanes<Lanes256>.Max(Lanes256 other) => new(Vector256.Max(_value, other._value));

    [MethodImpl(AggressiveInlining)]
    Lanes256 ILanes<Lanes256>.ToSingle() => new(Avx.IsSupported
        ? Avx.ConvertToVector256Double(Avx.ConvertToVector128Single(_value))
        : Vector256.WidenLower(Vector256.Narrow(_value, _value)));

    [MethodImpl(AggressiveInlining)]
    Interval<Lanes256> ILanes<Lanes256>.ToInterval() => Interval<Lanes256>.FromBounds(this, this);

    [MethodImpl(AggressiveInlining)]
    static Lanes256 ILanes<Lanes256>.Load(ref readonly double source) => new(Vector256.LoadUnsafe(in source));

    [MethodImpl(AggressiveInlining)]
    static void ILanes<Lanes256>.Store(Lanes256 value, ref double destination) => value._value.StoreUnsafe(ref destination);

    [MethodImpl(AggressiveInlining)]
    static Lanes256 ILanes<Lanes256>.Truncate(Lanes256 value) => new(Vector256.Truncate(value._value));

    [MethodImpl(AggressiveInlining)]
    static Lanes256 ILanes<Lanes256>.Lesser(Lanes256 left, Lanes256 right) => new(Avx.IsSupported
        ? Avx.Min(left._value, right._value)
        : Vector256.ConditionalSelect(Vector256.LessThan(left._value, right._value), left._value, right._value));

    [MethodImpl(AggressiveInlining)]
    static Lanes256 ILanes<Lanes256>.Greater(Lanes256 left, Lanes256 right) => new(Greater(left._value, right._value));

    [MethodImpl(AggressiveInlining)]
    static uint ILanes<Lanes256>.Less(Lanes256 left, Lanes256 right) =>
        Vector256.LessThan(left._value, right._value).ExtractMostSignificantBits();

    [MethodImpl(AggressiveInlining)]
    static uint ILanes<Lanes256>.LessOrEqual(Lanes256 left, Lanes256 right) =>
        Vector256.LessThanOrEqual(left._value, right._value).ExtractMostSignificantBits();

    [MethodImpl(AggressiveInlining)]
    static uint ILanes<Lanes256>.Equal(Lanes256 left, Lanes256 right) =>
        Vector256.Equals(left._value, right._value).ExtractMostSignificantBits();

    [MethodImpl(AggressiveInlining)]
    static Lanes256 ILanes<Lanes256>.Select(uint mask, Lanes256 whereSet, Lanes256 whereClear) => new(Vector256.ConditionalSelect(
        Vector256.Equals(Vector256.Create((long)mask) & Vector256.Create(1L, 2, 4, 8), Vector256<long>.Zero).AsDouble(),
        whereClear._value,
        whereSet._value));
}
