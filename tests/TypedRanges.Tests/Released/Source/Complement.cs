using TypedRanges;
using TypedRanges.CompilerServices;

namespace ReleasedLibrary;

/// <summary>A range that no generator wrote. It passes on only the members that the release had.</summary>
public sealed class Complement<T>(IRange<T> inner) : IRange<T>
{
    public int Degree => inner.Degree;

    public int InequalityCount => inner.InequalityCount;

    public IReadOnlyList<string> Variables => inner.Variables;

    public int SlotCount => inner.SlotCount;

    public bool IsReady => inner.IsReady;

    public bool Contains(T point) => !inner.Contains(point);

    public bool Decide(T item, in Coordinates coordinates) => !inner.Decide(item, in coordinates);

    public void Bind(SlotBinder binder) => inner.Bind(binder);

    public void Expand(Expansion frame) => inner.Expand(frame);

    public Verdict TestPoints<TLanes>(PointBlock points)
        where TLanes : struct, ILanes<TLanes> => !inner.TestPoints<TLanes>(points);

    public Verdict TestCells<TLanes>(CellBlock cells)
        where TLanes : struct, ILanes<TLanes> => !inner.TestCells<TLanes>(cells);

    public Verdict TestEnclosedCells<TLanes>(EnclosedCells cells)
        where TLanes : struct, ILanes<TLanes> => !inner.TestEnclosedCells<TLanes>(cells);

    public override string ToString() => $"complement of ({inner})";
}
