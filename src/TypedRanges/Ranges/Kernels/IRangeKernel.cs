namespace TypedRanges.CompilerServices;

/// <summary>
/// The arithmetic of a range, which is all that a traversal needs of it. A kernel reads coordinates by slot, and
/// knows nothing of the tree or of how its cells are described. It may leave any lane undecided.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IRangeKernel
{
    /// <summary>The number of slots: one for each variable and each polynomial part of each declared range within this one.</summary>
    int SlotCount { get; }

    /// <summary>False for a default struct, and where computing a parameter threw. The tests below must not be run then.</summary>
    bool IsReady { get; }

    /// <summary>Finds the index's column for each variable.</summary>
    void Bind(SlotBinder binder);

    /// <summary>Tests a vector of points. It is called only if the index holds every variable.</summary>
    Verdict TestPoints<TLanes>(PointBlock points)
        where TLanes : struct, ILanes<TLanes>;

    /// <summary>Classifies a vector of cells as inside, outside or crossed, by their boxes.</summary>
    Verdict TestCells<TLanes>(CellBlock cells)
        where TLanes : struct, ILanes<TLanes>;

    /// <summary>Gives the coefficients of each polynomial part in a frame.</summary>
    void Expand(Expansion frame);

    /// <summary>As <see cref="TestCells"/>, with the parts bounded by the cells' polynomials too. It follows <see cref="Expand"/>.</summary>
    Verdict TestEnclosedCells<TLanes>(EnclosedCells cells)
        where TLanes : struct, ILanes<TLanes>;
}

/// <summary>A kernel, and the predicate to which it leaves the points that it cannot decide.</summary>
/// <typeparam name="T">The type of the points.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IRangeKernel<T> : IRangeKernel
{
    /// <summary>Whether an item is inside. Only shapes read its coordinates; other ranges read the item.</summary>
    bool Decide(T item, in Coordinates coordinates);
}
