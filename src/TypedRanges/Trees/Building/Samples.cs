namespace TypedRanges.Building;

internal static class Samples
{
    /// <summary>The place of a sample's i-th point. Multiples of the golden ratio fall evenly on a run, whatever period its values have.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int Place(int i, int count) => (int)(((ulong)((uint)i * 0x9E37_79B9u) * (uint)count) >> 32);
}
