namespace TypedRanges.Search;

/// <summary>The range of a query that has no condition.</summary>
internal readonly struct Everything<T> : IRangeKernel<T>
{
    public int SlotCount => 0;

    public bool IsReady => true;

    public bool Decide(T item, in Coordinates coordinates) => true;

    public void Bind(SlotBinder binder)
    {
    }

    public void Expand(Expansion frame)
    {
    }

    public Verdict TestPoints<TLanes>(PointBlock points)
        where TLanes : struct, ILanes<TLanes> => Verdict.Of(true);

    public Verdict TestCells<TLanes>(CellBlock cells)
        where TLanes : struct, ILanes<TLanes> => Verdict.Of(true);

    public Verdict TestEnclosedCells<TLanes>(EnclosedCells cells)
        where TLanes : struct, ILanes<TLanes> => Verdict.Of(true);
}
