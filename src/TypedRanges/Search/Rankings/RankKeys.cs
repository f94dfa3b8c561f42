using System.Numerics;
using System.Runtime.Intrinsics;

namespace TypedRanges.Search;

/// <summary>
/// Values as integers, eight to a vector. A key is the value rounded to a float, so a lesser value never has a greater key. Equal
/// values have keys within one of each other, as the two zeros do; and so have two squares with the same root.
/// </summary>
internal static class RankKeys
{
    /// <summary>The key of NaN, and of a lane that is not in use. It is beyond every reach.</summary>
    public const int None = int.MaxValue;

    public const int Infinity = 0x7F80_0000;

    /// <summary>For each mask of eight bits, the positions of those that are set, a byte each.</summary>
    private static readonly ulong[] Positions =
        [.. Enumerable.Range(0, 256).Select(mask => Enumerable.Range(0, 8).Reverse().Where(bit => ((mask >> bit) & 1) != 0).Aggregate(0ul, (all, bit) => (all << 8) | (uint)bit))];

    [MethodImpl(AggressiveInlining)]
    public static int Of(double value)
    {
        int bits = BitConverter.SingleToInt32Bits((float)value);
        return bits ^ ((bits >> 31) >>> 1);
    }

    /// <summary>The keys of eight values.</summary>
    /// <param name="values">The values.</param>
    /// <param name="areSquares">Whether none is negative. NaN then has some key beyond every reach, though not always the same.</param>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<int> Of(ref double values, bool areSquares)
    {
        Vector256<float> singles = Packing.Narrow(Vector256.LoadUnsafe(ref values), Vector256.LoadUnsafe(ref values, 4)).AsSingle();
        return areSquares ? singles.AsInt32() & Vector256.Create(None) : Vector256.ConditionalSelect(
            Vector256.Equals(singles, singles).AsInt32(), singles.AsInt32() ^ ((singles.AsInt32() >> 31) >>> 1), Vector256.Create(None));
    }

    /// <summary>Puts some lanes out of use.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<int> Without(Vector256<int> keys, uint lanes)
    {
        Vector256<int> isKept = Vector256.IsZero(Vector256.Create((int)lanes) & Vector256.Create(1, 2, 4, 8, 16, 32, 64, 128));
        return Vector256.Max(keys, isKept ^ Vector256.Create(None));
    }

    /// <summary>Bit i is set if key i is within a reach.</summary>
    [MethodImpl(AggressiveInlining)]
    public static uint Within(Vector256<int> keys, int reach) => Vector256.GreaterThan(Vector256.Create(reach + 1), keys).ExtractMostSignificantBits();

    [MethodImpl(AggressiveInlining)]
    public static int Least(Vector256<int> keys)
    {
        Vector128<int> least = Vector128.Min(keys.GetLower(), keys.GetUpper());
        least = Vector128.Min(least, Vector128.Shuffle(least, Vector128.Create(2, 3, 0, 1)));
        return Vector128.Min(least, Vector128.Shuffle(least, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }

    /// <summary>For each of sixteen keys, how many of them are less.</summary>
    [MethodImpl(AggressiveInlining)]
    public static (Vector256<int> First, Vector256<int> Second) Ranks(ref int keys)
    {
        (Vector256<int> first, Vector256<int> second) = (Vector256.LoadUnsafe(ref keys), Vector256.LoadUnsafe(ref keys, 8));
        (Vector256<int> firstRanks, Vector256<int> secondRanks) = (default, default);
        for (int at = 0; at < 16; at += 4)
        {
            ref int four = ref Unsafe.Add(ref keys, at);
            (Vector256<int> a, Vector256<int> b) = (Vector256.Create(four), Vector256.Create(Unsafe.Add(ref four, 1)));
            (Vector256<int> c, Vector256<int> d) = (Vector256.Create(Unsafe.Add(ref four, 2)), Vector256.Create(Unsafe.Add(ref four, 3)));
            firstRanks -= Vector256.GreaterThan(first, a) + Vector256.GreaterThan(first, b) + (Vector256.GreaterThan(first, c) + Vector256.GreaterThan(first, d));
            secondRanks -= Vector256.GreaterThan(second, a) + Vector256.GreaterThan(second, b) + (Vector256.GreaterThan(second, c) + Vector256.GreaterThan(second, d));
        }

        return (firstRanks, secondRanks);
    }

    /// <summary>The k-th least of sixteen keys.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int Select(ref int keys, int k)
    {
        (Vector256<int> first, Vector256<int> second) = Ranks(ref keys);
        (Vector256<int> limit, Vector256<int> none) = (Vector256.Create(k), Vector256.Create(None));
        return ~Least(Vector256.Min(
            Vector256.ConditionalSelect(Vector256.GreaterThan(limit, first), ~Vector256.LoadUnsafe(ref keys), none),
            Vector256.ConditionalSelect(Vector256.GreaterThan(limit, second), ~Vector256.LoadUnsafe(ref keys, 8), none)));
    }

    /// <summary>Lists the keys that are within a reach by their numbers, without a branch. The list needs room for eight more.</summary>
    /// <param name="keys">Up to 256 keys.</param>
    /// <param name="count">Their number: a multiple of eight.</param>
    /// <param name="reach">The greatest that counts.</param>
    /// <param name="list">Receives the numbers.</param>
    [MethodImpl(AggressiveInlining)]
    public static int ListWithin(ref int keys, int count, int reach, ref byte list)
    {
        ulong[] positions = Positions;
        (nuint length, ulong firsts) = (0, 0);
        for (nuint at = 0; at < (uint)count; at += 8, firsts += 0x0808_0808_0808_0808)
        {
            uint near = Within(Vector256.LoadUnsafe(ref keys, at), reach);
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref list, length), positions[near] + firsts);
            length += (uint)BitOperations.PopCount(near);
        }

        return (int)length;
    }
}
