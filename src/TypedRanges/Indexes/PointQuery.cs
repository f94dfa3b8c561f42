using System.Collections;
using TypedRanges.Programs;
using TypedRanges.Search;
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

    private volatile IndexState<T>? _state;

    internal PointQuery(IndexState<T> state) => (_index, _state) = (this, state);

    private PointQuery(PointQuery<T> index, Func<IRange<T>>? condition) => (_index, _condition) = (index, condition);

    /// <summary>The index as it is now. A live one replaces it, so each call reads it once.</summary>
    internal IndexState<T> State
    {
        get => _index._state!;
        private protected set => _state = value;
    }

    /// <summary>Counts the items, without enumerating them.</summary>
    public int Count() => _condition is null ? State.Count : Collect(State, default(Unconditional), default(CountSink)).Count;

    /// <summary>Counts the items inside a range. A cell that is wholly inside is counted without visiting its points.</summary>
    public int Count<TRange>(TRange range)
        where TRange : IRange<T> => Collect(State, Within(range), default(CountSink)).Count;

    /// <summary>Counts the items inside a shape.</summary>
    public int Count(Shape shape) => Collect(State, Within(shape), default(CountSink)).Count;

    /// <summary>Whether there is any item.</summary>
    public bool Any() => Collect(State, default(Unconditional), default(FirstSink)).IsSatisfied;

    /// <summary>Whether any item is inside a range. It stops at the first.</summary>
    public bool Any<TRange>(TRange range)
        where TRange : IRange<T> => Collect(State, Within(range), default(FirstSink)).IsSatisfied;

    /// <summary>Whether any item is inside a shape.</summary>
    public bool Any(Shape shape) => Collect(State, Within(shape), default(FirstSink)).IsSatisfied;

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
        IndexState<T> state = State;
        foreach ((int start, int end) in Runs(state))
        {
            for (int place = start; place < end; place++)
            {
                yield return state.ItemAt(place);
            }
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Adds a condition that is made anew each time that the query runs.</summary>
    internal PointQuery<T> Narrow(Func<IRange<T>> condition) => new(_index, _condition is not { } earlier ? condition : () => earlier().And(condition()));

    /// <summary>The places of the items, in no set order.</summary>
    internal List<(int Start, int End)> Runs(IndexState<T> state) => Collect(state, default(Unconditional), new RunSink([])).Runs;

    internal IndexCell[] ListCells()
    {
        (IndexState<T> state, List<ListedCell> cells, Unconditional all) = (State, [], default);
        using MappedFile.Lease lease = MappedFile.Hold(state.File);
        var walk = new CellListing(cells, opensAll: _condition is null);
        Run(state, ref all, ref walk, null);
        return [.. cells.Select(cell => new IndexCell(cell, state.File))];
    }

    internal T? FirstInside<TRange>(TRange range)
        where TRange : IRange<T> => First(Within(range));

    internal TSink Fold<TRange, TSink>(TRange range, TSink sink)
        where TRange : IRange<T>
        where TSink : struct, IHitSink => Collect(State, Within(range), sink);

    internal TSink Fold<TSink>(Shape shape, TSink sink)
        where TSink : struct, IHitSink => Collect(State, Within(shape), sink);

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
    private PointQuery<T> Frozen() => new(new PointQuery<T>(State), _condition);

    private T? First<TFilter>(TFilter filter)
        where TFilter : struct, IFilter
    {
        IndexState<T> state = State;
        return Collect(state, filter, default(FirstSink)) is { IsSatisfied: true, Place: var place } ? state.ItemAt(place) : default;
    }

    [MethodImpl(AggressiveInlining)]
    private int CopyIndices<TFilter>(TFilter filter, Span<int> destination)
        where TFilter : struct, IFilter
    {
        IndexState<T> state = State;
        return state.Added <= int.MaxValue
            ? Collect(state, filter, new PositionSink(destination)).Count
            : throw new InvalidOperationException("More items have been added to this live index than an int can number. Enumerate a Where query, or build a new index from this one.");
    }

    private QueryStats Stats<TFilter>(TFilter filter)
        where TFilter : struct, IFilter
    {
        var walk = default(DepthFirst<CountSink>);
        List<string> unheld = [];
        IndexState<T> state = State;
        Work work = Run(state, ref filter, ref walk, unheld);
        return new(walk.Sink.Count, state.Count, work, [.. unheld.Distinct()]);
    }

    [MethodImpl(AggressiveInlining)]
    private TSink Collect<TFilter, TSink>(IndexState<T> state, TFilter filter, TSink sink)
        where TFilter : struct, IFilter
        where TSink : struct, IHitSink, allows ref struct
    {
        var walk = new DepthFirst<TSink>(sink);
        Run(state, ref filter, ref walk, null);
        return walk.Sink;
    }

    [MethodImpl(AggressiveInlining)]
    private Work Run<TFilter, TWalk>(IndexState<T> state, scoped ref TFilter filter, scoped ref TWalk walk, List<string>? unheld)
        where TFilter : struct, IFilter
        where TWalk : struct, IWalk, allows ref struct
    {
        if (_condition is null)
        {
            return filter.Run(state, ref walk, unheld);
        }

        var all = new InRange<IRange<T>>(filter.Boxed() is { } range ? _condition().And(range) : _condition());
        return all.Run(state, ref walk, unheld);
    }

    /// <summary>What one call adds to the query's conditions. Alone, it is run without being boxed.</summary>
    private interface IFilter
    {
        IRange<T>? Boxed();

        Work Run<TWalk>(IndexState<T> state, scoped ref TWalk walk, List<string>? unheld)
            where TWalk : struct, IWalk, allows ref struct;
    }

    private readonly struct Unconditional : IFilter
    {
        public IRange<T>? Boxed() => null;

        Work IFilter.Run<TWalk>(IndexState<T> state, scoped ref TWalk walk, List<string>? unheld)
        {
            var everything = default(Everything<T>);
            return state.Run(ref everything, ref walk, unheld);
        }
    }

    private struct InRange<TRange>(TRange range) : IFilter
        where TRange : IRange<T>
    {
        private TRange _range = range;

        public readonly IRange<T>? Boxed() => _range;

        [MethodImpl(AggressiveInlining)]
        public Work Run<TWalk>(IndexState<T> state, scoped ref TWalk walk, List<string>? unheld)
            where TWalk : struct, IWalk, allows ref struct
        {
            // Through an interface, each call of a kernel would be a generic virtual one.
            if (!typeof(TRange).IsValueType && (_range is Formula<T> formula ? formula.Range : _range as InterpretedRange<T>?) is { } interpreted)
            {
                return state.Run(ref interpreted, ref walk, unheld);
            }

            return state.Run(ref _range, ref walk, unheld);
        }
    }

    private readonly struct InShape(Shape shape) : IFilter
    {
        public IRange<T>? Boxed() => shape.On<T>();

        Work IFilter.Run<TWalk>(IndexState<T> state, scoped ref TWalk walk, List<string>? unheld) => shape.Run(state, ref walk);
    }
}
