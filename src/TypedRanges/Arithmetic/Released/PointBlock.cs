namespace TypedRanges.CompilerServices;

/// <summary>The coordinates of one vector of points, for a range that has no <see cref="IRoutine"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct PointBlock
{
    private readonly ref double _tile;
    private readonly ref int _slots;

    /// <param name="tile">The first lane's first coordinate.</param>
    /// <param name="slots">Each slot's offset from it.</param>
    [MethodImpl(AggressiveInlining)]
    internal PointBlock(ref double tile, ref int slots)
    {
        _tile = ref tile;
        _slots = ref slots;
    }

    /// <summary>Reads one of the range's variables.</summary>
    [MethodImpl(AggressiveInlining)]
    public TLanes Read<TLanes>(int slot)
        where TLanes : struct, ILanes<TLanes> => TLanes.Load(in Unsafe.Add(ref _tile, (uint)Unsafe.Add(ref _slots, slot)));
}
