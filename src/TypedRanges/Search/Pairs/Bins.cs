using System.Numerics;

namespace TypedRanges.Search;

/// <summary>One thread's counts for a histogram.</summary>
/// <param name="edges">They ascend.</param>
internal sealed class Bins(double[] edges)
{
    /// <summary>Up to this many edges, comparing a vector of values with each is quicker than a search for each value.</summary>
    private const int MaxCompared = 64;

    /// <summary>Count k is of the values that have k edges at or below them. NaN has none, so the first and the last are in no bin.</summary>
    private readonly long[] _counts = new long[edges.Length + 1];

    /// <exception cref="ArgumentException">They do not make bins.</exception>
    public static double[] RequireEdges(ReadOnlySpan<double> edges)
    {
        for (int at = 1; at < edges.Length; at++)
        {
            if (!(edges[at - 1] < edges[at]))
            {
                throw new ArgumentException($"The edges must ascend, but edge {at - 1} is {edges[at - 1]} and edge {at} is {edges[at]}.", nameof(edges));
            }
        }

        return edges.Length >= 2 ? edges.ToArray() : throw new ArgumentException("Give at least two edges: where the first bin starts, and where it ends.", nameof(edges));
    }

    public static long[] Total(double[] edges, IEnumerable<Bins> threads) =>
        threads.Aggregate(new long[edges.Length - 1], (sums, bins) => [.. sums.Select((sum, bin) => sum + bins._counts[bin + 1])]);

    /// <summary>The number of edges at or below a value.</summary>
    [MethodImpl(AggressiveInlining)]
    public int SlotOf(double value)
    {
        int first = 0;
        for (int length = edges.Length; length > 1; length -= length / 2)
        {
            first += (length / 2) & -Unsafe.BitCast<bool, byte>(edges[first + (length / 2) - 1] <= value);
        }

        return first + Unsafe.BitCast<bool, byte>(edges[first] <= value);
    }

    public bool IsBin(int slot) => slot > 0 && slot < edges.Length;

    public void Add(int slot, long count) => _counts[slot] += count;

    /// <summary>Counts some values.</summary>
    /// <param name="values">They start with those, and have room for four vectors more, which it overwrites.</param>
    /// <param name="count">Their number.</param>
    [MethodImpl(AggressiveOptimization)]
    public void Add(Span<double> values, int count)
    {
        if (edges.Length > MaxCompared)
        {
            foreach (double value in values[..count])
            {
                _counts[SlotOf(value)]++;
            }

            return;
        }

        nuint width = (nuint)Vector<double>.Count;
        values.Slice(count, 4 * (int)width).Fill(double.NaN);
        ref double first = ref values[0];
        for (int edge = 0; edge < edges.Length; edge++)
        {
            var limit = new Vector<double>(edges[edge]);
            Vector<long> above = default;
            for (nuint at = 0; at < (uint)count; at += 4 * width)
            {
                above -= Vector.GreaterThanOrEqual(Vector.LoadUnsafe(ref first, at), limit) + Vector.GreaterThanOrEqual(Vector.LoadUnsafe(ref first, at + width), limit)
                    + (Vector.GreaterThanOrEqual(Vector.LoadUnsafe(ref first, at + (2 * width)), limit) + Vector.GreaterThanOrEqual(Vector.LoadUnsafe(ref first, at + (3 * width)), limit));
            }

            long passed = Vector.Sum(above);
            (_counts[edge], _counts[edge + 1]) = (_counts[edge] - passed, _counts[edge + 1] + passed);
        }
    }
}
