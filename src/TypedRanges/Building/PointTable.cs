using System.Runtime.InteropServices;

namespace TypedRanges.Building;

/// <summary>The points while a tree is built: a column of sort keys for each coordinate, reordered together.</summary>
internal sealed class PointTable
{
    private readonly long[][] _columns;
    private readonly long[] _scratch;

    public PointTable(long[][] columns)
    {
        _columns = columns;
        _scratch = GC.AllocateUninitializedArray<long>(columns[0].Length);
        Positions = [.. Enumerable.Range(0, columns[0].Length)];
    }

    public int Dimensions => _columns.Length;

    public int Count => Positions.Length;

    /// <summary>Each point's position in the source.</summary>
    public int[] Positions { get; }

    public double this[int column, int point] => SortKey.ToDouble(_columns[column][point]);

    public static PointTable Read<T>(ReadOnlySpan<T> items, Func<T, double>[] readers)
    {
        long[][] columns = new long[readers.Length][];
        for (int column = 0; column < columns.Length; column++)
        {
            columns[column] = GC.AllocateUninitializedArray<long>(items.Length);
        }

        for (int i = 0; i < items.Length; i++)
        {
            for (int column = 0; column < columns.Length; column++)
            {
                columns[column][i] = SortKey.From(readers[column](items[i]));
            }
        }

        return new(columns);
    }

    public ReadOnlySpan<long> Column(int column, int start, int end) => _columns[column].AsSpan(start..end);

    /// <summary>Copies out a run's coordinates, by column.</summary>
    public double[][] Coordinates(int start, int end) => Array.ConvertAll(_columns, keys => Array.ConvertAll(keys[start..end], SortKey.ToDouble));

    /// <summary>Reorders a run so that its point i is the one that was at <paramref name="order"/>[i] within it.</summary>
    public void Reorder(int start, List<int> order)
    {
        foreach (long[] keys in _columns)
        {
            Gather(keys.AsSpan(start, order.Count), order, _scratch);
        }

        Gather(Positions.AsSpan(start, order.Count), order, MemoryMarshal.Cast<long, int>(_scratch.AsSpan()));
    }

    /// <summary>Reorders a run so that no key before <paramref name="middle"/> exceeds one from there on.</summary>
    /// <param name="keys">A key for each point of the run. They move only if they are one of the columns.</param>
    /// <param name="start">The run's start.</param>
    /// <param name="middle">Where to split it.</param>
    [MethodImpl(AggressiveOptimization)]
    public void Split(ReadOnlySpan<long> keys, int start, int middle)
    {
        Span<long> scratch = _scratch.AsSpan(start, keys.Length);
        long pivot = Keys.Select(keys, middle - start, scratch);
        ReadOnlySpan<long> left = keys[..(middle - start)];
        ReadOnlySpan<long> right = keys[left.Length..];

        Span<int> lists = MemoryMarshal.Cast<long, int>(scratch);
        Span<int> rightward = lists[..(left.Length + 1)];
        Span<int> leftward = lists[rightward.Length..];
        int tooGreat = ListBeyond(left, start, pivot, 0, rightward);
        int tooSmall = ListBeyond(right, middle, pivot, -1, leftward);

        // Keys equal to the pivot may lie on either side, so they even out the two lists.
        int swaps = Math.Max(tooGreat, tooSmall);
        ListEqual(left, start, pivot, rightward[tooGreat..swaps]);
        ListEqual(right, middle, pivot, leftward[tooSmall..swaps]);

        foreach (long[] column in _columns)
        {
            Swap(column, rightward[..swaps], leftward);
        }

        Swap(Positions, rightward[..swaps], leftward);
    }

    /// <summary>Lists the keys above the pivot, or with <paramref name="reverse"/> all ones, those below it.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static int ListBeyond(ReadOnlySpan<long> keys, int start, long pivot, long reverse, Span<int> list)
    {
        pivot ^= reverse;
        int count = 0;
        for (int i = 0; i < keys.Length; i++)
        {
            list[count] = start + i;
            count += (keys[i] ^ reverse) > pivot ? 1 : 0;
        }

        return count;
    }

    private static void Gather<TValue>(Span<TValue> values, List<int> order, Span<TValue> scratch)
    {
        values.CopyTo(scratch);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = scratch[order[i]];
        }
    }

    private static void ListEqual(ReadOnlySpan<long> keys, int start, long pivot, Span<int> list)
    {
        for (int i = 0, count = 0; count < list.Length; i++)
        {
            list[count] = start + i;
            count += keys[i] == pivot ? 1 : 0;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Swap<TValue>(TValue[] values, ReadOnlySpan<int> first, ReadOnlySpan<int> second)
    {
        for (int i = 0; i < first.Length; i++)
        {
            (values[first[i]], values[second[i]]) = (values[second[i]], values[first[i]]);
        }
    }
}
