namespace TypedRanges.Building;

/// <summary>Maps doubles to integers in the same order, with NaN last, so that building needs no special cases.</summary>
internal static class SortKey
{
    [MethodImpl(AggressiveInlining)]
    public static long From(double value) => double.IsNaN(value) ? long.MaxValue : Flip(BitConverter.DoubleToInt64Bits(value));

    [MethodImpl(AggressiveInlining)]
    public static double ToDouble(long key) => BitConverter.Int64BitsToDouble(Flip(key));

    [MethodImpl(AggressiveInlining)]
    private static long Flip(long bits) => bits ^ ((bits >> 63) & long.MaxValue);
}
