namespace TypedRanges.Kernels;

/// <summary>Evaluates a compiled condition on pairs, between each trial and its owner in a <see cref="Partner"/>.</summary>
internal static class Paired
{
    /// <summary>Makes a kernel whose slots are still to be bound.</summary>
    public static Kernel KernelFor<TRoutine>(in TRoutine routine, Partner partner, Traits traits, int slotCount)
        where TRoutine : struct, IPairRoutine => partner.IsLeft
        ? Kernel.Of(new Evaluator<TRoutine, OnLeft>(routine, partner), traits, slotCount)
        : Kernel.Of(new Evaluator<TRoutine, OnRight>(routine, partner), traits, slotCount);

    /// <summary>Tests pairs whose outer side is the routine's first item, or its second.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Verdict Test<TRoutine, TSide, TValue>(scoped ref TRoutine routine, Block<TValue> outer, Block<TValue> inner)
        where TRoutine : struct, IPairRoutine
        where TSide : struct
        where TValue : struct, IArithmetic<TValue> => typeof(TSide) == typeof(OnLeft) ? routine.Test(outer, inner) : routine.Test(inner, outer);

    internal readonly struct OnLeft;

    internal readonly struct OnRight;

    private readonly struct Evaluator<TRoutine, TSide>(TRoutine routine, Partner partner) : IEvaluator
        where TRoutine : struct, IPairRoutine
        where TSide : struct
    {
        [MethodImpl(NoInlining | AggressiveOptimization)]
        public bool Run<TValue>(in Sheet given, Span<Trial> trials)
            where TValue : struct, IArithmetic<TValue>
        {
            Sheet sheet = given;
            var pair = new WithOwner<TRoutine, TSide>(routine, partner.SheetFor<TValue>(in given));
            ReadOnlySpan<byte> owners = partner.OwnersOf(in given, trials.Length);
            uint left = 0;
            for (int at = 0; at < trials.Length; at++)
            {
                pair.Choose(owners[at]);
                left |= Sweep.Test<WithOwner<TRoutine, TSide>, TValue>(ref pair, in sheet, ref trials[at], firstMargin: 0);
            }

            return left != 0;
        }
    }

    /// <summary>With one item fixed, a condition on pairs is a range.</summary>
    [method: MethodImpl(AggressiveInlining)]
    private ref struct WithOwner<TRoutine, TSide>(TRoutine routine, Sheet spread) : IRoutine
        where TRoutine : struct, IPairRoutine
        where TSide : struct
    {
        private readonly Sheet _spread = spread;
        private nint _offset;

        [MethodImpl(AggressiveInlining)]
        public void Choose(byte owner) => _offset = owner * _spread.Stride;

        [MethodImpl(AggressiveInlining)]
        public Verdict Test<TValue>(Block<TValue> block)
            where TValue : struct, IArithmetic<TValue> => Paired.Test<TRoutine, TSide, TValue>(ref routine, _spread.BlockAt<TValue>(_offset), block);
    }
}
