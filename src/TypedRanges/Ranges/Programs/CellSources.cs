namespace TypedRanges.Programs;

/// <summary>Where the interval machine reads from: each kind of block, behind one face.</summary>
internal interface ICellSource
{
    Interval<TLanes> Read<TLanes>(int slot)
        where TLanes : struct, ILanes<TLanes>;

    Interval<TLanes> Bound<TLanes>(int slot)
        where TLanes : struct, ILanes<TLanes>;

    /// <summary>Runs another range's kernel on the same block.</summary>
    Verdict Test<TLanes>(IRangeKernel kernel, int firstSlot)
        where TLanes : struct, ILanes<TLanes>;
}

internal readonly ref struct PointSource(PointBlock points) : ICellSource
{
    private readonly PointBlock _points = points;

    [MethodImpl(AggressiveInlining)]
    Interval<TLanes> ICellSource.Read<TLanes>(int slot) => _points.Read<TLanes>(slot).ToInterval();

    Interval<TLanes> ICellSource.Bound<TLanes>(int slot) => Interval<TLanes>.Anything;

    Verdict ICellSource.Test<TLanes>(IRangeKernel kernel, int firstSlot) => kernel.TestPoints<TLanes>(_points.Skip(firstSlot));
}

internal readonly ref struct BoxSource(CellBlock cells) : ICellSource
{
    private readonly CellBlock _cells = cells;

    [MethodImpl(AggressiveInlining)]
    Interval<TLanes> ICellSource.Read<TLanes>(int slot) => _cells.Read<TLanes>(slot);

    Interval<TLanes> ICellSource.Bound<TLanes>(int slot) => Interval<TLanes>.Anything;

    Verdict ICellSource.Test<TLanes>(IRangeKernel kernel, int firstSlot) => kernel.TestCells<TLanes>(_cells.Skip(firstSlot));
}

internal readonly ref struct EnclosedSource(EnclosedCells cells) : ICellSource
{
    private readonly EnclosedCells _cells = cells;

    [MethodImpl(AggressiveInlining)]
    Interval<TLanes> ICellSource.Read<TLanes>(int slot) => _cells.Read<TLanes>(slot);

    Interval<TLanes> ICellSource.Bound<TLanes>(int slot) => _cells.Bound<TLanes>(slot);

    Verdict ICellSource.Test<TLanes>(IRangeKernel kernel, int firstSlot) => kernel.TestEnclosedCells<TLanes>(_cells.Skip(firstSlot));
}
