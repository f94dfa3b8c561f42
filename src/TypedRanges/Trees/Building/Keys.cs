using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TypedRanges.Building;

/// <summary>Order statistics of a run of sort keys. Each loop has a vector part where the hardware has one, and a scalar rest.</summary>
internal static class Keys
{
    /// <summary>From this many keys on, a sample brackets the one that is wanted.</summary>
    private const int SampledLength = 4096;

    [MethodImpl(AggressiveOptimization)]
    public static (long Least, long Greatest) Extremes(ReadOnlySpan<long> keys)
    {
        (long least, long greatest) = (long.MaxValue, long.MinValue);
        ReadOnlySpan<Vector256<long>> vectors = Vector256.IsHardwareAccelerated ? MemoryMarshal.Cast<long, Vector256<long>>(keys) : [];
        if (!vectors.IsEmpty)
        {
            (Vector256<long> low, Vector256<long> high) = (vectors[0], vectors[0]);
            foreach (Vector256<long> vector in vectors)
            {
                (low, high) = (Vector256.Min(low, vector), Vector256.Max(high, vector));
            }

            (Vector128<long> lows, Vector128<long> highs) = (Vector128.Min(low.GetLower(), low.GetUpper()), Vector128.Max(high.GetLower(), high.GetUpper()));
            least = Vector128.Min(lows, Vector128.Shuffle(lows, Vector128.Create(1, 0))).ToScalar();
            greatest = Vector128.Max(highs, Vector128.Shuffle(highs, Vector128.Create(1, 0))).ToScalar();
        }

        foreach (long key in keys[(vectors.Length * Vector256<long>.Count)..])
        {
            (least, greatest) = (Math.Min(least, key), Math.Max(greatest, key));
        }

        return (least, greatest);
    }

    /// <summary>Finds the key of a given rank, in expected linear time whatever the order and the ties. The keys are not moved.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static long Select(ReadOnlySpan<long> keys, int rank, Span<long> scratch)
    {
        // The pivots are pseudo-random, so sorted and periodic input cost no more than any other.
        ulong state = (ulong)keys.Length;
        if (keys.Length >= SampledLength)
        {
            // The key's rank in a sample of 400 has a standard deviation of at most 10, so 30 either way nearly always holds it.
            Span<long> sample = stackalloc long[400];
            foreach (ref long key in sample)
            {
                key = keys[Next(ref state, keys.Length)];
            }

            int place = (int)((long)rank * sample.Length / keys.Length);
            (long low, long high) = (Select(sample, Math.Max(place - 30, 0), scratch), Select(sample, Math.Min(place + 30, sample.Length - 1), scratch));
            (int below, int kept) = Keep(keys, low, high, scratch);
            if (rank >= below && rank < below + kept)
            {
                keys = scratch[..kept];
                rank -= below;
            }
        }

        while (true)
        {
            var a = Vector128.CreateScalar(keys[Next(ref state, keys.Length)]);
            var b = Vector128.CreateScalar(keys[Next(ref state, keys.Length)]);
            var c = Vector128.CreateScalar(keys[Next(ref state, keys.Length)]);
            long pivot = Vector128.Max(Vector128.Min(a, b), Vector128.Min(Vector128.Max(a, b), c)).ToScalar();
            (int below, int above) = CountAround(keys, pivot);
            if (rank >= below && rank < keys.Length - above)
            {
                return pivot;
            }

            (int passed, int kept) = rank < below ? Keep(keys, long.MinValue, pivot - 1, scratch) : Keep(keys, pivot + 1, long.MaxValue, scratch);
            keys = scratch[..kept];
            rank -= passed;
        }
    }

    /// <summary>Lists the places of the keys above a pivot, or with <paramref name="reverse"/> all ones, of those below it.</summary>
    /// <param name="keys">The keys.</param>
    /// <param name="start">The place of the first.</param>
    /// <param name="pivot">The pivot.</param>
    /// <param name="reverse">Complementing both sides of a comparison reverses it.</param>
    /// <param name="list">Room for all the keys.</param>
    [MethodImpl(AggressiveOptimization)]
    public static int ListBeyond(ReadOnlySpan<long> keys, int start, long pivot, long reverse, Span<int> list)
    {
        pivot ^= reverse;
        (int count, int i) = (0, 0);
        for (; Avx512F.IsSupported && i + 16 <= keys.Length; i += 16)
        {
            Vector512<int> beyond = Vector512.Narrow(
                Vector512.GreaterThan(Vector512.Create(keys[i..]) ^ Vector512.Create(reverse), Vector512.Create(pivot)),
                Vector512.GreaterThan(Vector512.Create(keys[(i + 8)..]) ^ Vector512.Create(reverse), Vector512.Create(pivot)));
            Avx512F.Compress(Vector512<int>.Zero, beyond, Vector512<int>.Indices + Vector512.Create(start + i)).CopyTo(list[count..]);
            count += BitOperations.PopCount(beyond.ExtractMostSignificantBits());
        }

        for (; i < keys.Length; i++)
        {
            list[count] = start + i;
            count += (keys[i] ^ reverse) > pivot ? 1 : 0;
        }

        return count;
    }

    /// <summary>Copies the keys within two bounds, which may be done in place, and counts those below them.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static (int Below, int Kept) Keep(ReadOnlySpan<long> keys, long low, long high, Span<long> scratch)
    {
        (int below, int kept) = (0, 0);
        ReadOnlySpan<Vector512<long>> vectors = Avx512F.IsSupported ? MemoryMarshal.Cast<long, Vector512<long>>(keys) : [];
        foreach (Vector512<long> vector in vectors)
        {
            Vector512<long> within = Vector512.LessThanOrEqual((vector - Vector512.Create(low)).AsUInt64(), Vector512.Create((ulong)(high - low))).AsInt64();
            below += BitOperations.PopCount(Vector512.LessThan(vector, Vector512.Create(low)).ExtractMostSignificantBits());
            Avx512F.Compress(vector, within, vector).CopyTo(scratch[kept..]);
            kept += BitOperations.PopCount(within.ExtractMostSignificantBits());
        }

        foreach (long key in keys[(vectors.Length * Vector512<long>.Count)..])
        {
            scratch[kept] = key;
            below += key < low ? 1 : 0;
            kept += (ulong)(key - low) <= (ulong)(high - low) ? 1 : 0;
        }

        return (below, kept);
    }

    [MethodImpl(AggressiveInlining)]
    private static (int Below, int Above) CountAround(ReadOnlySpan<long> keys, long pivot)
    {
        (int below, int above) = (0, 0);
        ReadOnlySpan<Vector256<long>> vectors = Vector256.IsHardwareAccelerated ? MemoryMarshal.Cast<long, Vector256<long>>(keys) : [];
        foreach (Vector256<long> vector in vectors)
        {
            below += BitOperations.PopCount(Vector256.LessThan(vector, Vector256.Create(pivot)).ExtractMostSignificantBits());
            above += BitOperations.PopCount(Vector256.GreaterThan(vector, Vector256.Create(pivot)).ExtractMostSignificantBits());
        }

        foreach (long key in keys[(vectors.Length * Vector256<long>.Count)..])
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
