namespace TypedRanges.Search;

/// <summary>The nearest points seen so far.</summary>
internal interface INeighbours
{
    int Count { get; }

    /// <summary>The greatest squared distance at which a point would be kept. One that only ties is not.</summary>
    double Reach { get; }

    void Offer(double distance, int point);

    /// <summary>How many are at less than a squared distance.</summary>
    int CountBelow(double distance);

    /// <summary>Gives the items that were found, nearest first. Nothing may be offered afterwards.</summary>
    void Drain<T>(IndexState<T> state, Span<T> nearest);
}

/// <summary>Any number of neighbours, in a heap with the farthest on top.</summary>
/// <param name="heap">Room for as many as are wanted: at least one.</param>
/// <param name="reach">The greatest squared distance that counts.</param>
internal ref struct Neighbours(Span<(double Distance, int Point)> heap, double reach) : INeighbours
{
    private readonly Span<(double Distance, int Point)> _heap = heap;

    public int Count { get; private set; }

    public double Reach { get; private set; } = reach;

    [MethodImpl(AggressiveInlining)]
    public void Offer(double distance, int point)
    {
        if (distance > Reach)
        {
            return;
        }

        if (Count == _heap.Length)
        {
            Sink((distance, point));
        }
        else
        {
            int at = Count++;
            for (; at > 0 && _heap[(at - 1) / 2].Distance < distance; at = (at - 1) / 2)
            {
                _heap[at] = _heap[(at - 1) / 2];
            }

            _heap[at] = (distance, point);
        }

        Reach = Count == _heap.Length ? Math.BitDecrement(_heap[0].Distance) : Reach;
    }

    public readonly int CountBelow(double distance)
    {
        int count = 0;
        foreach ((double Distance, int Point) entry in _heap[..Count])
        {
            count += entry.Distance < distance ? 1 : 0;
        }

        return count;
    }

    public void Drain<T>(IndexState<T> state, Span<T> nearest)
    {
        while (Count > 0)
        {
            nearest[--Count] = state.ItemAt(_heap[0].Point);
            Sink(_heap[Count]);
        }
    }

    /// <summary>Puts an entry in place of the top one.</summary>
    [MethodImpl(AggressiveInlining)]
    private readonly void Sink((double Distance, int Point) entry)
    {
        int at = 0;
        for (int child = 1; child < Count; at = child, child = (2 * child) + 1)
        {
            child += child + 1 < Count && _heap[child + 1].Distance > _heap[child].Distance ? 1 : 0;
            if (_heap[child].Distance <= entry.Distance)
            {
                break;
            }

            _heap[at] = _heap[child];
        }

        _heap[at] = entry;
    }
}
