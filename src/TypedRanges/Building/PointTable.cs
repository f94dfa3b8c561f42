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

    /// <summary>Reorders a run so that no key before <paramref name="middle"/> exceeds one from there on.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Split(int column, int start, int middle, int end)
    {
        Span<long> scratch = _scratch.AsSpan(start..end);
        long pivot = Keys.Select(Column(column, start, end), middle - start, scratch);
        ReadOnlySpan<long> left = Column(column, start, middle);
        ReadOnlySpan<long> right = Column(column, middle, end);

        Span<int> lists = MemoryMarshal.Cast<long, int>(scratch);
        Span<int> rightward = lists[..(left.Length + 1)];
        Span<int> leftward = lists[rightward.Length..];
        int tooGreat = ListBeyond(left, start, pivot, 0, rightward);
        int tooSmall = ListBeyond(right, middle, pivot, -1, leftward);

        // Keys equal to the pivot may lie on either side, so they even out the two lists.
        int swaps = Math.Max(tooGreat, tooSmall);
        ListEqual(left, start, pivot, rightward[tooGreat..swaps]);
        ListEqual(right, middle, pivot, leftward[tooSmall..swaps]);

        foreach (long[] keys in _columns)
        {
            Swap(keys, rightward[..swaps], leftward);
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
