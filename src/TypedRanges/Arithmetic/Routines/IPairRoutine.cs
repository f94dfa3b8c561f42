namespace TypedRanges.CompilerServices;

/// <summary>As <see cref="IRoutine"/>, for a condition on two items.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IPairRoutine
{
    /// <summary>Tests one vector of pairs: of points, of cells, or of a point and a cell.</summary>
    /// <param name="left">Holds the first item's variables.</param>
    /// <param name="block">Holds the second's, and makes the comparisons.</param>
    Verdict Test<TValue>(Block<TValue> left, Block<TValue> block)
        where TValue : struct, IArithmetic<TValue>;
}
