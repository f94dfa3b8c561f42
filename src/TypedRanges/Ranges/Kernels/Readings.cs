namespace TypedRanges.Kernels;

/// <summary>
/// Receives the values that a pass computes: 32 for each trial, of which only the open lanes' mean anything. Exact values are written
/// as lows alone. Bounds also settle each lane: inside if no value there is NaN, and outside if all are.
/// </summary>
internal readonly ref struct Readings(Span<double> lows, Span<double> highs)
{
    private readonly Span<double> _lows = lows;
    private readonly Span<double> _highs = highs;

    /// <summary>True by default, for a pass that gives verdicts instead.</summary>
    public bool IsEmpty => _lows.IsEmpty;

    [MethodImpl(AggressiveInlining)]
    public Verdict Write<TValue>(TValue value, int trial, int lane)
        where TValue : struct, IArithmetic<TValue>
    {
        int at = (trial * Trial.Capacity) + lane;
        return TValue.Store(value, _lows.Slice(at, TValue.Count), TValue.IsInterval ? _highs.Slice(at, TValue.Count) : default);
    }
}
