namespace TypedRanges.CompilerServices;

/// <summary>
/// One vector of points or of cells, as a routine sees it. The routine reads its variables by slot, and numbers its
/// comparisons, since in an estimate each has a margin of its own.
/// </summary>
/// <typeparam name="TValue">The kind of value.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct Block<TValue>
    where TValue : struct, IArithmetic<TValue>
{
    private readonly ref double _least;
    private readonly nint _gap;
    private readonly ref int _slots;
    private readonly ref float _margins;

    [MethodImpl(AggressiveInlining)]
    internal Block(ref double least, nint gap, ref int slots, ref float margins)
    {
        _least = ref least;
        _gap = gap;
        _slots = ref slots;
        _margins = ref margins;
    }

    internal CellBlock Cells => new(ref _least, ref Unsafe.Add(ref _least, _gap), ref _slots);

    internal PointBlock PointsFrom(int lane) => new(ref Unsafe.Add(ref _least, lane), ref _slots);

    /// <summary>Reads a variable, or the bounds of a polynomial part that the block <see cref="Encloses"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public TValue Read(int slot) => TValue.Load(ref _least, _gap, Unsafe.Add(ref _slots, slot), slot);

    /// <summary>Whether the cells' polynomials have bounded the part in a slot.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool Encloses(int slot) => TValue.IsInterval && Unsafe.Add(ref _slots, slot) >= 0;

    /// <summary>Narrows the value of a polynomial part to its bounds, if it has any.</summary>
    [MethodImpl(AggressiveInlining)]
    public TValue Tighten(int slot, TValue part) => Encloses(slot) ? Intersect(this, slot, part) : part;

    /// <summary>Decides <c>&lt;</c> where it can.</summary>
    [MethodImpl(AggressiveInlining)]
    public Verdict Less(int comparison, TValue left, TValue right) => TValue.Less(left, right, ref Unsafe.Add(ref _margins, comparison));

    /// <summary>Decides <c>&lt;=</c> where it can.</summary>
    [MethodImpl(AggressiveInlining)]
    public Verdict LessOrEqual(int comparison, TValue left, TValue right) =>
        TValue.LessOrEqual(left, right, ref Unsafe.Add(ref _margins, comparison));

    /// <summary>Decides <c>==</c> where it can.</summary>
    [MethodImpl(AggressiveInlining)]
    public Verdict Equal(int comparison, TValue left, TValue right) =>
        LessOrEqual(comparison, left, right) & LessOrEqual(comparison, right, left);

    /// <summary>Decides the exact <c>!=</c>, which unlike C#'s is false for an undefined value.</summary>
    [MethodImpl(AggressiveInlining)]
    public Verdict Apart(int comparison, TValue left, TValue right) => Less(comparison, left, right) | Less(comparison, right, left);

    /// <summary>Few nodes come here, so the JIT's inlining budget is kept for the routine.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static TValue Intersect(Block<TValue> block, int slot, TValue part) => TValue.Intersect(part, block.Read(slot));
}
