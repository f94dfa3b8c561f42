using System.Collections.Concurrent;
using TypedRanges.Building;
using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>
/// Finds the nearest items to each point of an index, on all the cores. It takes those points in tree order, eight at a
/// time as a <see cref="Packet"/>, and one by one where that gives up.
/// </summary>
internal sealed class AllNeighbours
{
    private const int Grain = 16 * Trial.Capacity;

    /// <summary>With fewer points than this share of the items, those of a packet have few neighbours in common.</summary>
    private const int SparsestPackets = 8;

    private readonly ConcurrentStack<Packet> _spares = [];

    private AllNeighbours(int count, int rows, int k)
    {
        if ((long)rows * k > Array.MaxLength)
        {
            throw new ArgumentOutOfRangeException(
                nameof(k), $"{k:N0} neighbours for each of {rows:N0} items are more than a table holds. Ask for fewer, or call CopyNearestTo for each item.");
        }

        (Rows, Width, Lengths) = (new int[count], k, new int[rows]);
        (Positions, Distances) = (Pages.Allocate<int>(rows * k), Pages.Allocate<double>(rows * k));
    }

    /// <summary>The room in each row.</summary>
    public int Width { get; }

    /// <summary>
    /// For each position in the source of the points, one more than its row, or zero if it has none. The rows are in tree order: in the
    /// source's, writing them would take a fifth of the time.
    /// </summary>
    public int[] Rows { get; }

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
        var workers = new Workers(Environment.ProcessorCount, cancellation: cancellation);
        (int offset, int row) = (0, 0);
        foreach (Part part in queries.Parts)
        {
            workers.ForRuns(part.Tree.Count, (start, end) => table.Fill(items, part, start, end, row, areSame ? offset : null), Grain);
            (offset, row) = (offset + part.Tree.Count, row + part.Count);
        }

        table._spares.Clear();
        items.File?.ThrowIfDisposed();
        queries.File?.ThrowIfDisposed();
        return table;
    }

    /// <summary>Lists those of a block's points that are there and have no NaN coordinate. Nothing is near the others.</summary>
    [MethodImpl(AggressiveInlining)]
    private static int List(ReadOnlySpan<double> tiles, int dimensions, ulong points, Span<byte> order)
    {
        int count = 0;
        foreach (int point in new SetBits(points))
        {
            bool isNumber = true;
            for (int column = 0; column < dimensions; column++)
            {
                isNumber &= !double.IsNaN(tiles[PartitionTree.OffsetOf(point, column, dimensions)]);
            }

            order[count] = (byte)point;
            count += isNumber ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(AggressiveInlining)]
    private static bool TrySearch(Packet packet, ReadOnlySpan<double> tiles, ReadOnlySpan<byte> points)
    {
        int dimensions = tiles.Length / Trial.Capacity;
        for (int lane = 0; lane < Packet.Size; lane++)
        {
            for (int column = 0, point = points[lane < points.Length ? lane : 0]; column < dimensions; column++)
            {
                packet.Targets[(column * Packet.Size) + lane] = tiles[PartitionTree.OffsetOf(point, column, dimensions)];
            }
        }

        return packet.TrySearch();
    }

    [MethodImpl(AggressiveOptimization)]
    private void Fill<T>(IndexState<T> items, Part part, int start, int end, int firstRow, int? ownOffset)
    {
        int row = firstRow + start - (part.Removed?.CountBefore(start) ?? 0);
        (int dimensions, int wanted) = (items.Dimensions, Width + (ownOffset is null ? 0 : 1));
        bool isDense = wanted <= Packet.MaxWanted && (long)Lengths.Length * SparsestPackets >= items.Count;
        Packet? packet = !isDense ? null : _spares.TryPop(out Packet? spare) ? spare : new(items.Parts, dimensions, wanted);
        using var room = new RankingRoom(stackalloc Ranked[RankingRoom.OnStack], Width);
        Span<double> tiles = (stackalloc double[Trial.Capacity * Coordinates.Capacity])[..(Trial.Capacity * dimensions)];
        Span<double> target = (stackalloc double[Coordinates.Capacity])[..dimensions];
        Span<byte> block = stackalloc byte[Trial.Capacity];
        for (int first = start; first < end && Width > 0; first += Trial.Capacity)
        {
            part.Tree.CopyTiles(first, tiles);
            ReadOnlySpan<int> positions = part.Tree.Positions.Span[first..];
            Span<byte> order = block[..List(tiles, dimensions, part.Surviving(first, TreeNode.MaskIn(first, start, end)), block)];
            Quarters.Sort(tiles, dimensions, order);
            bool isFound = false;
            for (int at = 0; at < order.Length; at++, row++)
            {
                if (at % Packet.Size == 0)
                {
                    isFound = packet is not null && TrySearch(packet, tiles, order[at..Math.Min(at + Packet.Size, order.Length)]);
                }

                int position = positions[order[at]];
                int own = ownOffset is null ? -1 : position;
                Rows[position] = row + 1;
                if (isFound && packet!.TryWrite(at % Packet.Size, own, Positions.AsSpan(row * Width, Width), Distances.AsSpan(row * Width, Width)))
                {
                    Lengths[row] = Width;
                    continue;
                }

                for (int column = 0; column < dimensions; column++)
                {
                    target[column] = tiles[PartitionTree.OffsetOf(order[at], column, dimensions)];
                }

                // A packet finds the point itself too, unless it has enough duplicates before it.
                var search = new NearestSearch<T>(items, null, target, double.PositiveInfinity, ownOffset + first + order[at] ?? -1);
                ReadOnlySpan<Ranked> found = isFound ? packet!.NearestTo(at % Packet.Size) : [];
                found = found is [{ Position: var nearest }, ..] && nearest == own ? found[1..] : found;
                Write(row, !found.IsEmpty && search.IsSafe(found) ? found : room.Entries[..search.Find(in room)], own);
            }
        }

        if (packet is not null)
        {
            _spares.Push(packet);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void Write(int row, ReadOnlySpan<Ranked> found, int ownPosition)
    {
        Span<int> positions = Positions.AsSpan(row * Width, Width);
        Span<double> distances = Distances.AsSpan(row * Width, positions.Length);
        int count = 0;
        for (int at = 0; at < found.Length && count < positions.Length; at++)
        {
            (positions[count], distances[count]) = (found[at].Position, found[at].Value);
            count += found[at].Position == ownPosition ? 0 : 1;
        }

        Lengths[row] = count;
    }
}
