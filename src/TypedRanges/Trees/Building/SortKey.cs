namespace TypedRanges.Building;

/// <summary>Maps doubles and floats to integers in the same order, with NaN last, so that building needs no special cases.</summary>
internal static class SortKey
{
    [MethodImpl(AggressiveInlining)]
    public static long From(double value) => double.IsNaN(value) ? long.MaxValue : Flip(BitConverter.DoubleToInt64Bits(value));

    [MethodImpl(AggressiveInlining)]
    public static double ToDouble(long key) => BitConverter.Int64BitsToDouble(Flip(key));

    [MethodImpl(AggressiveInlining)]
    public static int FromSingle(float value) => float.IsNaN(value) ? int.MaxValue : Flip(BitConverter.SingleToInt32Bits(value));

    [MethodImpl(AggressiveInlining)]
    public static float ToSingle(int key) => BitConverter.Int32BitsToSingle(Flip(key));

    [MethodImpl(AggressiveInlining)]
    private static int Flip(int bits) => bits ^ ((bits >> 31) & int.MaxValue);

    [MethodImpl(AggressiveInlining)]
    private static long Flip(long bits) => bits ^ ((bits >> 63) & long.MaxValue);
}
