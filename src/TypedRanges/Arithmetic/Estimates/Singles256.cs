using System.Runtime.Intrinsics;

namespace TypedRanges.CompilerServices;

/// <summary>
/// Eight floats that stand in for doubles. A comparison holds only if it does by more than a margin, which
/// <see cref="Drift"/> has shown to cover the difference, and it has shown too that no value is infinite or NaN.
/// </summary>
/// <remarks>
/// A value that was read carries the margin's bits, and a constant zeros. "Or" hands them on, and the JIT folds it away.
/// </remarks>
internal readonly struct Singles256 : ILanes<Singles256>
{
    private readonly Vector256<float> _value;
    private readonly int _margin;

    [MethodImpl(AggressiveInlining)]
    private Singles256(Vector256<float> value, int margin)
    {
        _value = value;
        _margin = margin;
    }

    static int ILanes<Singles256>.Count => Vector256<float>.Count;

    static int ILanes<Singles256>.Size => Vector256<double>.Count;

    [MethodImpl(AggressiveInlining)]
    static implicit ILanes<Singles256>.operator Singles256(double value) => new(Vector256.Create((float)value), 0);

    [MethodImpl(AggressiveInlining)]
    static Singles256 ILanes<Singles256>.operator -(Singles256 value) => new(-value._value, value._margin);

    [MethodImpl(AggressiveInlining)]
    static Singles256 ILanes<Singles256>.operator +(Singles256 left, Singles256 right) => new(left._value + right._value, left._margin | right._margin);

    [MethodImpl(AggressiveInlining)]
    static Singles256 ILanes<Singles256>.operator -(Singles256 left, Singles256 right) => new(left._value - right._value, left._margin | right._margin);

    [MethodImpl(AggressiveInlining)]
    static Singles256 ILanes<Singles256>.operator *(Singles256 left, Singles256 right) => new(left._value * right._value, left._margin | right._margin);

    [MethodImpl(AggressiveInlining)]
    static Singles256 ILanes<Singles256>.operator /(Singles256 left, Singles256 right) => new(left._value / right._value, left._margin | right._margin);

    [MethodImpl(AggressiveInlining)]
    static Verdict ILanes<Singles256>.operator <(Singles256 left, Singles256 right) => new(Below(left, right), Below(right, left));

    [MethodImpl(AggressiveInlining)]
    static Verdict ILanes<Singles256>.operator <=(Singles256 left, Singles256 right) => new(Below(left, right), Below(right, left));

    [MethodImpl(AggressiveInlining)]
    static Verdict ILanes<Singles256>.operator >(Singles256 left, Singles256 right) => new(Below(right, left), Below(left, right));

    [MethodImpl(AggressiveInlining)]
    static Verdict ILanes<Singles256>.operator >=(Singles256 left, Singles256 right) => new(Below(right, left), Below(left, right));

    [MethodImpl(AggressiveInlining)]
    Verdict ILanes<Singles256>.IsEqualTo(Singles256 other) => new(0, Below(this, other) | Below(other, this));

    [MethodImpl(AggressiveInlining)]
    Singles256 ILanes<Singles256>.Square() => new(_value * _value, _margin);

    [MethodImpl(AggressiveInlining)]
    Singles256 ILanes<Singles256>.Power(int exponent) => Lanes.Power(this, exponent);

    [MethodImpl(AggressiveInlining)]
    Singles256 ILanes<Singles256>.Sqrt() => new(Vector256.Sqrt(_value), _margin);

    [MethodImpl(AggressiveInlining)]
    Singles256 ILanes<Singles256>.Abs() => new(Vector256.Abs(_value), _margin);

    [MethodImpl(AggressiveInlining)]
    Singles256 ILanes<Singles256>.Min(Singles256 other) => new(Vector256.MinNative(_value, other._value), _margin | other._margin);

    [MethodImpl(AggressiveInlining)]
    Singles256 ILanes<Singles256>.Max(Singles256 other) => new(Vector256.MaxNative(_value, other._value), _margin | other._margin);

    [MethodImpl(AggressiveInlining)]
    Singles256 ILanes<Singles256>.ToSingle() => this;

    [MethodImpl(AggressiveInlining)]
    Interval<Singles256> ILanes<Singles256>.ToInterval() => Interval<Singles256>.FromBounds(this, this);

    [MethodImpl(AggressiveInlining)]
    static Singles256 ILanes<Singles256>.Load(ref readonly double source, int margin) => new(Vector256.LoadUnsafe(in source).AsSingle(), margin);

    [MethodImpl(AggressiveInlining)]
    static void ILanes<Singles256>.Store(Singles256 value, ref double destination) => value._value.AsDouble().StoreUnsafe(ref destination);

    [MethodImpl(AggressiveInlining)]
    static Singles256 ILanes<Singles256>.Truncate(Singles256 value) => new(Vector256.Truncate(value._value), value._margin);

    [MethodImpl(AggressiveInlining)]
    static Singles256 ILanes<Singles256>.Lesser(Singles256 left, Singles256 right) => new(Vector256.MinNative(left._value, right._value), left._margin | right._margin);

    [MethodImpl(AggressiveInlining)]
    static Singles256 ILanes<Singles256>.Greater(Singles256 left, Singles256 right) => new(Vector256.MaxNative(left._value, right._value), left._margin | right._margin);

    [MethodImpl(AggressiveInlining)]
    static uint ILanes<Singles256>.Less(Singles256 left, Singles256 right) => Below(left, right);

    [MethodImpl(AggressiveInlining)]
    static uint ILanes<Singles256>.LessOrEqual(Singles256 left, Singles256 right) => Below(left, right);

    [MethodImpl(AggressiveInlining)]
    static uint ILanes<Singles256>.Equal(Singles256 left, Singles256 right) => 0;

    [MethodImpl(AggressiveInlining)]
    static Singles256 ILanes<Singles256>.Select(uint mask, Singles256 whereSet, Singles256 whereClear) => new(
        Vector256.ConditionalSelect(Vector256.IsZero(Vector256.Create((int)mask) & Vector256.Create(1, 2, 4, 8, 16, 32, 64, 128)).AsSingle(), whereClear._value, whereSet._value),
        whereSet._margin | whereClear._margin);

    [MethodImpl(AggressiveInlining)]
    private static uint Below(Singles256 left, Singles256 right) =>
        Vector256.LessThan(left._value + Vector256.Create(left._margin | right._margin).AsSingle(), right._value).ExtractMostSignificantBits();
}
