namespace TypedRanges.CompilerServices;

/// <summary>As <see cref="CellBlock"/>, with bounds for the range's polynomial parts too.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct EnclosedCells
{
    private readonly CellBlock _cells;

    internal EnclosedCells(CellBlock cells) => _cells = cells;

    /// <summary>Bounds a variable by the boxes.</summary>
    [MethodImpl(AggressiveInlining)]
    public Interval<TLanes> Read<TLanes>(int slot)
        where TLanes : struct, ILanes<TLanes> => _cells.Read<TLanes>(slot);

    /// <summary>Bounds the polynomial part that <see cref="Expansion.Keep"/> put in a slot.</summary>
    [MethodImpl(AggressiveInlining)]
    public Interval<TLanes> Bound<TLanes>(int slot)
        where TLanes : struct, ILanes<TLanes> => _cells.Read<TLanes>(slot);
}
