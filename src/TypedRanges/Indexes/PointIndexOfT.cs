using System.Collections;
using TypedRanges.Traversal;

namespace TypedRanges;

/// <summary>
/// An immutable set of items that finds those inside a range without a scan. It is safe for any number of threads.
/// Items are enumerated, and results come, in an unspecified order.
/// </summary>
/// <typeparam name="T">The type of the items.</typeparam>
public sealed class PointIndex<T> : IEnumerable<T>
{
    internal PointIndex(Search<T> search)
    {
        Search = search;
        Coordinates = search.Columns.AsReadOnly();
    }

    /// <summary>The paths that the index holds, in the order of its selectors.</summary>
    public IReadOnlyList<string> Coordinates { get; }

    internal Search<T> Search { get; }

    /// <summary>Counts all the items.</summary>
    public int Count() => Search.Items.Length;

    /// <summary>Counts the items inside a range. A cell that is wholly inside is counted without visiting its points.</summary>
    public int Count<TRange>(TRange range)
        where TRange : IRange<T>
    {
        var sink = default(CountSink);
        Search.Run(ref range, ref sink);
        return sink.Count;
    }

    /// <summary>Whether any item is inside a range. It stops at the first.</summary>
    public bool Any<TRange>(TRange range)
        where TRange : IRange<T>
    {
        var sink = default(AnySink);
        Search.Run(ref range, ref sink);
        return sink.IsSatisfied;
    }

    /// <summary>The items inside a range. As in LINQ, the search runs each time that the result is enumerated.</summary>
    public PointQuery<T> Where<TRange>(TRange range)
        where TRange : IRange<T>
    {
        Argument.ThrowIfNull(range);
        return new PointQuery<T, TRange>(this, range);
    }

    /// <summary>Copies the positions, in the source, of the items inside a range.</summary>
    /// <param name="range">The range.</param>
    /// <param name="destination">Receives as many positions as fit.</param>
    /// <returns>The number of items inside the range, even if that is more than fit.</returns>
    public int CopyIndicesTo<TRange>(TRange range, Span<int> destination)
        where TRange : IRange<T>
    {
        var sink = new PositionSink(Search.Tree.Positions, destination);
        Search.Run(ref range, ref sink);
        return sink.Count;
    }

    /// <summary>Prepares to aggregate a weight over ranges. It takes linear time, so keep the result.</summary>
    /// <param name="weight">An item's weight.</param>
    /// <param name="combine">
    /// An associative, commutative operation that does not change its arguments. It needs no identity and no inverse.
    /// </param>
    public PointSummary<T, TValue> Summarize<TValue>(Func<T, TValue> weight, Func<TValue, TValue, TValue> combine)
    {
        ArgumentNullException.ThrowIfNull(weight);
        ArgumentNullException.ThrowIfNull(combine);
        return new(Search, weight, combine);
    }

    /// <summary>Counts the items inside a range, and says how much had to be tested.</summary>
    public QueryStats Explain<TRange>(TRange range)
        where TRange : IRange<T>
    {
        var sink = default(CountSink);
        Work work = Search.Run(ref range, ref sink);
        return new(sink.Count, Count(), work, [.. range.Variables.Except(Search.Columns)]);
    }

    /// <summary>Enumerates all the items.</summary>
    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)Search.Items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
