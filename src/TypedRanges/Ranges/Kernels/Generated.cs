namespace TypedRanges.Kernels;

/// <summary>Evaluates a range that the generator compiled.</summary>
internal readonly struct Generated<TRange>(in TRange range) : IEvaluator
    where TRange : struct, IRoutine, IRangeKernel
{
    private readonly TRange _range = range;

    [MethodImpl(AggressiveInlining)]
    public bool Run<TValue>(in Sheet sheet, Span<Trial> trials)
        where TValue : struct, IArithmetic<TValue> => Sweep.Run<TRange, TValue>(in _range, in sheet, trials);

    public void Expand(Expansion frame) => _range.Expand(frame);
}
