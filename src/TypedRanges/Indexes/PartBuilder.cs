using TypedRanges.Building;
using TypedRanges.Paths;
using TypedRanges.Trees;

namespace TypedRanges;

/// <summary>Builds one part, from new items and from what is left of other parts. The coordinates of those are not read again.</summary>
internal sealed class PartBuilder<T>(PointIndexOptions options, int dimensions)
{
    /// <summary>Those of the first partition of the tree that was built last.</summary>
    public PartitionFactor[] Factors { get; private set; } = [];

    /// <param name="items">New items.</param>
    /// <param name="selectors">Their coordinates.</param>
    /// <param name="firstPosition">The position of the first of them.</param>
    /// <param name="merged">Parts whose items keep their positions.</param>
    [MethodImpl(AggressiveOptimization)]
    public Part<T> Build(T[] items, Selectors<T> selectors, long firstPosition = 0, ReadOnlySpan<Part<T>> merged = default)
    {
        int count = items.Length;
        foreach (Part part in merged)
        {
            count += part.Count;
        }

        Workers workers = WorkersFor(count);
        var table = new PointTable(count, dimensions);
        (selectors.ArePaths ? workers : workers.Alone).ForRuns(items.Length, (start, end) => table.Read(items, selectors.Readers, start, end));
        if (merged.IsEmpty && firstPosition == 0)
        {
            return Finish(table, items, null, workers);
        }

        (T[] all, int[] positions) = (GC.AllocateUninitializedArray<T>(count), GC.AllocateUninitializedArray<int>(count));
        int at = 0;
        for (; at < items.Length; at++)
        {
            (all[at], positions[at]) = (items[at], (int)(firstPosition + at));
        }

        foreach (Part<T> part in merged)
        {
            ReadOnlySpan<T> held = part.Items.Span[..part.Tree.Count];
            ReadOnlySpan<int> heldPositions = part.Tree.Positions.Span;
            for (int point = 0; point < held.Length; point++)
            {
                if (part.Holds(point))
                {
                    table.Copy(part.Tree, point, at);
                    (all[at], positions[at]) = (held[point], heldPositions[point]);
                    at++;
                }
            }
        }

        return Finish(table, all, positions, workers);
    }

    /// <summary>Builds what a new index would, given the parts' items in the order in which they were added.</summary>
    public Part<T> Renumber(Part<T>[] parts, long added)
    {
        // Positions wrap, so they are ordered by how far they lie before the next one.
        (Part<T> Part, int Point)[] order = [.. parts.SelectMany(part => part.Survivors, (part, point) => (part, point)).OrderBy(entry => (uint)(entry.part.Tree.Positions.Span[entry.point] - added))];
        var table = new PointTable(order.Length, dimensions);
        for (int position = 0; position < order.Length; position++)
        {
            table.Copy(order[position].Part.Tree, order[position].Point, position);
        }

        return Finish(table, Array.ConvertAll(order, entry => entry.Part.Items.Span[entry.Point]), null, WorkersFor(order.Length));
    }

    /// <summary>Puts items in a tree's order.</summary>
    public static T[] Gather(T[] items, PartitionTree tree, Workers workers)
    {
        T[] ordered = GC.AllocateUninitializedArray<T>(items.Length);
        workers.ForRuns(items.Length, (start, end) => Gather<T>(items, tree.Positions.Span[start..end], ordered.AsSpan(start)));
        return ordered;
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Gather<TValue>(ReadOnlySpan<TValue> values, ReadOnlySpan<int> positions, Span<TValue> ordered)
    {
        // The reads are scattered over memory, so each is started well before it is needed.
        for (int i = 0; i < positions.Length; i++)
        {
            CacheLine.Prefetch(ref Unsafe.AsRef(in values[positions[Math.Min(i + 32, positions.Length - 1)]]));
            ordered[i] = values[positions[i]];
        }
    }

    private Workers WorkersFor(int count) => new(options.MaxThreads, options.Progress is { } progress ? new(progress, count) : null, options.CancellationToken);

    private Part<T> Finish(PointTable table, T[] items, int[]? positions, Workers workers)
    {
        table.Units = options is { MixesUnits: true, Partitioning: Partitioning.Auto or Partitioning.Boxes } ? Spreads.Of(table) : null;
        (PartitionTree tree, Factors) = TreeBuilder.Build(table, options.Partitioning, options.Seed, workers);
        workers.Meter?.Report(95);
        var part = new Part<T>(tree, Gather(items, tree, workers));
        if (positions is not null)
        {
            workers.ForRuns(items.Length, (start, end) => Gather<int>(positions, tree.Positions.Span[start..end], tree.Positions.Span[start..]));
        }

        workers.Meter?.Report(100);
        return part;
    }
}
