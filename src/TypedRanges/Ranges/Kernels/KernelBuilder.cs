using System.Runtime.InteropServices;
using TypedRanges.Kernels;

namespace TypedRanges.CompilerServices;

/// <summary>
/// Turns a query's range into a flat list of moves: a kernel for each simple range within it, and the logic that joins their
/// answers. However a range was written or boxed, it adds itself here as its own type.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class KernelBuilder
{
    private readonly List<Move> _moves = [];
    private readonly List<Kernel> _kernels = [];
    private object[] _columns = [];
    private List<string>? _unheld;

    internal KernelBuilder()
    {
    }

    internal ReadOnlySpan<Move> Moves => CollectionsMarshal.AsSpan(_moves);

    /// <summary>One for each <see cref="Move.Test"/>, in order.</summary>
    internal ReadOnlySpan<Kernel> Kernels => CollectionsMarshal.AsSpan(_kernels);

    /// <summary>Adds a generated range.</summary>
    /// <param name="range">The range.</param>
    /// <param name="comparisons">The number of its routine's comparisons.</param>
    /// <param name="isReproducible">Whether arithmetic on doubles gives its predicate's very values.</param>
    /// <param name="repeats">Whether a variable repeats within a comparison.</param>
    /// <param name="isPartial">Whether it has a condition that only its predicate can decide.</param>
    /// <returns>True, for <see cref="IRangeKernel.AddTo"/> to return.</returns>
    [MethodImpl(AggressiveInlining)]
    public bool Add<TRange>(TRange range, int comparisons, bool isReproducible, bool repeats, bool isPartial)
        where TRange : struct, IRoutine, IRangeKernel
    {
        Kernel kernel = Kernel<Generated<TRange>>.Rent(new(in range), new(comparisons, isReproducible, repeats, isPartial), range.SlotCount);
        range.Bind(Add(kernel, range.IsReady));
        return true;
    }

    /// <param name="columns">The key of each of the index's columns.</param>
    /// <param name="unheld">Receives the variables that no column holds, if they are wanted.</param>
    internal void Start(object[] columns, List<string>? unheld) => (_columns, _unheld) = (columns, unheld);

    /// <summary>Adds any range.</summary>
    [MethodImpl(AggressiveInlining)]
    internal void Include<TRange>(ref TRange range)
        where TRange : IRangeKernel
    {
        if (!range.AddTo(this))
        {
            var traits = new Traits(0, IsReproducible: true, Repeats: false, IsPartial: false) { HasEstimates = false };
            range.Bind(Add(Kernel<OwnTests<TRange>>.Rent(new(range), traits, range.SlotCount), range.IsReady));
        }
    }

    /// <summary>Adds a shape, which names the columns by their positions.</summary>
    internal void IncludeByPosition(IRange<Coordinates> region, int dimensions, string shape)
    {
        object[] columns = _columns;
        if (dimensions != columns.Length)
        {
            throw new ArgumentException(
                $"The shape {shape} has {dimensions} dimensions, but the index has {columns.Length} coordinates. "
                + "Give the shape one for each, in the order of the selectors.");
        }

        _columns = Coordinates.Paths;
        Include(ref region);
        _columns = columns;
    }

    /// <summary>Adds a kernel, and gives the binder for its variables.</summary>
    /// <param name="kernel">The kernel.</param>
    /// <param name="isReady">False if it must not run. It then leaves everything undecided, but its variables still count.</param>
    [MethodImpl(AggressiveInlining)]
    internal SlotBinder Add(Kernel kernel, bool isReady = true)
    {
        if (isReady)
        {
            _moves.Add(Move.Test);
            _kernels.Add(kernel);
        }

        return new(_columns, kernel.Slots, _unheld);
    }

    internal void Add(Move move) => _moves.Add(move);

    [MethodImpl(AggressiveInlining)]
    internal void Clear()
    {
        foreach (Kernel kernel in Kernels)
        {
            kernel.Release();
        }

        _kernels.Clear();
        _moves.Clear();
        (_columns, _unheld) = ([], null);
    }
}
