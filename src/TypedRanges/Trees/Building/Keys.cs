using System.Numerics;
using System.Runtime.Intrinsics;

namespace TypedRanges.Building;

/// <summary>Vectors of <see cref="SortKey"/>s: a long for each double, or an int for each float.</summary>
internal static class Keys<TKey>
    where TKey : unmanaged, IBinaryInteger<TKey>, IMinMaxValue<TKey>
{
    public static bool AreSingles => typeof(TKey) == typeof(int);

    [MethodImpl(AggressiveInlining)]
    public static TKey From(double value) => TKey.CreateTruncating(AreSingles ? SortKey.FromSingle((float)value) : SortKey.From(value));

    [MethodImpl(AggressiveInlining)]
    public static double ToDouble(TKey key) =>
        AreSingles ? SortKey.ToSingle(int.CreateTruncating(key)) : SortKey.ToDouble(long.CreateTruncating(key));

    /// <summary>Turns numbers' bits into their keys, and keys into bits again.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<TKey> Flip(Vector512<TKey> bits) => bits ^ (Vector512.LessThan(bits, Vector512<TKey>.Zero) >>> 1);

    [MethodImpl(AggressiveInlining)]
    public static Vector512<TKey> From(Vector512<TKey> bits)
    {
        Vector512<TKey> isNaN = AreSingles
            ? Vector512.IsNaN(bits.AsSingle()).As<float, TKey>()
            : Vector512.IsNaN(bits.AsDouble()).As<double, TKey>();
        return Vector512.ConditionalSelect(isNaN, Vector512.Create(TKey.MaxValue), Flip(bits));
    }

    /// <summary>The least of one vector's lanes, and the greatest of another's.</summary>
    [MethodImpl(AggressiveInlining)]
    public static (TKey Least, TKey Greatest) Extremes(Vector512<TKey> lows, Vector512<TKey> highs)
    {
        Vector256<TKey> low = Vector256.Min(lows.GetLower(), lows.GetUpper());
        Vector256<TKey> high = ~Vector256.Max(highs.GetLower(), highs.GetUpper());
        Vector128<TKey> first = Least(Vector128.Min(low.GetLower(), low.GetUpper()));
        Vector128<TKey> second = Least(Vector128.Min(high.GetLower(), high.GetUpper()));
        return (first.ToScalar(), ~second.ToScalar());
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector128<TKey> Least(Vector128<TKey> keys)
    {
        keys = Vector128.Min(keys, Vector128.Shuffle(keys.AsInt32(), Vector128.Create(2, 3, 0, 1)).As<int, TKey>());
        return AreSingles ? Vector128.Min(keys, Vector128.Shuffle(keys.AsInt32(), Vector128.Create(1, 0, 3, 2)).As<int, TKey>()) : keys;
    }
}
