using System.Collections;
using TypedRanges.Interpretation;
using TypedRanges.Traversal;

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

    private protected PointQuery(Search<T> search, Func<IRange<T>>? condition) => (Search, _condition) = (search, condition);

    internal Search<T> Search { get; }

    /// <summary>Counts the items, without enumerating them.</summary>
    public int Count() => _condition is null ? Search.Items.Length : Collect(default(Unconditional), default(CountSink)).Count;

    /// <summary>Counts the items inside a range. A cell that is wholly inside is counted without visiting its points.</summary>
    public int Count<TRange>(TRange range)
        where TRange : IRange<T> => Collect(Within(range), default(CountSink)).Count;

    /// <summary>Counts the items inside a shape.</summary>
    public int Count(Shape shape) => Collect(Within(shape), default(CountSink)).Count;

    /// <summary>Whether there is any item.</summary>
    public bool Any() => Collect(default(Unconditional), default(FirstSink)).IsSatisfied;

    /// <summary>Whether any item is inside a range. It stops at the first.</summary>
    public bool Any<TRange>(TRange range)
        where TRange : IRange<T> => Collect(Within(range), default(FirstSink)).IsSatisfied;

    /// <summary>Whether any item is inside a shape.</summary>
    public bool Any(Shape shape) => Collect(Within(shape), default(FirstSink)).IsSatisfied;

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
        where TRange : IRange<T> => Collect(Within(range), new PositionSink(Search.Tree.Positions, destination)).Count;

    /// <inheritdoc cref="CopyIndicesTo{TRange}"/>
    public int CopyIndicesTo(Shape range, Span<int> destination) => Collect(Within(range), new PositionSink(Search.Tree.Positions, destination)).Count;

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
        T[] items = Search.Items;
        foreach ((int start, int end) in Collect(default(Unconditional), new RunSink([])).Runs)
        {
            for (int i = start; i < end; i++)
            {
                yield return items[i];
            }
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Adds a condition that is made anew each time that the query runs.</summary>
    internal PointQuery<T> Narrow(Func<IRange<T>> condition) => new(Search, _condition is not { } earlier ? condition : () => earlier().And(condition()));

    internal T? FirstInside<TRange>(TRange range)
        where TRange : IRange<T> => First(Within(range));

    internal TSink Fold<TRange, TSink>(TRange range, TSink sink)
        where TRange : IRange<T>
        where TSink : struct, IHitSink => Collect(Within(range), sink);

    internal TSink Fold<TSink>(Shape shape, TSink sink)
        where TSink : struct, IHitSink => Collect(Within(shape), sink);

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

    private T? First<TFilter>(TFilter filter)
        where TFilter : struct, IFilter => Collect(filter, default(FirstSink)) is { IsSatisfied: true, Point: var point } ? Search.Items[point] : default;

    private QueryStats Stats<TFilter>(TFilter filter)
        where TFilter : struct, IFilter
    {
        var walk = default(DepthFirst<CountSink>);
        List<string> unheld = [];
        Work work = Run(ref filter, ref walk, unheld);
        return new(walk.Sink.Count, Search.Items.Length, work, [.. unheld.Distinct()]);
    }

    [MethodImpl(AggressiveInlining)]
    private TSink Collect<TFilter, TSink>(TFilter filter, TSink sink)
        where TFilter : struct, IFilter
        where TSink : struct, IHitSink, allows ref struct
    {
        var walk = new DepthFirst<TSink>(sink);
        Run(ref filter, ref walk, null);
        return walk.Sink;
    }

    [MethodImpl(AggressiveInlining)]
    private Work Run<TFilter, TWalk>(scoped ref TFilter filter, scoped ref TWalk walk, List<string>? unheld)
        where TFilter : struct, IFilter
        where TWalk : struct, IWalk, allows ref struct
    {
        if (_condition is null)
        {
            return filter.Run(Search, ref walk, unheld);
        }

        var all = new InRange<IRange<T>>(filter.Boxed() is { } range ? _condition().And(range) : _condition());
        return all.Run(Search, ref walk, unheld);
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
