using TypedRanges.Functions;
using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Finds the items for which a lambda or a formula is least.</summary>
/// <remarks>
/// Where the best lie together, as around a point, a few leaves settle it. Where they lie along a line or a surface, thousands of
/// leaves all have the best bound, and their order gains nothing. So after a few, the value to beat becomes a range, and an ordinary
/// <see cref="Walk"/> finds what is inside that: in long lists, in floats, and with centred forms.
/// </remarks>
internal sealed class Ranking<T> : IRangeKernel<T>
{
    /// <summary>The blocks of points that are searched best first, beside those that it takes to fill the list.</summary>
    private const int Budget = 24;

    private readonly IndexState<T> _state;
    private readonly ValueFunction<ValueTuple, T> _function;
    private readonly int[]? _slots;
    private readonly double _sign;
    private IRange<T>? _range;
    private ArraySegment<double> _limit;

    /// <param name="state">The index.</param>
    /// <param name="range">Null if every point counts.</param>
    /// <param name="function">The number.</param>
    /// <param name="sign">One, or minus one to find the largest. The results have their values times this.</param>
    [MethodImpl(AggressiveInlining)]
    public Ranking(IndexState<T> state, IRange<T>? range, ValueFunction<ValueTuple, T> function, double sign) =>
        (_state, _range, _function, _sign, _slots) = (state, range, function, sign, function.Bind([], state.Columns));

    /// <summary>Whether every search asks the function about every item.</summary>
    public bool Scans => _slots is null;

    /// <summary>Fills some room, best first. The index's file must be held.</summary>
    /// <returns>How many there are.</returns>
    [MethodImpl(AggressiveOptimization)]
    public int Find(in RankingRoom room)
    {
        if (room.Wanted == 0)
        {
            return 0;
        }

        Unsafe.SkipInit(out Shortlist.Scratch scratch);
        var list = new Shortlist(ref scratch, in room, _state.Parts, takesRoots: false, double.PositiveInfinity);
        var search = new BestFirst<T, FunctionScore<T>>(new(_function, _slots, _sign), list)
        {
            Budget = Scans ? int.MaxValue : Budget + (room.Wanted / 4),
            FetchesItems = true,
        };
        search.Search(_state, _range);
        if (search.HasStopped)
        {
            search.Resume();
            search.List.Restart();
            Walk(ref search);
        }

        _state.File?.ThrowIfDisposed();
        return search.List.Finish();
    }

    bool IRangeKernel.AddTo(KernelBuilder builder)
    {
        _limit = _function.AddCutoff(builder, _sign);
        if (_range is not null)
        {
            builder.Join(ref _range, isAnd: true);
        }

        return true;
    }

    /// <summary>The list itself turns away a value that is past the limit.</summary>
    bool IRangeKernel<T>.Decide(T item, in Coordinates coordinates) => _range?.Decide(item, in coordinates) ?? true;

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void Walk(scoped ref BestFirst<T, FunctionScore<T>> search)
    {
        Ranking<T> cutoff = this;
        Walk walk = _state.Start(ref cutoff, isLazy: true);
        (_limit[0], int offset) = (search.List.Limit, 0);
        foreach (Part<T> part in _state.Parts)
        {
            search.Enter(part, offset);
            walk.Enter(part);
            while (walk.MoveNext())
            {
                foreach (ref readonly Trial trial in walk.Found)
                {
                    if (walk.FoundPoints)
                    {
                        Offer(ref search.List, part, offset, trial.First, part.Decide(ref cutoff, _state.Globe, in trial));
                    }
                    else if (trial.Inside != 0)
                    {
                        search.Visit(trial.First / TreeNode.FanOut, trial.Inside, 0, isInside: true);
                    }
                }

                if (search.List.Limit < _limit[0])
                {
                    _limit[0] = search.List.Limit;
                    walk.Probe.Enter(part.Tree);
                }
            }

            offset += part.Tree.Count;
        }

        walk.Return();
    }

    [MethodImpl(AggressiveInlining)]
    private void Offer(scoped ref Shortlist list, Part<T> part, int offset, int first, uint points)
    {
        foreach (int point in new SetBits(points))
        {
            list.Offer(_function.Invoke(default, part.Items.Span[first + point]) * _sign, offset + first + point);
        }
    }
}
