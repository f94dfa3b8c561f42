using System.Runtime.InteropServices;
using TypedRanges.Trees;

namespace TypedRanges.Building;

/// <summary>The points while a tree is built: a column of sort keys for each coordinate, reordered together.</summary>
internal sealed class PointTable
{
    private readonly long[][] _columns;
    private readonly AlignedBuffer<double> _tiles;

    /// <summary>A table whose points are yet to be written.</summary>
    public PointTable(int count, int dimensions)
    {
        _columns = [.. Enumerable.Range(0, dimensions).Select(_ => GC.AllocateUninitializedArray<long>(count))];
        _tiles = new((int)PartitionTree.TilesLength(count, dimensions), zeroed: false);
        Positions = new(count, zeroed: false);
    }

    public int Dimensions => _columns.Length;

    public int Count => Positions.Length;

    /// <summary>Each point's position in the source.</summary>
    public AlignedBuffer<int> Positions { get; }

    /// <summary>What counts as a length of one in each column. It is null where the coordinates are lengths in one unit.</summary>
    public double[]? Units { get; set; }

    public double this[int column, int point] => SortKey.ToDouble(_columns[column][point]);

    /// <summary>A place for each point. Until the points are laid out in it, the tiles' memory serves.</summary>
    private Span<long> Scratch => MemoryMarshal.Cast<double, long>(_tiles.Span);

    /// <summary>Writes a run of points from the items at the same positions.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Read<T>(ReadOnlySpan<T> items, Func<T, double>[] readers, int start, int end)
    {
        Span<int> positions = Positions.Span;
        for (int i = start; i < end; i++)
        {
            positions[i] = i;
            for (int column = 0; column < readers.Length; column++)
            {
                _columns[column][i] = SortKey.From(readers[column](items[i]));
            }
        }
    }

    /// <summary>Writes a point from a tree.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Copy(PartitionTree tree, int point, int position)
    {
        Positions.Span[position] = position;
        ReadOnlySpan<double> tile = tree.Tiles.Span[PartitionTree.OffsetOf(point, 0, _columns.Length)..];
        for (int column = 0; column < _columns.Length; column++)
        {
            _columns[column][position] = SortKey.From(tile[column * Lanes.PerTile]);
        }
    }

    /// <summary>Lays the points out in tiles. They cannot be reordered afterwards.</summary>
    public AlignedBuffer<double> ToTiles(Workers workers)
    {
        _tiles.Span[(Count / Lanes.PerTile * Lanes.PerTile * Dimensions)..].Clear();
        workers.ForRuns(Count, LayTiles);
        return _tiles;
    }

    public ReadOnlySpan<long> Column(int column, int start, int end) => _columns[column].AsSpan(start..end);

    /// <summary>Copies out a run's coordinates, by column.</summary>
    public double[][] Coordinates(int start, int end) => Array.ConvertAll(_columns, keys => Array.ConvertAll(keys[start..end], SortKey.ToDouble));

    /// <summary>Reorders a run so that its point i is the one that was at <paramref name="order"/>[i] within it.</summary>
    public void Reorder(int start, List<int> order)
    {
        foreach (long[] keys in _columns)
        {
            Gather(keys.AsSpan(start, order.Count), order, Scratch);
        }

        Gather(Positions.Span.Slice(start, order.Count), order, MemoryMarshal.Cast<long, int>(Scratch));
    }

    /// <summary>Reorders a run so that no key before <paramref name="middle"/> exceeds one from there on.</summary>
    /// <param name="keys">A key for each point of the run. They move only if they are one of the columns.</param>
    /// <param name="start">The run's start.</param>
    /// <param name="middle">Where to split it.</param>
    [MethodImpl(AggressiveOptimization)]
    public void Split(ReadOnlySpan<long> keys, int start, int middle)
    {
        Span<long> scratch = Scratch.Slice(start, keys.Length);
        long pivot = Keys.Select(keys, middle - start, scratch);
        ReadOnlySpan<long> left = keys[..(middle - start)];
        ReadOnlySpan<long> right = keys[left.Length..];

        Span<int> lists = MemoryMarshal.Cast<long, int>(scratch);
        Span<int> rightward = lists[..(left.Length + 1)];
        Span<int> leftward = lists[rightward.Length..];
        int tooGreat = Keys.ListBeyond(left, start, pivot, 0, rightward);
        int tooSmall = Keys.ListBeyond(right, middle, pivot, -1, leftward);

        // Keys equal to the pivot may lie on either side, so they even out the two lists.
        int swaps = Math.Max(tooGreat, tooSmall);
        ListEqual(left, start, pivot, rightward[tooGreat..swaps]);
        ListEqual(right, middle, pivot, leftward[tooSmall..swaps]);

        foreach (long[] column in _columns)
        {
            Swap(column, rightward[..swaps], leftward);
        }

        Swap(Positions.Span, rightward[..swaps], leftward);
    }

    [MethodImpl(AggressiveOptimization)]
    private void LayTiles(int start, int end)
    {
        Span<double> tiles = _tiles.Span;
        for (int first = start, at = start * Dimensions; first < end; first += Lanes.PerTile)
        {
            foreach (long[] keys in _columns)
            {
                ReadOnlySpan<long> from = keys.AsSpan(first, Math.Min(Lanes.PerTile, end - first));
                Span<double> to = tiles.Slice(at, from.Length);
                for (int i = 0; i < from.Length; i++)
                {
                    to[i] = SortKey.ToDouble(from[i]);
                }

                at += Lanes.PerTile;
            }
        }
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
    private static void Swap<TValue>(Span<TValue> values, ReadOnlySpan<int> first, ReadOnlySpan<int> second)
    {
        for (int i = 0; i < first.Length; i++)
        {
            ref TValue a = ref values[first[i]];
            ref TValue b = ref values[second[i]];
            (a, b) = (b, a);
        }
    }
}
