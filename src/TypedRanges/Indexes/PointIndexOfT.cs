using System.Linq.Expressions;
using TypedRanges.Search;

namespace TypedRanges;

/// <summary>An immutable set of items that finds those inside a range without a scan. It is safe for any number of threads.</summary>
/// <typeparam name="T">The type of the items.</typeparam>
public class PointIndex<T> : PointQuery<T>
{
    internal PointIndex(IndexState<T> state, IReadOnlyList<string> coordinates, PartBuilder<T>? liveBuilder = null)
        : base(state) => (Coordinates, LiveBuilder) = (coordinates, liveBuilder);

    /// <summary>The paths or names that the index holds, in the order of its selectors.</summary>
    public IReadOnlyList<string> Coordinates { get; }

    /// <summary>
    /// The factors of the first partition of a polynomial tree, whose zero sets bound its largest cells. There are none for
    /// the other trees, nor for a snapshot or an index that was opened from a file.
    /// </summary>
    public IReadOnlyList<PartitionFactor> Factors { get; internal init; } = [];

    /// <summary>For a snapshot, how its live index builds trees.</summary>
    internal PartBuilder<T>? LiveBuilder { get; }

    /// <summary>Lists all the tree's cells, each before those within it.</summary>
    public IReadOnlyList<IndexCell> GetCells() => ListCells();

    /// <summary>Lists the cells that a search for a range tests, each before those within it. Only crossed cells are opened.</summary>
    public IReadOnlyList<IndexCell> GetCells<TRange>(TRange range)
        where TRange : IRange<T> => Where(range).ListCells();

    /// <inheritdoc cref="GetCells{TRange}"/>
    public IReadOnlyList<IndexCell> GetCells(Shape range) => Where(range).ListCells();

    /// <inheritdoc cref="GetCells{TRange}"/>
    public IReadOnlyList<IndexCell> GetCells(Expression<Func<T, bool>> predicate) => Where(predicate).ListCells();

    /// <summary>Prepares to aggregate a weight over ranges. It takes linear time, so keep the result.</summary>
    /// <param name="weight">An item's weight.</param>
    /// <param name="combine">
    /// An associative, commutative operation that does not change its arguments. It needs no identity and no inverse.
    /// </param>
    public PointSummary<T, TValue> Summarize<TValue>(Func<T, TValue> weight, Func<TValue, TValue, TValue> combine) => new(this, weight, combine);

    /// <summary>Prepares to sum a weight over ranges. It adds with vectors, where a delegate would take one weight at a time.</summary>
    public PointSums<T> Summarize(Func<T, double> weight) => new(this, weight);
}
