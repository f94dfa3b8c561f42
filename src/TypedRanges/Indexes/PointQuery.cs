using System.Collections;
using TypedRanges.Interpretation;
using TypedRanges.Traversal;
using TypedRanges.Trees;

namespace TypedRanges;

/// <summary>
/// The items of an index that meet some conditions: a deferred query, which works with the rest of LINQ. An index is
/// the query with no condition. Each call runs one traversal for all the conditions, with their captured variables as
/// they are then. Items come in an unspecified order.
/// </summary>
/// <typeparam name="T">The type of the items.</typeparam>
public partial class PointQuery<T> : IEnumerable<T>
{
    private readonly Func<IRange<T>>? _condition;

    /// <summary>The index, which is the query itself if there is no condition.</summary>
    private readonly PointQuery<T> _index;

    private volatile Search<T>? _search;

    internal PointQuery(Search<T> search) => (_index, _search) = (this, search);

    private PointQuery(PointQuery<T> index, Func<IRange<T>>? condition) => (_index, _condition) = (index, condition);

    /// <summary>The index as it is now. A live one replaces it, so each call reads it once.</summary>
    internal Search<T> Search
    {
        get => _index._search!;
        private protected set => _search = value;
    }

    /// <summary>Counts the items, without enumerating them.</summary>
    public int Count() => _condition is null ? Search.Count : Collect(Search, default(Unconditional), default(CountSink)).Count;

    /// <summary>Counts the items inside a range. A cell that is wholly inside is counted without visiting its points.</summary>
    public int Count<TRange>(TRange range)
        where TRange : IRange<T> => Collect(Search, Within(range), default(CountSink)).Count;

    /// <summary>Counts the items inside a shape.</summary>
    public int Count(Shape shape) => Collect(Search, Within(shape), default(CountSink)).Count;

    /// <summary>Whether there is any item.</summary>
    public bool Any() => Collect(Search, default(Unconditional), default(FirstSink)).IsSatisfied;

    /// <summary>Whether any item is inside a range. It stops at the first.</summary>
    public bool Any<TRange>(TRange range)
        where TRange : IRange<T> => Collect(Search, Within(range), default(FirstSink)).IsSatisfied;

    /// <summary>Whether any item is inside a shape.</summary>
    public bool Any(Shape shape) => Collect(Search, Within(shape), default(FirstSink)).IsSatisfied;

    /// <summary>Gives any one item, or the default if there is none. It stops at the first.</summary>
    public T? FirstOrDefault() => First(default(Unconditional));

    /// <summary>Narrows the query to a range.</summary>
    public PointQuery<T> Where<TRange>(TRange range)
        where TRange : IRange<T>
    {
        ArgumentNullException.ThrowIfNull(range);
        return Narrow(() => range);
    }

    /// <summary>Narrows the query to a shape.</summary>
    public PointQuery<T> Where(Shape shape) => Where(Within(shape).Boxed()!);

    /// <summary>Copies the positions, in the index's source, of the items inside a range.</summary>
    /// <param name="range">The range.</param>
    /// <param name="destination">Receives as many positions as fit.</param>
    /// <returns>The number of items inside the range, even if that is more than fit.</returns>
    public int CopyIndicesTo<TRange>(TRange range, Span<int> destination)
        where TRange : IRange<T> => CopyIndices(Within(range), destination);

    /// <inheritdoc cref="CopyIndicesTo{TRange}"/>
    public int CopyIndicesTo(Shape range, Span<int> destination) => CopyIndices(Within(range), destination);

    /// <summary>Counts the items, and says how much had to be tested.</summary>
    public QueryStats Explain() => Stats(default(Unconditional));

    /// <summary>Counts the items inside a range, and says how much had to be tested.</summary>
    public QueryStats Explain<TRange>(TRange range)
        where TRange : IRange<T> => Stats(Within(range));

    /// <summary>Counts the items inside a shape, and says how much had to be tested.</summary>
    public QueryStats Explain(Shape shape) => Stats(Within(shape));

    /// <summary>Runs the search, and enumerates what it found.</summary>
    public IEnumerator<T> GetEnumerator()
    {
        Search<T> search = Search;
        foreach ((int start, int end) in Runs(search))
        {
            for (int place = start; place < end; place++)
            {
                yield return search.ItemAt(place);
            }
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Adds a condition that is made anew each time that the query runs.</summary>
    internal PointQuery<T> Narrow(Func<IRange<T>> condition) => new(_index, _condition is not { } earlier ? condition : () => earlier().And(condition()));

    /// <summary>The places of the items, in no set order.</summary>
    internal List<(int Start, int End)> Runs(Search<T> search) => Collect(search, default(Unconditional), new RunSink([])).Runs;

    internal IndexCell[] ListCells()
    {
        (Search<T> search, List<ListedCell> cells, Unconditional all) = (Search, [], default);
        using MappedFile.Lease lease = MappedFile.Hold(search.File);
        var walk = new CellListing(cells, opensAll: _condition is null);
        Run(search, ref all, ref walk, null);
        return [.. cells.Select(cell => new IndexCell(cell, search.File))];
    }

    internal T? FirstInside<TRange>(TRange range)
        where TRange : IRange<T> => First(Within(range));

    internal TSink Fold<TRange, TSink>(TRange range, TSink sink)
        where TRange : IRange<T>
        where TSink : struct, IHitSink => Collect(Search, Within(range), sink);

    internal TSink Fold<TSink>(Shape shape, TSink sink)
        where TSink : struct, IHitSink => Collect(Search, Within(shape), sink);

    private static InRange<TRange> Within<TRange>(TRange range)
        where TRange : IRange<T>
    {
        Argument.ThrowIfNull(range);
        return new(range);
    }

    private static InShape Within(Shape shape)
    {
        ArgumentNullException.ThrowIfNull(shape);
        return new(shape);
    }

    /// <summary>The same query on the index as it is now, whatever happens to it later.</summary>
    private PointQuery<T> Frozen() => new(new PointQuery<T>(Search), _condition);

    private T? First<TFilter>(TFilter filter)
        where TFilter : struct, IFilter
    {
        Search<T> search = Search;
        return Collect(search, filter, default(FirstSink)) is { IsSatisfied: true, Place: var place } ? search.ItemAt(place) : default;
    }

    [MethodImpl(AggressiveInlining)]
    private int CopyIndices<TFilter>(TFilter filter, Span<int> destination)
        where TFilter : struct, IFilter
    {
        Search<T> search = Search;
        return search.Added <= int.MaxValue
            ? Collect(search, filter, new PositionSink(destination)).Count
            : throw new InvalidOperationException("More items have been added to this live index than an int can number. Enumerate a Where query, or build a new index from this one.");
    }

    private QueryStats Stats<TFilter>(TFilter filter)
        where TFilter : struct, IFilter
    {
        var walk = default(DepthFirst<CountSink>);
        List<string> unheld = [];
        Search<T> search = Search;
        Work work = Run(search, ref filter, ref walk, unheld);
        return new(walk.Sink.Count, search.Count, work, [.. unheld.Distinct()]);
    }

    [MethodImpl(AggressiveInlining)]
    private TSink Collect<TFilter, TSink>(Search<T> search, TFilter filter, TSink sink)
        where TFilter : struct, IFilter
        where TSink : struct, IHitSink, allows ref struct
    {
        var walk = new DepthFirst<TSink>(sink);
        Run(search, ref filter, ref walk, null);
        return walk.Sink;
    }

    [MethodImpl(AggressiveInlining)]
    private Work Run<TFilter, TWalk>(Search<T> search, scoped ref TFilter filter, scoped ref TWalk walk, List<string>? unheld)
        where TFilter : struct, IFilter
        where TWalk : struct, IWalk, allows ref struct
    {
        if (_condition is null)
        {
            return filter.Run(search, ref walk, unheld);
        }

        var all = new InRange<IRange<T>>(filter.Boxed() is { } range ? _condition().And(range) : _condition());
        return all.Run(search, ref walk, unheld);
    }

    /// <summary>What one call adds to the query's conditions. Alone, it is run without being boxed.</summary>
    private interface IFilter
    {
        IRange<T>? Boxed();

        Work Run<TWalk>(Search<T> search, scoped ref TWalk walk, List<string>? unheld)
            where TWalk : struct, IWalk, allows ref struct;
    }

    private readonly struct Unconditional : IFilter
    {
        public IRange<T>? Boxed() => null;

        Work IFilter.Run<TWalk>(Search<T> search, scoped ref TWalk walk, List<string>? unheld)
        {
            var everything = default(Everything<T>);
            return search.Run(ref everything, ref walk, unheld);
        }
    }

    private struct InRange<TRange>(TRange range) : IFilter
        where TRange : IRange<T>
    {
        private TRange _range = range;

        public readonly IRange<T>? Boxed() => _range;

        [MethodImpl(AggressiveInlining)]
        public Work Run<TWalk>(Search<T> search, scoped ref TWalk walk, List<string>? unheld)
            where TWalk : struct, IWalk, allows ref struct
        {
            // Through an interface, each call of a kernel would be a generic virtual one.
            if (!typeof(TRange).IsValueType && (_range is Formula<T> formula ? formula.Range : _range as InterpretedRange<T>?) is { } interpreted)
            {
                return search.Run(ref interpreted, ref walk, unheld);
            }

            return search.Run(ref _range, ref walk, unheld);
        }
    }

    private readonly struct InShape(Shape shape) : IFilter
    {
        public IRange<T>? Boxed() => shape.On<T>();

        Work IFilter.Run<TWalk>(Search<T> search, scoped ref TWalk walk, List<string>? unheld) => shape.Run(search, ref walk);
    }
}
