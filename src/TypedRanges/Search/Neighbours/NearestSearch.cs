using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>
/// Finds the nearest items at any distance that a double can hold. Where squares overflow or underflow, it finds those items
/// again with the distances scaled by a power of two, which changes no digit. The index's file must be held.
/// </summary>
/// <param name="state">The index.</param>
/// <param name="range">Null if every point counts.</param>
/// <param name="target">The point to be near.</param>
/// <param name="maxDistance">The greatest distance that counts.</param>
/// <param name="excluded">A place to leave out, or a negative number.</param>
internal readonly ref struct NearestSearch<T>(IndexState<T> state, IRange<T>? range, ReadOnlySpan<double> target, double maxDistance, int excluded = -1)
{
    /// <summary>A coordinate above this differs from any other by more than the least safe distance.</summary>
    private const double LeastSafeCoordinate = 1e-120;

    private readonly ReadOnlySpan<double> _target = target;

    /// <summary>Whether two squares with the same root are still put in their own order, and not in that of their positions.</summary>
    public bool RanksSquares { get; init; }

    /// <inheritdoc cref="BestFirst{T, TScore}.FetchesItems"/>
    public bool FetchesItems { get; init; }

    /// <summary>Fills some room, nearest first, with the distances as the values.</summary>
    /// <returns>How many there are.</returns>
    [MethodImpl(AggressiveInlining)]
    public int Find(in RankingRoom room)
    {
        if (room.Wanted == 0)
        {
            return 0;
        }

        if (maxDistance < Gaps.LeastSafe)
        {
            return Find(in room, Gaps.Zoom);
        }

        Span<Ranked> found = room.Entries[..Find(in room, scale: 1)];
        return IsSafe(found) ? found.Length : Mend(found);
    }

    /// <summary>Whether some distances, in order, were not changed by their squares' overflow or underflow.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool IsSafe(ReadOnlySpan<Ranked> found) =>
        found.IsEmpty || (found[^1].Value < double.PositiveInfinity && (found[0].Value >= Gaps.LeastSafe || !MayUnderflow()));

    [MethodImpl(AggressiveInlining)]
    private bool MayUnderflow()
    {
        bool isSmall = false;
        foreach (double coordinate in _target)
        {
            isSmall |= Math.Abs(coordinate) < LeastSafeCoordinate;
        }

        return isSmall;
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private int Mend(Span<Ranked> found)
    {
        (int tiny, int finite, bool areExact) = (0, 0, true);
        foreach (Ranked entry in found)
        {
            tiny += entry.Value < Gaps.LeastSafe ? 1 : 0;
            finite += entry.Value < double.PositiveInfinity ? 1 : 0;
            areExact = areExact && (entry.Value >= Gaps.LeastSafe || IsAtTarget(entry.Place));
        }

        if (!areExact)
        {
            FindAgain(found[..tiny], kept: 0, Gaps.Zoom);
        }

        return finite == found.Length ? finite : FindAgain(found, finite, 1 / Gaps.Zoom);
    }

    private bool IsAtTarget(int place)
    {
        (Part part, int point) = state.Locate(place);
        bool isSame = true;
        for (int column = 0; column < _target.Length; column++)
        {
            isSame &= part.Tree.CoordinateOf(point, column) == _target[column];
        }

        return isSame;
    }

    /// <summary>Replaces all but the first few entries.</summary>
    private int FindAgain(Span<Ranked> found, int kept, double scale)
    {
        using var room = new RankingRoom(stackalloc Ranked[RankingRoom.OnStack], found.Length);
        int count = Math.Max(kept, Find(in room, scale));
        room.Entries[kept..count].CopyTo(found[kept..]);
        return count;
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private int Find(scoped in RankingRoom room, double scale)
    {
        // Where the limit's own square overflows, so may that of a point within it.
        double limit = maxDistance * scale;
        double square = limit * limit * (1 + (4 * Margins.DoubleUlp));
        limit = double.IsFinite(square) ? limit : double.PositiveInfinity;
        Unsafe.SkipInit(out Shortlist.Scratch scratch);
        var list = new Shortlist(ref scratch, in room, state.Parts, takesRoots: !RanksSquares, RanksSquares ? square : limit);
        var search = new BestFirst<T, Distances<T>>(new(_target, scale), list) { Excluded = excluded, FetchesItems = FetchesItems };
        search.Search(state, range);
        int count = search.List.Finish();
        for (int i = count - 1; (RanksSquares || scale != 1) && i >= 0; i--)
        {
            double distance = RanksSquares ? Math.Sqrt(room.Entries[i].Value) : room.Entries[i].Value;
            room.Entries[i] = room.Entries[i] with { Value = distance / scale };
            count = distance > limit ? i : count;
        }

        return count;
    }
}
