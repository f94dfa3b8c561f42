using TypedRanges.Building;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>
/// Finds the nearest items to each point of an index, on all the cores. It takes those points in tree order, so each search finds
/// in the cache what the last one read.
/// </summary>
internal sealed class AllNeighbours
{
    private const int Grain = 256;

    private AllNeighbours(int count, int rows, int k)
    {
        if ((long)rows * k > Array.MaxLength)
        {
            throw new ArgumentOutOfRangeException(
                nameof(k), $"{k:N0} neighbours for each of {rows:N0} items are more than a table holds. Ask for fewer, or call CopyNearestTo for each item.");
        }

        (Count, Width, Lengths) = (count, k, new int[rows]);
        (Positions, Distances) = (Pages.Allocate<int>(rows * k), Pages.Allocate<double>(rows * k));
    }

    /// <summary>The positions that the source of the points has.</summary>
    public int Count { get; }

    /// <summary>The room in each row.</summary>
    public int Width { get; }

    /// <summary>For each position, one more than its row, or zero if it has none. Null if each position is its own row.</summary>
    public int[]? Rows { get; private set; }

    public int[] Lengths { get; }

    public int[] Positions { get; }

    public double[] Distances { get; }

    /// <param name="items">The index to search.</param>
    /// <param name="queries">The points to be near.</param>
    /// <param name="k">How many to find for each.</param>
    /// <param name="areSame">Whether the two are one, so that each point is to be left out of its own row.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static AllNeighbours Of<T, TQuery>(IndexState<T> items, IndexState<TQuery> queries, int k, bool areSame, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        using MappedFile.Lease searched = MappedFile.Hold(items.File), asking = MappedFile.Hold(queries.File);
        _ = items.PositionCount;
        var table = new AllNeighbours(queries.PositionCount, queries.Count, Math.Clamp(items.Count - (areSame ? 1 : 0), 0, k));
        table.Rows = queries.Count == table.Count ? null : Number(queries);
        var workers = new Workers(Environment.ProcessorCount, cancellation: cancellation);
        int offset = 0;
        foreach (Part part in queries.Parts)
        {
            workers.ForRuns(part.Tree.Count, (start, end) => table.Fill(items, part, start, end, areSame ? offset : null), Grain);
            offset += part.Tree.Count;
        }

        items.File?.ThrowIfDisposed();
        queries.File?.ThrowIfDisposed();
        return table;
    }

    [MethodImpl(AggressiveInlining)]
    public int RowOf(int position) => Rows is null ? position : Rows[position] - 1;

    private static int[] Number<TQuery>(IndexState<TQuery> queries)
    {
        int[] rows = new int[queries.PositionCount];
        int count = 0;
        foreach (Part part in queries.Parts)
        {
            foreach (int point in part.Survivors)
            {
                rows[part.Tree.Positions.Span[point]] = ++count;
            }
        }

        return rows;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Fill<T>(IndexState<T> items, Part part, int start, int end, int? ownOffset)
    {
        using var room = new RankingRoom(stackalloc Ranked[RankingRoom.OnStack], Width);
        Span<double> target = (stackalloc double[Coordinates.Capacity])[..part.Tree.Dimensions];
        for (int point = start; point < end && Width > 0; point++)
        {
            if (!part.Holds(point) || !TryRead(part.Tree, point, target))
            {
                continue;
            }

            // The rows are in the source's order, so each is a miss, which the search can hide.
            int row = RowOf(part.Tree.Positions.Span[point]);
            Span<int> positions = Positions.AsSpan(row * Width, Width);
            Span<double> distances = Distances.AsSpan(row * Width, Width);
            CacheLine.Prefetch(ref Lengths[row]);
            CacheLine.Prefetch(ref positions[0], 2);
            CacheLine.Prefetch(ref distances[0], 3);

            int count = Lengths[row] = new NearestSearch<T>(items, null, target, double.PositiveInfinity, ownOffset + point ?? -1).Find(in room);
            for (int i = 0; i < count; i++)
            {
                (positions[i], distances[i]) = (room.Entries[i].Position, room.Entries[i].Value);
            }
        }
    }

    /// <returns>False if a coordinate is NaN, so that nothing is near the point.</returns>
    [MethodImpl(AggressiveInlining)]
    private static bool TryRead(PartitionTree tree, int point, Span<double> target)
    {
        bool isNumber = true;
        for (int column = 0; column < target.Length; column++)
        {
            isNumber &= !double.IsNaN(target[column] = tree.CoordinateOf(point, column));
        }

        return isNumber;
    }
}
