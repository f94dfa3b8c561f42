using TypedRanges.Kernels;

namespace TypedRanges.CompilerServices;

/// <summary>
/// What the generator writes, beside a routine, for a lambda that is not a range: a number, or a condition on two items. A function
/// of one item has it on the right, and an empty <see cref="ValueTuple"/> on the left.
/// </summary>
/// <typeparam name="TLeft">The first item's type.</typeparam>
/// <typeparam name="TRight">The last item's type.</typeparam>
/// <typeparam name="TResult">Bool or double.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IFunction<TLeft, TRight, TResult>
{
    /// <summary>What a search must know of its routine.</summary>
    FunctionFacts Facts { get; }

    /// <summary>Finds each variable's column, in the index of its item.</summary>
    void Bind(SlotBinder left, SlotBinder right);

    /// <summary>The lambda itself.</summary>
    TResult Invoke(TLeft left, TRight right);
}

/// <summary>What a search must know of a function's routine. By default there is none to run.</summary>
/// <param name="slots">The number of its variables.</param>
/// <param name="rightSlots">How many of those are the last item's. They come first.</param>
/// <param name="twins">The variables that it reads only in their difference, as a digit of four bits for each slot.</param>
/// <param name="comparisons">The number of its comparisons.</param>
/// <param name="isReproducible">Whether arithmetic on doubles gives the lambda's very values.</param>
/// <param name="repeats">Whether a variable repeats within a value.</param>
/// <param name="isPartial">Whether it has a condition that only the lambda can decide.</param>
/// <param name="isSymmetric">Whether what it says of two items holds with their places exchanged.</param>
/// <param name="isReady">False where computing a parameter threw. The routine may not be run then.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct FunctionFacts(
    int slots, int rightSlots, ulong twins, int comparisons, bool isReproducible, bool repeats, bool isPartial, bool isSymmetric, bool isReady)
{
    internal int Slots => slots;

    internal int RightSlots => rightSlots;

    internal ulong Twins => twins;

    internal Traits Traits => new(comparisons, isReproducible, repeats, isPartial) { Expands = false };

    /// <summary>A routine that is never run says nothing wrong of either order.</summary>
    internal bool IsSymmetric => isSymmetric || !isReady;

    internal bool IsReady => isReady;
}
