using TypedRanges.Programs;

namespace TypedRanges.Shapes;

/// <summary>A region of coordinates, as a range over the items of whatever index runs it.</summary>
internal readonly struct ShapeRange<T, TRegion>(TRegion region, string name, int dimensions) : IRange<T>, IInterpreted
    where TRegion : IRange<Coordinates>
{
    private readonly TRegion _region = region;

    public int Degree => Region.Degree;

    public int InequalityCount => Region.InequalityCount;

    public IReadOnlyList<string> Variables => [];

    public int SlotCount => Region.SlotCount;

    public bool IsReady => true;

    public Interpreter? Interpreter => typeof(TRegion) == typeof(InterpretedRange<Coordinates>) ? Unsafe.As<TRegion, InterpretedRange<Coordinates>>(ref Region).Interpreter : null;

    private ref TRegion Region => ref Unsafe.AsRef(in _region);

    public bool Contains(T point) =>
        throw new InvalidOperationException($"The shape {name} takes its meaning from an index. Query one, or call Shape.Contains with the item's coordinates.");

    public bool Decide(T item, in Coordinates coordinates) => Region.Contains(coordinates);

    public void Bind(SlotBinder binder) => Region.Bind(binder.ByPosition(dimensions, name));

    public void Expand(Expansion frame) => Region.Expand(frame);

    [MethodImpl(AggressiveInlining)]
    Verdict IRangeKernel.TestPoints<TLanes>(PointBlock points) => Region.TestPoints<TLanes>(points);

    [MethodImpl(AggressiveInlining)]
    Verdict IRangeKernel.TestCells<TLanes>(CellBlock cells) => Region.TestCells<TLanes>(cells);

    Verdict IRangeKernel.TestEnclosedCells<TLanes>(EnclosedCells cells) => Region.TestEnclosedCells<TLanes>(cells);

    public override string ToString() => name;
}
