using System.Runtime.Intrinsics;

namespace TypedRanges.CompilerServices;

/// <summary>As <see cref="Singles256"/>, with sixteen floats.</summary>
internal readonly struct Singles512 : ILanes<Singles512>
{
    private readonly Vector512<float> _value;
    private readonly int _margin;

    [MethodImpl(AggressiveInlining)]
    private Singles512(Vector512<float> value, int margin)
    {
        _value = value;
        _margin = margin;
    }

    static int ILanes<Singles512>.Count => Vector512<float>.Count;

    static int ILanes<Singles512>.Size => Vector512<double>.Count;

    [MethodImpl(AggressiveInlining)]
    static implicit ILanes<Singles512>.operator Singles512(double value) => new(Vector512.Create((float)value), 0);

    [MethodImpl(AggressiveInlining)]
    static Singles512 ILanes<Singles512>.operator -(Singles512 value) => new(-value._value, value._margin);

    [MethodImpl(AggressiveInlining)]
    static Singles512 ILanes<Singles512>.operator +(Singles512 left, Singles512 right) => new(left._value + right._value, left._margin | right._margin);

    [MethodImpl(AggressiveInlining)]
    static Singles512 ILanes<Singles512>.operator -(Singles512 left, Singles512 right) => new(left._value - right._value, left._margin | right._margin);

    [MethodImpl(AggressiveInlining)]
    static Singles512 ILanes<Singles512>.operator *(Singles512 left, Singles512 right) => new(left._value * right._value, left._margin | right._margin);

    [MethodImpl(AggressiveInlining)]
    static Singles512 ILanes<Singles512>.operator /(Singles512 left, Singles512 right) => new(left._value / right._value, left._margin | right._margin);

    [MethodImpl(AggressiveInlining)]
    static Verdict ILanes<Singles512>.operator <(Singles512 left, Singles512 right) => new(Below(left, right), Below(right, left));

    [MethodImpl(AggressiveInlining)]
    static Verdict ILanes<Singles512>.operator <=(Singles512 left, Singles512 right) => new(Below(left, right), Below(right, left));

    [MethodImpl(AggressiveInlining)]
    static Verdict ILanes<Singles512>.operator >(Singles512 left, Singles512 right) => new(Below(right, left), Below(left, right));

    [MethodImpl(AggressiveInlining)]
    static Verdict ILanes<Singles512>.operator >=(Singles512 left, Singles512 right) => new(Below(right, left), Below(left, right));

    [MethodImpl(AggressiveInlining)]
    Verdict ILanes<Singles512>.IsEqualTo(Singles512 other) => new(0, Below(this, other) | Below(other, this));

    [MethodImpl(AggressiveInlining)]
    Singles512 ILanes<Singles512>.Square() => new(_value * _value, _margin);

    [MethodImpl(AggressiveInlining)]
    Singles512 ILanes<Singles512>.Power(int exponent) => Lanes.Power(this, exponent);

    [MethodImpl(AggressiveInlining)]
    Singles512 ILanes<Singles512>.Sqrt() => new(Vector512.Sqrt(_value), _margin);

    [MethodImpl(AggressiveInlining)]
    Singles512 ILanes<Singles512>.Abs() => new(Vector512.Abs(_value), _margin);

    [MethodImpl(AggressiveInlining)]
    Singles512 ILanes<Singles512>.Min(Singles512 other) => new(Vector512.MinNative(_value, other._value), _margin | other._margin);

    [MethodImpl(AggressiveInlining)]
    Singles512 ILanes<Singles512>.Max(Singles512 other) => new(Vector512.MaxNative(_value, other._value), _margin | other._margin);

    [MethodImpl(AggressiveInlining)]
    Singles512 ILanes<Singles512>.ToSingle() => this;

    [MethodImpl(AggressiveInlining)]
    Interval<Singles512> ILanes<Singles512>.ToInterval() => Interval<Singles512>.FromBounds(this, this);

    [MethodImpl(AggressiveInlining)]
    static Singles512 ILanes<Singles512>.Load(ref readonly double source, int margin) => new(Vector512.LoadUnsafe(in source).AsSingle(), margin);

    [MethodImpl(AggressiveInlining)]
    static void ILanes<Singles512>.Store(Singles512 value, ref double destination) => value._value.AsDouble().StoreUnsafe(ref destination);

    [MethodImpl(AggressiveInlining)]
    static Singles512 ILanes<Singles512>.Truncate(Singles512 value) => new(Vector512.Truncate(value._value), value._margin);

    [MethodImpl(AggressiveInlining)]
    static Singles512 ILanes<Singles512>.Lesser(Singles512 left, Singles512 right) => new(Vector512.MinNative(left._value, right._value), left._margin | right._margin);

    [MethodImpl(AggressiveInlining)]
    static Singles512 ILanes<Singles512>.Greater(Singles512 left, Singles512 right) => new(Vector512.MaxNative(left._value, right._value), left._margin | right._margin);

    [MethodImpl(AggressiveInlining)]
    static uint ILanes<Singles512>.Less(Singles512 left, Singles512 right) => Below(left, right);

    [MethodImpl(AggressiveInlining)]
    static uint ILanes<Singles512>.LessOrEqual(Singles512 left, Singles512 right) => Below(left, right);

    [MethodImpl(AggressiveInlining)]
    static uint ILanes<Singles512>.Equal(Singles512 left, Singles512 right) => 0;

    [MethodImpl(AggressiveInlining)]
    static Singles512 ILanes<Singles512>.Select(uint mask, Singles512 whereSet, Singles512 whereClear) => new(
        Vector512.ConditionalSelect(Vector512.IsZero(Vector512.Create((int)mask) & Vector512.Create(1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768)).AsSingle(), whereClear._value, whereSet._value),
        whereSet._margin | whereClear._margin);

    [MethodImpl(AggressiveInlining)]
    private static uint Below(Singles512 left, Singles512 right) =>
        (uint)Vector512.LessThan(left._value + Vector512.Create(left._margin | right._margin).AsSingle(), right._value).ExtractMostSignificantBits();
}
