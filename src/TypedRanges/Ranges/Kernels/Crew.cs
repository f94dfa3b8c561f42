namespace TypedRanges.Kernels;

/// <summary>
/// The kernel of many ranges that share a routine and differ only in their numbers, so that one list can hold the trials of them
/// all. Their margins lie one after another.
/// </summary>
internal abstract class Crew
{
    public const int Capacity = 64;

    /// <summary>It runs each trial with the numbers of its owner.</summary>
    public abstract Kernel Kernel { get; }

    /// <summary>The member that each trial of the next list is about. It must be as long as that list.</summary>
    public byte[] Owners { get; set; } = [];

    /// <summary>Copies a range's numbers to a member, unless it has another routine or reads other columns.</summary>
    public abstract bool TryEnlist(Kernel range, int member);
}

/// <summary>A crew for one kind of evaluator.</summary>
internal sealed class Crew<TEvaluator> : Crew
    where TEvaluator : struct, IEvaluator, IRoutine
{
    private readonly TEvaluator[] _members = new TEvaluator[Capacity];
    private readonly Kernel<Each> _kernel = new();

    /// <param name="model">A range of the kind that it is to take.</param>
    public Crew(Kernel model)
    {
        _kernel.Start(new(this), model.Traits, model.Slots.Length);
        model.Slots.CopyTo(_kernel.Slots);
    }

    public override Kernel Kernel => _kernel;

    [MethodImpl(AggressiveOptimization)]
    public override bool TryEnlist(Kernel range, int member)
    {
        if (range is not Kernel<TEvaluator> alike)
        {
            return false;
        }

        // One routine always has as many slots.
        ReadOnlySpan<int> slots = alike.Slots;
        ReadOnlySpan<int> own = _kernel.Slots;
        int differences = 0;
        for (int slot = 0; slot < slots.Length; slot++)
        {
            differences |= slots[slot] ^ own[slot];
        }

        _members[member] = alike.Evaluator;
        return differences == 0;
    }

    private readonly struct Each(Crew<TEvaluator> crew) : IEvaluator
    {
        [MethodImpl(AggressiveInlining)]
        public bool Run<TValue>(in Sheet sheet, Span<Trial> trials)
            where TValue : struct, IArithmetic<TValue> => Sweep.RunEach<TEvaluator, TValue>(
            crew._members, crew.Owners.AsSpan(0, trials.Length), crew.Kernel.Traits.Comparisons, in sheet, trials);
    }
}
