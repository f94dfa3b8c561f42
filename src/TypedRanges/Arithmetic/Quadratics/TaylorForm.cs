namespace TypedRanges.CompilerServices;

/// <summary>A function on some cells. At an offset h from the middle of a cell's box, it is within the remainder of value + Σ slope[i]·h[i].</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly ref struct TaylorForm<TLanes>(Rows<TLanes> rows)
    where TLanes : struct, ILanes<TLanes>
{
    public const int RowCount = 2 + Coordinates.Capacity;

    private readonly Rows<TLanes> _rows = rows;

    public TLanes Value
    {
        [MethodImpl(AggressiveInlining)]
        get => _rows[0];

        [MethodImpl(AggressiveInlining)]
        set => _rows[0] = value;
    }

    public TLanes Remainder
    {
        [MethodImpl(AggressiveInlining)]
        get => _rows[1];

        [MethodImpl(AggressiveInlining)]
        set => _rows[1] = value;
    }

    public Rows<TLanes> Slopes
    {
        [MethodImpl(AggressiveInlining)]
        get => _rows.From(2);
    }

    /// <summary>Bounds the function in boxes of some half-widths, on three axes or more.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Bound(Rows<TLanes> reaches, nint axes, out TLanes least, out TLanes greatest)
    {
        Rows<TLanes> slopes = Slopes;
        TLanes spread = TLanes.MultiplyAdd(slopes[0].Abs(), reaches[0], Remainder) + TLanes.MultiplyAdd(slopes[1].Abs(), reaches[1], slopes[2].Abs() * reaches[2]);
        for (nint axis = 3; axis < axes; axis++)
        {
            spread = TLanes.MultiplyAdd(slopes[axis].Abs(), reaches[axis], spread);
        }

        least = Value - spread;
        greatest = Value + spread;
    }
}
