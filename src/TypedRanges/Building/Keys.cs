using System.Numerics;
using System.Runtime.InteropServices;

namespace TypedRanges.Building;

/// <summary>Order statistics of a run of sort keys.</summary>
internal static class Keys
{
    [MethodImpl(AggressiveOptimization)]
    public static (long Least, long Greatest) Extremes(ReadOnlySpan<long> keys)
    {
        long least = long.MaxValue;
        long greatest = long.MinValue;
        ReadOnlySpan<Vector<long>> vectors = MemoryMarshal.Cast<long, Vector<long>>(keys);
        var low = new Vector<long>(least);
        var high = new Vector<long>(greatest);
        foreach (Vector<long> vector in vectors)
        {
            low = Vector.Min(low, vector);
            high = Vector.Max(high, vector);
        }

        for (int lane = 0; lane < Vector<long>.Count; lane++)
        {
            least = Math.Min(least, low[lane]);
            greatest = Math.Max(greatest, high[lane]);
        }

        foreach (long key in keys[(vectors.Length * Vector<long>.Count)..])
        {
            least = Math.Min(least, key);
            greatest = Math.Max(greatest, key);
        }

        return (least, greatest);
    }

    /// <summary>
    /// Finds the key of a given rank, in expected linear time whatever the order and the ties. The keys are not moved.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static long Select(ReadOnlySpan<long> keys, int rank, Span<long> scratch)
    {
        // The pivots are pseudo-random, so sorted and periodic input cost no more than any other.
        ulong state = (ulong)keys.Length;
        while (true)
        {
            long a = keys[Next(ref state, keys.Length)];
            long b = keys[Next(ref state, keys.Length)];
            long c = keys[Next(ref state, keys.Length)];
            long pivot = Math.Max(Math.Min(a, b), Math.Min(Math.Max(a, b), c));
            (int below, int above) = CountAround(keys, pivot);
            if (rank >= below && rank < keys.Length - above)
            {
                return pivot;
            }

            // Complementing both sides reverses the order, so one loop keeps either the keys below or those above.
            long reverse = rank < below ? 0 : -1;
            rank -= rank < below ? 0 : keys.Length - above;
            pivot ^= reverse;
            int kept = 0;
            foreach (long key in keys)
            {
                scratch[kept] = key;
                kept += (key ^ reverse) < pivot ? 1 : 0;
            }

            keys = scratch[..kept];
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static (int Below, int Above) CountAround(ReadOnlySpan<long> keys, long pivot)
    {
        ReadOnlySpan<Vector<long>> vectors = MemoryMarshal.Cast<long, Vector<long>>(keys);
        var pivots = new Vector<long>(pivot);
        Vector<long> less = Vector<long>.Zero;
        Vector<long> greater = Vector<long>.Zero;
        foreach (Vector<long> vector in vectors)
        {
            less -= Vector.LessThan(vector, pivots);
            greater -= Vector.GreaterThan(vector, pivots);
        }

        int below = (int)Vector.Sum(less);
        int above = (int)Vector.Sum(greater);
        foreach (long key in keys[(vectors.Length * Vector<long>.Count)..])
        {
            below += key < pivot ? 1 : 0;
            above += key > pivot ? 1 : 0;
        }

        return (below, above);
    }

    [MethodImpl(AggressiveInlining)]
    private static int Next(ref ulong state, int bound)
    {
        state = (state * 6364136223846793005) + 1442695040888963407;
        return (int)(((state >> 32) * (ulong)bound) >> 32);
    }
}
