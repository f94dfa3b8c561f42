using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.Unsafe;

namespace TypedRanges.CompilerServices;

/// <summary>Two doubles. Generated constructors also use it to enclose the parameters of an exact range.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Lanes128 : ILanes<Lanes128>
{
#pragma warning disable CS0649 // Values are cast. The JIT stops inlining at about a thousand locals, and a constructor takes two for each operation.
    private readonly Vector128<double> _value;
#pragma warning restore CS0649

    static int ILanes<Lanes128>.Count => Vector128<double>.Count;

    internal double First => _value.ToScalar();

    [MethodImpl(AggressiveInlining)]
    static implicit ILanes<Lanes128>.operator Lanes128(double value) => BitCast<Vector128<double>, Lanes128>(Vector128.Create(value));

    [MethodImpl(AggressiveInlining)]
    static Lanes128 ILanes<Lanes128>.operator -(Lanes128 value) => BitCast<Vector128<double>, Lanes128>(-value._value);

    [MethodImpl(AggressiveInlining)]
    static Lanes128 ILanes<Lanes128>.operator +(Lanes128 left, Lanes128 right) =>
        BitCast<Vector128<double>, Lanes128>(left._value + right._value);

    [MethodImpl(AggressiveInlining)]
    static Lanes128 ILanes<Lanes128>.operator -(Lanes128 left, Lanes128 right) =>
        BitCast<Vector128<double>, Lanes128>(left._value - right._value);

    [MethodImpl(AggressiveInlining)]
    static Lanes128 ILanes<Lanes128>.operator *(Lanes128 left, Lanes128 right) =>
        BitCast<Vector128<double>, Lanes128>(left._value * right._value);

    [MethodImpl(AggressiveInlining)]
    static Lanes128 ILanes<Lanes128>.operator /(Lanes128 left, Lanes128 right) =>
        BitCast<Vector128<double>, Lanes128>(left._value / right._value);

    [MethodImpl(AggressiveInlining)]
    Verdict ILanes<Lanes128>.IsEqualTo(Lanes128 other) =>
        Verdict.FromMask(Vector128.Equals(_value, other._value).ExtractMostSignificantBits());

    [MethodImpl(AggressiveInlining)]
    Lanes128 ILanes<Lanes128>.Square() => BitCast<Vector128<double>, Lanes128>(_value * _value);

    [MethodImpl(AggressiveInlining)]
    Lanes128 ILanes<Lanes128>.Power(int exponent) => Lanes.Power(this, exponent);

    [MethodImpl(AggressiveInlining)]
    Lanes128 ILanes<Lanes128>.Sqrt() => BitCast<Vector128<double>, Lanes128>(Vector128.Sqrt(_value));

    [MethodImpl(AggressiveInlining)]
    Lanes128 ILanes<Lanes128>.Abs() => BitCast<Vector128<double>, Lanes128>(Vector128.Abs(_value));

    [MethodImpl(AggressiveInlining)]
    Lanes128 ILanes<Lanes128>.Min(Lanes128 other) => BitCast<Vector128<double>, Lanes128>(Vector128.Min(_value, other._value));

    [MethodImpl(AggressiveInlining)]
    Lanes128 ILanes<Lanes128>.Max(Lanes128 other) => BitCast<Vector128<double>, Lanes128>(Vector128.Max(_value, other._value));

    [MethodImpl(AggressiveInlining)]
    Lanes128 ILanes<Lanes128>.ToSingle() => BitCast<Vector128<double>, Lanes128>(Sse2.IsSupported
        ? Sse2.ConvertToVector128Double(Sse2.ConvertToVector128Single(_value))
        : Vector128.WidenLower(Vector128.Narrow(_value, _value)));

    [MethodImpl(AggressiveInlining)]
    Interval<Lanes128> ILanes<Lanes128>.ToInterval() => Interval<Lanes128>.FromBounds(this, this);

    [MethodImpl(AggressiveInlining)]
    static Lanes128 ILanes<Lanes128>.Load(ref readonly double source) =>
        BitCast<Vector128<double>, Lanes128>(Vector128.LoadUnsafe(in source));

    [MethodImpl(AggressiveInlining)]
    static void ILanes<Lanes128>.Store(Lanes128 value, ref double destination) => value._value.StoreUnsafe(ref destination);

    [MethodImpl(AggressiveInlining)]
    static Lanes128 ILanes<Lanes128>.MultiplyAdd(Lanes128 left, Lanes128 right, Lanes128 addend) =>
        BitCast<Vector128<double>, Lanes128>(Vector128.MultiplyAddEstimate(left._value, right._value, addend._value));

    [MethodImpl(AggressiveInlining)]
    static Lanes128 ILanes<Lanes128>.Truncate(Lanes128 value) => BitCast<Vector128<double>, Lanes128>(Vector128.Truncate(value._value));

    [MethodImpl(AggressiveInlining)]
    static Lanes128 ILanes<Lanes128>.Lesser(Lanes128 left, Lanes128 right) => BitCast<Vector128<double>, Lanes128>(Sse2.IsSupported
        ? Sse2.Min(left._value, right._value)
        : Vector128.ConditionalSelect(Vector128.LessThan(left._value, right._value), left._value, right._value));

    [MethodImpl(AggressiveInlining)]
    static Lanes128 ILanes<Lanes128>.Greater(Lanes128 left, Lanes128 right) => BitCast<Vector128<double>, Lanes128>(Sse2.IsSupported
        ? Sse2.Max(left._value, right._value)
        : Vector128.ConditionalSelect(Vector128.GreaterThan(left._value, right._value), left._value, right._value));

    [MethodImpl(AggressiveInlining)]
    static uint ILanes<Lanes128>.Less(Lanes128 left, Lanes128 right) =>
        Vector128.LessThan(left._value, right._value).ExtractMostSignificantBits();

    [MethodImpl(AggressiveInlining)]
    static uint ILanes<Lanes128>.LessOrEqual(Lanes128 left, Lanes128 right) =>
        Vector128.LessThanOrEqual(left._value, right._value).ExtractMostSignificantBits();

    [MethodImpl(AggressiveInlining)]
    static uint ILanes<Lanes128>.Equal(Lanes128 left, Lanes128 right) =>
        Vector128.Equals(left._value, right._value).ExtractMostSignificantBits();

    [MethodImpl(AggressiveInlining)]
    static Lanes128 ILanes<Lanes128>.Select(uint mask, Lanes128 whereSet, Lanes128 whereClear) =>
        BitCast<Vector128<double>, Lanes128>(Vector128.ConditionalSelect(
        Vector128.Equals(Vector128.Create((long)mask) & Vector128.Create(1L, 2), Vector128<long>.Zero).AsDouble(),
        whereClear._value,
        whereSet._value));
}
