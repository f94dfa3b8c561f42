using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.Unsafe;

namespace TypedRanges.CompilerServices;

/// <summary>Four doubles.</summary>
internal readonly struct Lanes256 : ILanes<Lanes256>
{
#pragma warning disable CS0649 // Values are cast. The JIT stops inlining at about a thousand locals, and a constructor takes two for each operation.
    private readonly Vector256<double> _value;
#pragma warning restore CS0649

    static int ILanes<Lanes256>.Count => Vector256<double>.Count;

    /// <inheritdoc cref="ILanes{TSelf}.Greater"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<double> Greater(Vector256<double> left, Vector256<double> right) =>
        Avx.IsSupported ? Avx.Max(left, right) : Vector256.ConditionalSelect(Vector256.GreaterThan(left, right), left, right);

    [MethodImpl(AggressiveInlining)]
    static implicit ILanes<Lanes256>.operator Lanes256(double value) => BitCast<Vector256<double>, Lanes256>(Vector256.Create(value));

    [MethodImpl(AggressiveInlining)]
    static Lanes256 ILanes<Lanes256>.operator -(Lanes256 value) => BitCast<Vector256<double>, Lanes256>(-value._value);

    [MethodImpl(AggressiveInlining)]
    static Lanes256 ILanes<Lanes256>.operator +(Lanes256 left, Lanes256 right) =>
        BitCast<Vector256<double>, Lanes256>(left._value + right._value);

    [MethodImpl(AggressiveInlining)]
    static Lanes256 ILanes<Lanes256>.operator -(Lanes256 left, Lanes256 right) =>
        BitCast<Vector256<double>, Lanes256>(left._value - right._value);

    [MethodImpl(AggressiveInlining)]
    static Lanes256 ILanes<Lanes256>.operator *(Lanes256 left, Lanes256 right) =>
        BitCast<Vector256<double>, Lanes256>(left._value * right._value);

    [MethodImpl(AggressiveInlining)]
    static Lanes256 ILanes<Lanes256>.operator /(Lanes256 left, Lanes256 right) =>
        BitCast<Vector256<double>, Lanes256>(left._value / right._value);

    [MethodImpl(AggressiveInlining)]
    Verdict ILanes<Lanes256>.IsEqualTo(Lanes256 other) =>
        Verdict.FromMask(Vector256.Equals(_value, other._value).ExtractMostSignificantBits());

    [MethodImpl(AggressiveInlining)]
    Lanes256 ILanes<Lanes256>.Square() => BitCast<Vector256<double>, Lanes256>(_value * _value);

    [MethodImpl(AggressiveInlining)]
    Lanes256 ILanes<Lanes256>.Power(int exponent) => Lanes.Power(this, exponent);

    [MethodImpl(AggressiveInlining)]
    Lanes256 ILanes<Lanes256>.Sqrt() => BitCast<Vector256<double>, Lanes256>(Vector256.Sqrt(_value));

    [MethodImpl(AggressiveInlining)]
    Lanes256 ILanes<Lanes256>.Abs() => BitCast<Vector256<double>, Lanes256>(Vector256.Abs(_value));

    [MethodImpl(AggressiveInlining)]
    Lanes256 ILanes<Lanes256>.Min(Lanes256 other) => BitCast<Vector256<double>, Lanes256>(Vector256.Min(_value, other._value));

    [MethodImpl(AggressiveInlining)]
    Lanes256 ILanes<Lanes256>.Max(Lanes256 other) => BitCast<Vector256<double>, Lanes256>(Vector256.Max(_value, other._value));

    [MethodImpl(AggressiveInlining)]
    Lanes256 ILanes<Lanes256>.ToSingle() => BitCast<Vector256<double>, Lanes256>(Avx.IsSupported
        ? Avx.ConvertToVector256Double(Avx.ConvertToVector128Single(_value))
        : Vector256.WidenLower(Vector256.Narrow(_value, _value)));

    [MethodImpl(AggressiveInlining)]
    Interval<Lanes256> ILanes<Lanes256>.ToInterval() => Interval<Lanes256>.FromBounds(this, this);

    [MethodImpl(AggressiveInlining)]
    static Lanes256 ILanes<Lanes256>.Load(ref readonly double source) =>
        BitCast<Vector256<double>, Lanes256>(Vector256.LoadUnsafe(in source));

    [MethodImpl(AggressiveInlining)]
    static void ILanes<Lanes256>.Store(Lanes256 value, ref double destination) => value._value.StoreUnsafe(ref destination);

    [MethodImpl(AggressiveInlining)]
    static Lanes256 ILanes<Lanes256>.MultiplyAdd(Lanes256 left, Lanes256 right, Lanes256 addend) =>
        BitCast<Vector256<double>, Lanes256>(Vector256.MultiplyAddEstimate(left._value, right._value, addend._value));

    [MethodImpl(AggressiveInlining)]
    static Lanes256 ILanes<Lanes256>.Truncate(Lanes256 value) => BitCast<Vector256<double>, Lanes256>(Vector256.Truncate(value._value));

    [MethodImpl(AggressiveInlining)]
    static Lanes256 ILanes<Lanes256>.Lesser(Lanes256 left, Lanes256 right) => BitCast<Vector256<double>, Lanes256>(Avx.IsSupported
        ? Avx.Min(left._value, right._value)
        : Vector256.ConditionalSelect(Vector256.LessThan(left._value, right._value), left._value, right._value));

    [MethodImpl(AggressiveInlining)]
    static Lanes256 ILanes<Lanes256>.Greater(Lanes256 left, Lanes256 right) =>
        BitCast<Vector256<double>, Lanes256>(Greater(left._value, right._value));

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
    static Lanes256 ILanes<Lanes256>.Select(uint mask, Lanes256 whereSet, Lanes256 whereClear) =>
        BitCast<Vector256<double>, Lanes256>(Vector256.ConditionalSelect(
        Vector256.Equals(Vector256.Create((long)mask) & Vector256.Create(1L, 2, 4, 8), Vector256<long>.Zero).AsDouble(),
        whereClear._value,
        whereSet._value));
}
