namespace TypedRanges.CompilerServices;

/// <summary>The boxes of one vector of cells, for a range that has no <see cref="IRoutine"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct CellBlock
{
    private readonly ref double _least;
    private readonly ref double _greatest;
    private readonly ref int _slots;

    /// <param name="least">The first lane's first lower bound.</param>
    /// <param name="greatest">The first lane's first upper bound.</param>
    /// <param name="slots">Each slot's offset from those. A negative one has no bounds.</param>
    [MethodImpl(AggressiveInlining)]
    internal CellBlock(ref double least, ref double greatest, ref int slots)
    {
        _least = ref least;
        _greatest = ref greatest;
        _slots = ref slots;
    }

    /// <summary>Bounds one of the range's slots.</summary>
    [MethodImpl(AggressiveInlining)]
    public Interval<TLanes> Read<TLanes>(int slot)
        where TLanes : struct, ILanes<TLanes>
    {
        int offset = Unsafe.Add(ref _slots, slot);
        return offset < 0
            ? Interval<TLanes>.Anything
            : Interval<TLanes>.FromBounds(TLanes.Load(in Unsafe.Add(ref _least, offset)), TLanes.Load(in Unsafe.Add(ref _greatest, offset)));
    }
}
