namespace TypedRanges.CompilerServices;

/// <summary>The boxes of one vector of cells.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct CellBlock
{
    private readonly ref double _least;
    private readonly ref double _greatest;
    private readonly ref int _slots;
    private readonly int _margin;

    /// <param name="least">The first lane's first lower bound.</param>
    /// <param name="greatest">The first lane's first upper bound.</param>
    /// <param name="slots">Each slot's offset from those, or <see cref="SlotBinder.NotHeld"/>.</param>
    /// <param name="margin">The bits of the margin, if the bounds are floats.</param>
    [MethodImpl(AggressiveInlining)]
    internal CellBlock(ref double least, ref double greatest, ref int slots, int margin = 0)
    {
        _margin = margin;
        _least = ref least;
        _greatest = ref greatest;
        _slots = ref slots;
    }

    /// <summary>Bounds a slot, which must be below the kernel's <see cref="IRangeKernel.SlotCount"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public Interval<TLanes> Read<TLanes>(int slot)
        where TLanes : struct, ILanes<TLanes>
    {
        int offset = Slot(slot);
        return typeof(TLanes) != typeof(Singles256) && offset == SlotBinder.NotHeld
            ? Interval<TLanes>.Anything
            : Interval<TLanes>.FromBounds(TLanes.Load(in Unsafe.Add(ref _least, offset), _margin), TLanes.Load(in Unsafe.Add(ref _greatest, offset), _margin));
    }

    [MethodImpl(AggressiveInlining)]
    internal int Slot(int slot) => Unsafe.Add(ref _slots, slot);

    [MethodImpl(AggressiveInlining)]
    internal CellBlock Skip(int slots) => new(ref _least, ref _greatest, ref Unsafe.Add(ref _slots, slots), _margin);
}
