using TypedRanges.Kernels;

namespace TypedRanges.Functions;

/// <summary>A lambda or a formula of one item or of two, with its parameters' values. Any number of threads may run it.</summary>
/// <inheritdoc cref="IFunction{TLeft, TRight, TResult}" path="/typeparam"/>
internal abstract class Function<TLeft, TRight, TResult>
{
    public abstract FunctionFacts Facts { get; }

    public abstract TResult Invoke(TLeft left, TRight right);

    /// <summary>Finds the variables in the indexes of its items.</summary>
    /// <param name="left">The key of each of the first index's columns.</param>
    /// <param name="right">Likewise for the last.</param>
    /// <param name="unheld">Receives the variables that no column holds, if they are wanted.</param>
    /// <returns>The slots, or null if the routine can say nothing of any cell.</returns>
    [MethodImpl(AggressiveOptimization)]
    public int[]? Bind(object[] left, object[] right, List<string>? unheld = null)
    {
        FunctionFacts facts = Facts;
        int[] slots = new int[facts.Slots];
        (bool holdsAny, bool lacksAny) = (false, false);
        Array.Fill(slots, SlotBinder.Unbound);
        Bind(new SlotBinder(left, slots, unheld), new SlotBinder(right, slots, unheld));
        foreach (int slot in slots)
        {
            (holdsAny, lacksAny) = (holdsAny | (slot >= 0), lacksAny | (slot == SlotBinder.NotHeld));
        }

        bool isOpaque = typeof(TResult) == typeof(bool) && facts.Traits is { IsPartial: true, Comparisons: 0 };
        return facts.IsReady && !isOpaque && (holdsAny || !lacksAny) ? slots : null;
    }

    protected abstract void Bind(SlotBinder left, SlotBinder right);
}

/// <summary>A condition on two items.</summary>
internal abstract class PairCondition<TLeft, TRight> : Function<TLeft, TRight, bool>
{
    /// <summary>Makes a kernel for one thread. Its slots are still to be filled.</summary>
    public abstract Kernel NewKernel(Partner partner);

    /// <summary>Null unless it has been compiled.</summary>
    public abstract LeafKernel? NewLeafKernel(bool outerIsLeft);
}

/// <summary>A number for one item, or for two.</summary>
internal abstract class ValueFunction<TLeft, TRight> : Function<TLeft, TRight, double>
{
    /// <summary>Whether <see cref="Measure"/> can give the very values at points.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool IsExactWith(int[]? slots) => slots is not null && Facts.Traits.IsReproducible && !slots.Contains(SlotBinder.NotHeld);

    /// <summary>Writes the values at some points, or bounds on those in some cells or at some points.</summary>
    /// <param name="isExact">Whether to write the very values.</param>
    /// <param name="sheet">The trials' side, in doubles.</param>
    /// <param name="partner">The other side, if there are two.</param>
    /// <param name="trials">The trials.</param>
    /// <param name="readings">Receives the values.</param>
    public abstract void Measure(bool isExact, in Sheet sheet, Partner? partner, Span<Trial> trials, in Readings readings);

    /// <summary>For one item, adds the range in which the value, times a sign, is at most a limit.</summary>
    /// <returns>Where the limit is kept. It may be changed between lists, if the margins are then measured again.</returns>
    public abstract ArraySegment<double> AddCutoff(KernelBuilder builder, double sign);
}
