using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.Unsafe;

namespace TypedRanges.CompilerServices;

/// <summary>Eight doubles.</summary>
internal readonly struct Lanes512 : ILanes<Lanes512>
{
#pragma warning disable CS0649 // Values are cast. The JIT stops inlining at about a thousand locals, and a constructor takes two for each operation.
    private readonly Vector512<double> _value;
#pragma warning restore CS0649

    static int ILanes<Lanes512>.Count => Vector512<double>.Count;

    [MethodImpl(AggressiveInlining)]
    static implicit ILanes<Lanes512>.operator Lanes512(double value) => BitCast<Vector512<double>, Lanes512>(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    static Lanes512 ILanes<Lanes512>.operator -(Lanes512 value) => BitCast<Vector512<double>, Lanes512>(-value._value);

    [MethodImpl(AggressiveInlining)]
    static Lanes512 ILanes<Lanes512>.operator +(Lanes512 left, Lanes512 right) =>
        BitCast<Vector512<double>, Lanes512>(left._value + right._value);

    [MethodImpl(AggressiveInlining)]
    static Lanes512 ILanes<Lanes512>.operator -(Lanes512 left, Lanes512 right) =>
        BitCast<Vector512<double>, Lanes512>(left._value - right._value);

    [MethodImpl(AggressiveInlining)]
    static Lanes512 ILanes<Lanes512>.operator *(Lanes512 left, Lanes512 right) =>
        BitCast<Vector512<double>, Lanes512>(left._value * right._value);

    [MethodImpl(AggressiveInlining)]
    static Lanes512 ILanes<Lanes512>.operator /(Lanes512 left, Lanes512 right) =>
        BitCast<Vector512<double>, Lanes512>(left._value / right._value);

    [MethodImpl(AggressiveInlining)]
    Verdict ILanes<Lanes512>.IsEqualTo(Lanes512 other) =>
        Verdict.FromMask((uint)Vector512.Equals(_value, other._value).ExtractMostSignificantBits());

    [MethodImpl(AggressiveInlining)]
    Lanes512 ILanes<Lanes512>.Square() => BitCast<Vector512<double>, Lanes512>(_value * _value);

    [MethodImpl(AggressiveInlining)]
    Lanes512 ILanes<Lanes512>.Power(int exponent) => Lanes.Power(this, exponent);

    [MethodImpl(AggressiveInlining)]
    Lanes512 ILanes<Lanes512>.Sqrt() => BitCast<Vector512<double>, Lanes512>(Vector512.Sqrt(_value));

    [MethodImpl(AggressiveInlining)]
    Lanes512 ILanes<Lanes512>.Abs() => BitCast<Vector512<double>, Lanes512>(Vector512.Abs(_value));

    [MethodImpl(AggressiveInlining)]
    Lanes512 ILanes<Lanes512>.Min(Lanes512 other) => BitCast<Vector512<double>, Lanes512>(Vector512.Min(_value, other._value));

    [MethodImpl(AggressiveInlining)]
    Lanes512 ILanes<Lanes512>.Max(Lanes512 other) => BitCast<Vector512<double>, Lanes512>(Vector512.Max(_value, other._value));

    [MethodImpl(AggressiveInlining)]
    Lanes512 ILanes<Lanes512>.ToSingle() => BitCast<Vector512<double>, Lanes512>(Avx512F.IsSupported
        ? Avx512F.ConvertToVector512Double(Avx512F.ConvertToVector256Single(_value))
        : Vector512.WidenLower(Vector512.Narrow(_value, _value)));

    [MethodImpl(AggressiveInlining)]
    Interval<Lanes512> ILanes<Lanes512>.ToInterval() => Interval<Lanes512>.FromBounds(this, this);

    [MethodImpl(AggressiveInlining)]
    static Lanes512 ILanes<Lanes512>.Load(ref readonly double source) =>
        BitCast<Vector512<double>, Lanes512>(Vector512.LoadUnsafe(in source));

    [MethodImpl(AggressiveInlining)]
    static void ILanes<Lanes512>.Store(Lanes512 value, ref double destination) => value._value.StoreUnsafe(ref destination);

    [MethodImpl(AggressiveInlining)]
    static Lanes512 ILanes<Lanes512>.MultiplyAdd(Lanes512 left, Lanes512 right, Lanes512 addend) =>
        BitCast<Vector512<double>, Lanes512>(Vector512.MultiplyAddEstimate(left._value, right._value, addend._value));

    [MethodImpl(AggressiveInlining)]
    static Lanes512 ILanes<Lanes512>.Truncate(Lanes512 value) => BitCast<Vector512<double>, Lanes512>(Vector512.Truncate(value._value));

    [MethodImpl(AggressiveInlining)]
    static Lanes512 ILanes<Lanes512>.Lesser(Lanes512 left, Lanes512 right) => BitCast<Vector512<double>, Lanes512>(Avx512F.IsSupported
        ? Avx512F.Min(left._value, right._value)
        : Vector512.ConditionalSelect(Vector512.LessThan(left._value, right._value), left._value, right._value));

    [MethodImpl(AggressiveInlining)]
    static Lanes512 ILanes<Lanes512>.Greater(Lanes512 left, Lanes512 right) => BitCast<Vector512<double>, Lanes512>(Avx512F.IsSupported
        ? Avx512F.Max(left._value, right._value)
        : Vector512.ConditionalSelect(Vector512.GreaterThan(left._value, right._value), left._value, right._value));

    [MethodImpl(AggressiveInlining)]
    static uint ILanes<Lanes512>.Less(Lanes512 left, Lanes512 right) =>
        (uint)Vector512.LessThan(left._value, right._value).ExtractMostSignificantBits();

    [MethodImpl(AggressiveInlining)]
    static uint ILanes<Lanes512>.LessOrEqual(Lanes512 left, Lanes512 right) =>
        (uint)Vector512.LessThanOrEqual(left._value, right._value).ExtractMostSignificantBits();

    [MethodImpl(AggressiveInlining)]
    static uint ILanes<Lanes512>.Equal(Lanes512 left, Lanes512 right) =>
        (uint)Vector512.Equals(left._value, right._value).ExtractMostSignificantBits();

    [MethodImpl(AggressiveInlining)]
    static Lanes512 ILanes<Lanes512>.Select(uint mask, Lanes512 whereSet, Lanes512 whereClear) =>
        BitCast<Vector512<double>, Lanes512>(Vector512.ConditionalSelect(
        Vector512.Equals(Vector512.Create((long)mask) & Vector512.Create(1L, 2, 4, 8, 16, 32, 64, 128), Vector512<long>.Zero).AsDouble(),
        whereClear._value,
        whereSet._value));
}
