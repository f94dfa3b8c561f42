using System.Linq.Expressions;
using TypedRanges.Building;
using TypedRanges.Coordinates;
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
    public static PointIndex<T> ToPointIndex<T>(this IEnumerable<T> source, PointIndexOptions options, params Expression<Func<T, double>>[] coordinates)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(options);
        var selectors = new Selectors<T>(coordinates);
        ReadOnlySpan<T> items = source as T[] ?? [.. source];
        int maxCount = TreeBuilder.MaxCount(selectors.Paths.Length);
        if (items.Length > maxCount)
        {
            throw new ArgumentException(
                $"An index with {selectors.Paths.Length} coordinates holds at most {maxCount} items, but there are {items.Length}. Split them over several indexes.",
                nameof(source));
        }

        for (int i = 0; !typeof(T).IsValueType && i < items.Length; i++)
        {
            if (items[i] is null)
            {
                throw new ArgumentException($"The item at position {i} is null, so it has no coordinates. Filter out null items first.", nameof(source));
            }
        }

        PartitionTree tree = TreeBuilder.Build(PointTable.Read(items, selectors.Readers), options.Partitioning, options.Seed);
        T[] ordered = GC.AllocateUninitializedArray<T>(items.Length);
        for (int i = 0; i < ordered.Length; i++)
        {
            ordered[i] = items[tree.Positions[i]];
        }

        return new(new Search<T>(tree, ordered, selectors.Paths, options.VectorWidth));
    }
}
