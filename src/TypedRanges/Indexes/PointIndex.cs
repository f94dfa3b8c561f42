using System.Linq.Expressions;
using TypedRanges.Building;
using TypedRanges.Selection;
using TypedRanges.Traversal;
using TypedRanges.Trees;

namespace TypedRanges;

/// <summary>Builds point indexes.</summary>
public static class PointIndex
{
    /// <summary>Indexes items by one to eight of their members.</summary>
    /// <param name="source">The items. They are enumerated once and copied.</param>
    /// <param name="coordinates">Paths into an item, such as <c>p => p.X</c>, <c>p => p.Position.X</c> or <c>p => p[0]</c>.</param>
    /// <exception cref="ArgumentException">A selector is not a path or repeats one, there are none or more than eight, or an item is null.</exception>
    public static PointIndex<T> ToPointIndex<T>(this IEnumerable<T> source, params Expression<Func<T, double>>[] coordinates) =>
        source.ToPointIndex(new PointIndexOptions(), coordinates);

    /// <summary>Indexes items by one to eight of their members.</summary>
    /// <param name="source">The items. They are enumerated once and copied.</param>
    /// <param name="options">How to build the index.</param>
    /// <param name="coordinates">Paths into an item, such as <c>p => p.X</c>, <c>p => p.Position.X</c> or <c>p => p[0]</c>.</param>
    /// <exception cref="ArgumentException">A selector is not a path or repeats one, there are none or more than eight, or an item is null.</exception>
    public static PointIndex<T> ToPointIndex<T>(this IEnumerable<T> source, PointIndexOptions options, params Expression<Func<T, double>>[] coordinates) =>
        Build(source, options, new Selectors<T>(coordinates));

    /// <summary>Indexes items by one to eight values that are computed, or known only at run time.</summary>
    /// <param name="source">The items. They are enumerated once and copied.</param>
    /// <param name="coordinates">Names and functions. Shapes prune by them, and so do formulas that are parsed with the same pairs.</param>
    /// <exception cref="ArgumentException">A name is repeated, there are none or more than eight, or an item is null.</exception>
    [OverloadResolutionPriority(-1)]
    public static PointIndex<T> ToPointIndex<T>(this IEnumerable<T> source, params (string Name, Func<T, double> Read)[] coordinates) =>
        source.ToPointIndex(new PointIndexOptions(), coordinates);

    /// <summary>Indexes items by one to eight values that are computed, or known only at run time.</summary>
    /// <param name="source">The items. They are enumerated once and copied.</param>
    /// <param name="options">How to build the index.</param>
    /// <param name="coordinates">Names and functions. Shapes prune by them, and so do formulas that are parsed with the same pairs.</param>
    /// <exception cref="ArgumentException">A name is repeated, there are none or more than eight, or an item is null.</exception>
    [OverloadResolutionPriority(-1)]
    public static PointIndex<T> ToPointIndex<T>(this IEnumerable<T> source, PointIndexOptions options, params (string Name, Func<T, double> Read)[] coordinates) =>
        Build(source, options, new Selectors<T>(coordinates));

    private static PointIndex<T> Build<T>(IEnumerable<T> source, PointIndexOptions options, Selectors<T> selectors)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(options);
        T[] items = source as T[] ?? [.. source];
        int maxCount = TreeBuilder.MaxCount(selectors.Names.Length);
        if (items.Length > maxCount)
        {
            throw new ArgumentException(
                $"An index with {selectors.Names.Length} coordinates holds at most {maxCount} items, but there are {items.Length}. Split them over several indexes.",
                nameof(source));
        }

        for (int i = 0; !typeof(T).IsValueType && i < items.Length; i++)
        {
            if (items[i] is null)
            {
                throw new ArgumentException($"The item at position {i} is null, so it has no coordinates. Filter out null items first.", nameof(source));
            }
        }

        var workers = new Workers(options.MaxThreads);
        var table = PointTable.Read(items, selectors.Readers, selectors.Keys[0] is string ? workers : Workers.One);
        PartitionTree tree = TreeBuilder.Build(table, options.Partitioning, options.Seed, workers);
        T[] ordered = GC.AllocateUninitializedArray<T>(items.Length);
        workers.ForRuns(items.Length, (start, end) => Gather<T>(items, tree.Positions.AsSpan(start..end), ordered.AsSpan(start)));
        return new(new Search<T>(tree, ordered, selectors.Keys, options.VectorWidth), selectors.Names);
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Gather<T>(ReadOnlySpan<T> items, ReadOnlySpan<int> positions, Span<T> ordered)
    {
        // The reads are scattered over memory, so each is started well before it is needed.
        for (int i = 0; i < positions.Length; i++)
        {
            CacheLine.Prefetch(ref Unsafe.AsRef(in items[positions[Math.Min(i + 32, positions.Length - 1)]]));
            ordered[i] = items[positions[i]];
        }
    }
}
