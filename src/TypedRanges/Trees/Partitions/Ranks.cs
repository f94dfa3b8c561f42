using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TypedRanges.Partitions;

/// <summary>Reorders points by the ranks of a factor's values, where the cut is known to be at or very near some value.</summary>
/// <param name="values">Each point's value. None is NaN.</param>
/// <param name="columns">Its coordinates.</param>
/// <param name="order">Where it was at the start.</param>
internal readonly struct Ranks(double[] values, double[][] columns, int[] order)
{
    private const int Block = 256;

    /// <summary>The points that one mask covers.</summary>
    private const int Step = 64;

    /// <summary>Counts the values that are further than a tolerance from zero, on each side.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static (int Below, int Above) CountBeyond(ReadOnlySpan<double> values, double tolerance)
    {
        (Vector<long> lows, Vector<long> highs, int at) = (default, default, 0);
        for (; at + Vector<double>.Count <= values.Length; at += Vector<double>.Count)
        {
            var next = new Vector<double>(values[at..]);
            lows -= Vector.LessThan(next, new(-tolerance));
            highs -= Vector.GreaterThan(next, new(tolerance));
        }

        (int below, int above) = ((int)Vector.Sum(lows), (int)Vector.Sum(highs));
        foreach (double value in values[at..])
        {
            (below, above) = (below + (value < -tolerance ? 1 : 0), above + (value > tolerance ? 1 : 0));
        }

        return (below, above);
    }

    /// <summary>Reorders a run so that the points before a place have the least values.</summary>
    /// <param name="start">The run's start.</param>
    /// <param name="middle">The place.</param>
    /// <param name="end">Its end.</param>
    /// <param name="pivot">About as many values as should come first are under this.</param>
    public void Divide(int start, int middle, int end, double pivot)
    {
        int boundary = Partition(start, end, pivot);
        if (boundary < middle)
        {
            Gather(boundary, end, middle - boundary, 1);
        }
        else if (boundary > middle)
        {
            Gather(boundary - 1, start - 1, boundary - middle, -1);
        }
    }

    /// <summary>Puts the values under a pivot first. The strays on each side are listed, and then exchanged.</summary>
    /// <returns>Where the others start.</returns>
    [MethodImpl(AggressiveOptimization)]
    private int Partition(int start, int end, double pivot)
    {
        int boundary = start + CountBeyond(values.AsSpan(start..end), -pivot).Below;
        Span<int> early = stackalloc int[Block + Step];
        Span<int> late = stackalloc int[Block + Step];
        (int earlyCount, int lateCount) = (0, 0);
        for (int left = start, right = boundary; left < boundary || earlyCount > 0;)
        {
            for (; earlyCount < Block && left < boundary; left += Step)
            {
                earlyCount += List(~Below(left, boundary, pivot) & (ulong.MaxValue >> Math.Max(0, left + Step - boundary)), left, early[earlyCount..]);
            }

            for (; lateCount < Block && right < end; right += Step)
            {
                lateCount += List(Below(right, end, pivot), right, late[lateCount..]);
            }

            int count = Math.Min(earlyCount, lateCount);
            Exchange(early[..count], late);
            early[count..earlyCount].CopyTo(early);
            late[count..lateCount].CopyTo(late);
            (earlyCount, lateCount) = (earlyCount - count, lateCount - count);
        }

        return boundary;
    }

    /// <summary>A bit for each value under a pivot, in the step from a place on, but for those past an end.</summary>
    [MethodImpl(AggressiveInlining)]
    private ulong Below(int first, int end, double pivot)
    {
        ReadOnlySpan<double> step = values.AsSpan(first, Math.Min(Step, end - first));
        ReadOnlySpan<Vector512<double>> tiles = MemoryMarshal.Cast<double, Vector512<double>>(step);
        ulong mask = 0;
        for (int tile = 0; tile < tiles.Length; tile++)
        {
            mask |= Vector512.LessThan(tiles[tile], Vector512.Create(pivot)).ExtractMostSignificantBits() << (tile * Lanes.PerTile);
        }

        for (int at = tiles.Length * Lanes.PerTile; at < step.Length; at++)
        {
            mask |= (step[at] < pivot ? 1ul : 0) << at;
        }

        return mask;
    }

    /// <summary>Brings the least of a run to its start; or, going backwards, the greatest to its end.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Gather(int first, int stop, int count, int step)
    {
        // The points at the front are the best so far, and the worst of those makes way for any that is better.
        for (int at = first + (count * step), worst = Worst(first, count, step); at != stop; at += step)
        {
            if (values[at] * step < values[worst] * step)
            {
                Exchange([at], [worst]);
                worst = Worst(first, count, step);
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private int Worst(int first, int count, int step)
    {
        int worst = first;
        for (int at = first; at != first + (count * step); at += step)
        {
            worst = values[at] * step > values[worst] * step ? at : worst;
        }

        return worst;
    }

    /// <returns>How many places it wrote.</returns>
    [MethodImpl(AggressiveInlining)]
    private static int List(ulong mask, int first, Span<int> places)
    {
        int count = 0;
        for (; mask != 0; mask &= mask - 1)
        {
            places[count++] = first + BitOperations.TrailingZeroCount(mask);
        }

        return count;
    }

    [MethodImpl(AggressiveInlining)]
    private static void Exchange<TValue>(TValue[] column, ReadOnlySpan<int> these, ReadOnlySpan<int> those)
    {
        for (int i = 0; i < these.Length; i++)
        {
            (column[these[i]], column[those[i]]) = (column[those[i]], column[these[i]]);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Exchange(ReadOnlySpan<int> these, ReadOnlySpan<int> those)
    {
        Exchange(values, these, those);
        Exchange(order, these, those);
        foreach (double[] column in columns)
        {
            Exchange(column, these, those);
        }
    }
}
