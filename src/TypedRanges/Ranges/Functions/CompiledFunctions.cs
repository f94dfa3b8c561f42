using TypedRanges.Kernels;

namespace TypedRanges.Functions;

/// <summary>A condition on pairs that the generator compiled.</summary>
internal sealed class CompiledCondition<TLeft, TRight, TFunction>(TFunction function) : PairCondition<TLeft, TRight>
    where TFunction : struct, IFunction<TLeft, TRight, bool>, IPairRoutine
{
    public override FunctionFacts Facts => function.Facts;

    [MethodImpl(AggressiveOptimization)]
    public override bool Invoke(TLeft left, TRight right) => function.Invoke(left, right);

    public override Kernel NewKernel(Partner partner) => Paired.KernelFor(in function, partner, Facts.Traits, Facts.Slots);

    public override LeafKernel NewLeafKernel(bool outerIsLeft) => LeafKernel.Of(in function, outerIsLeft);

    protected override void Bind(SlotBinder left, SlotBinder right) => function.Bind(left, right);
}

/// <summary>A number that the generator compiled.</summary>
internal sealed class CompiledValue<TLeft, TRight, TFunction>(TFunction function) : ValueFunction<TLeft, TRight>
    where TFunction : struct, IFunction<TLeft, TRight, double>, IValueRoutine
{
    public override FunctionFacts Facts => function.Facts;

    [MethodImpl(AggressiveOptimization)]
    public override double Invoke(TLeft left, TRight right) => function.Invoke(left, right);

    [MethodImpl(AggressiveOptimization)]
    public override void Measure(bool isExact, in Sheet sheet, Partner? partner, Span<Trial> trials, in Readings readings)
    {
        if (typeof(TLeft) == typeof(ValueTuple))
        {
            Values<TFunction>.Measure<ValueTuple>(in function, isExact, in sheet, null, trials, in readings);
        }
        else if (partner!.IsLeft)
        {
            Values<TFunction>.Measure<Paired.OnLeft>(in function, isExact, in sheet, partner, trials, in readings);
        }
        else
        {
            Values<TFunction>.Measure<Paired.OnRight>(in function, isExact, in sheet, partner, trials, in readings);
        }
    }

    public override ArraySegment<double> AddCutoff(KernelBuilder builder, double sign)
    {
        double[] limit = [0];

        // Asking lets Native AOT leave this code out for a histogram's function.
        if (typeof(TLeft) == typeof(ValueTuple))
        {
            Traits traits = Facts.Traits;
            var cutoff = new Values<TFunction>.Cutoff(function, sign, limit, traits.Comparisons);
            SlotBinder binder = builder.Add(in cutoff, traits with { Comparisons = traits.Comparisons + 1 }, Facts.Slots);
            Bind(binder, binder);
        }

        return limit;
    }

    protected override void Bind(SlotBinder left, SlotBinder right) => function.Bind(left, right);
}
