namespace TypedRanges.CompilerServices;

/// <summary>
/// The cells of a batch of nodes, one in each lane, in the coordinates of their frame. Each step of a bound is a short loop over
/// the whole batch. One node's steps would wait for each other, and leave most of the processor idle.
/// </summary>
/// <param name="rows">Has <see cref="RowCount"/> rows.</param>
/// <param name="count">The lanes in use.</param>
[method: MethodImpl(AggressiveInlining)]
internal readonly ref struct CellShapes<TLanes>(Rows<TLanes> rows, nint count)
    where TLanes : struct, ILanes<TLanes>
{
    public const int RowCount = FirstForm + (2 * TaylorForm<TLanes>.RowCount) + 2;

    /// <summary>The rows from a middle to its half-width.</summary>
    public const int FirstReach = Coordinates.Capacity;

    private const int FirstForm = (2 * Coordinates.Capacity) + (2 * LocalFrame.MaxPolynomials);

    private readonly Rows<TLanes> _rows = rows;

    public nint Count { get; } = count;

    /// <summary>The middles of the boxes, on each of a <see cref="Residue"/>'s axes.</summary>
    [MethodImpl(AggressiveInlining)]
    public Rows<TLanes> Middles(nint lane) => _rows.From(0, lane);

    /// <summary>Their half-widths.</summary>
    [MethodImpl(AggressiveInlining)]
    public Rows<TLanes> Reaches(nint lane) => _rows.From(FirstReach, lane);

    /// <summary>For each polynomial of the frame, the middles of its intervals and their half-widths.</summary>
    [MethodImpl(AggressiveInlining)]
    public Rows<TLanes> Enclosures(nint lane) => _rows.From(2 * Coordinates.Capacity, lane);

    /// <summary>Two more rows for a part to work in.</summary>
    [MethodImpl(AggressiveInlining)]
    public Rows<TLanes> Spare(nint lane) => _rows.From(RowCount - 2, lane);

    /// <summary>One of the two forms that a part is working on.</summary>
    [MethodImpl(AggressiveInlining)]
    public TaylorForm<TLanes> Form(nint index, nint lane) => new(_rows.From(FirstForm + (index * TaylorForm<TLanes>.RowCount), lane));
}
