namespace TypedRanges.CompilerServices;

/// <summary>As <see cref="IRoutine"/>, for a number that depends on one item or on two.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IValueRoutine
{
    /// <summary>Computes one vector of values, or of bounds on them.</summary>
    /// <param name="left">Holds the first item's variables, if there are two.</param>
    /// <param name="block">Holds the last item's, and makes the comparisons.</param>
    TValue Compute<TValue>(Block<TValue> left, Block<TValue> block)
        where TValue : struct, IArithmetic<TValue>;
}
