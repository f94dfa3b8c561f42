namespace TypedRanges.CompilerServices;

/// <summary>A range's arithmetic, written once for every kind of value. It knows nothing of trees, and may leave any lane undecided.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IRoutine
{
    /// <summary>Tests one vector of points or of cells.</summary>
    Verdict Test<TValue>(Block<TValue> block)
        where TValue : struct, IArithmetic<TValue>;
}
