namespace TypedRanges.CompilerServices;

/// <summary>The coordinates of one vector of points.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct PointBlock
{
    private readonly ref double _tile;
    private readonly ref int _slots;

    /// <param name="tile">The first lane's first coordinate.</param>
    /// <param name="slots">Each slot's offset from it.</param>
    /// <param name="margin">The bits of the margin, if the points are floats.</param>
    [MethodImpl(AggressiveInlining)]
    internal PointBlock(ref double tile, ref int slots, int margin = 0)
    {
        Margin = margin;
        _tile = ref tile;
        _slots = ref slots;
    }

    internal int Margin { get; }

    /// <summary>Reads a slot, which must be below the kernel's <see cref="IRangeKernel.SlotCount"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public TLanes Read<TLanes>(int slot)
        where TLanes : struct, ILanes<TLanes> => TLanes.Load(in Unsafe.Add(ref _tile, (uint)Unsafe.Add(ref _slots, slot)), Margin);

    [MethodImpl(AggressiveInlining)]
    internal PointBlock Advance(int doubles) => new(ref Unsafe.Add(ref _tile, doubles), ref _slots, Margin);

    [MethodImpl(AggressiveInlining)]
    internal PointBlock Skip(int slots) => new(ref _tile, ref Unsafe.Add(ref _slots, slots), Margin);
}
