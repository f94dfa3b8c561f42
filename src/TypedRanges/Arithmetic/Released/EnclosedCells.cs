namespace TypedRanges.CompilerServices;

/// <summary>One vector of cells, each with a box and with an interval for each polynomial of their frame.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct EnclosedCells
{
    private readonly ref readonly CellGeometry _geometry;
    private readonly CellBlock _boxes;

    [MethodImpl(AggressiveInlining)]
    internal EnclosedCells(CellBlock boxes, ref readonly CellGeometry geometry)
    {
        _boxes = boxes;
        _geometry = ref geometry;
    }

    /// <summary>Bounds a variable by the boxes.</summary>
    [MethodImpl(AggressiveInlining)]
    public Interval<TLanes> Read<TLanes>(int slot)
        where TLanes : struct, ILanes<TLanes> => _boxes.Read<TLanes>(slot);

    /// <summary>Bounds the polynomial part that <see cref="Expansion.Keep"/> put in a slot.</summary>
    [MethodImpl(AggressiveInlining)]
    public Interval<TLanes> Bound<TLanes>(int slot)
        where TLanes : struct, ILanes<TLanes> => _boxes.Slot(slot) == Expansion.NoBounds ? Interval<TLanes>.Anything : _geometry.Bound<TLanes>(_boxes.Slot(slot));

    [MethodImpl(AggressiveInlining)]
    internal EnclosedCells Skip(int slots) => new(_boxes.Skip(slots), in _geometry);
}
