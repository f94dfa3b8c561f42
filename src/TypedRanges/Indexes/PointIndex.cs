using System.Linq.Expressions;
using TypedRanges.Building;
using TypedRanges.Paths;
using TypedRanges.Search;

namespace TypedRanges;

/// <summary>Builds, saves and opens point indexes.</summary>
public static partial class PointIndex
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
        Build(source, options, Selectors<T>.Of(coordinates));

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
        Build(source, options, Selectors<T>.Of(coordinates));

    /// <summary>Indexes items by members of any type that has an order: decimals, enums, dates, times, nullables and vectors.</summary>
    /// <inheritdoc cref="ToPointIndex{T}(IEnumerable{T}, Expression{Func{T, double}}[])"/>
    [OverloadResolutionPriority(-1)]
    public static PointIndex<T> ToPointIndex<T>(this IEnumerable<T> source, params Expression<Func<T, object?>>[] coordinates) =>
        source.ToPointIndex(new PointIndexOptions(), coordinates);

    /// <summary>Indexes items by members of any type that has an order: decimals, enums, dates, times, nullables and vectors.</summary>
    /// <inheritdoc cref="ToPointIndex{T}(IEnumerable{T}, PointIndexOptions, Expression{Func{T, double}}[])"/>
    [OverloadResolutionPriority(-1)]
    public static PointIndex<T> ToPointIndex<T>(
        this IEnumerable<T> source, PointIndexOptions options, params Expression<Func<T, object?>>[] coordinates) =>
        Build(source, options, Selectors<T>.Of(coordinates));

    private static PointIndex<T> Build<T>(IEnumerable<T> source, PointIndexOptions options, Selectors<T> selectors)
    {
        ArgumentNullException.ThrowIfNull(options);
        Source<T> items = Intake.Read(source, TreeBuilder.MaxCount(selectors.Names.Length), options.CancellationToken);
        var builder = new PartBuilder<T>(selectors, options);
        var state = new IndexState<T>([builder.Build(items)], selectors.Keys, selectors.Globe, options.VectorWidth, items.Count);
        return new(state, selectors.Names.AsReadOnly()) { Factors = builder.Factors.AsReadOnly() };
    }
}
