using System.Runtime.InteropServices;

namespace TypedRanges.Kernels;

/// <summary>
/// Receives the values that a pass computes: 32 for each trial, of which only the open lanes' mean anything. Exact values are written
/// as lows alone. Bounds also settle each lane: inside if no value there is NaN, and outside if all are. Nothing here is checked.
/// </summary>
internal readonly ref struct Readings(Span<double> lows, Span<double> highs)
{
    private readonly ref double _lows = ref MemoryMarshal.GetReference(lows);
    private readonly ref double _highs = ref MemoryMarshal.GetReference(highs);

    /// <summary>True by default, for a pass that gives verdicts instead.</summary>
    public bool IsEmpty => Unsafe.IsNullRef(ref _lows);

    [MethodImpl(AggressiveInlining)]
    public Verdict Write<TValue>(TValue value, int trial, int lane)
        where TValue : struct, IArithmetic<TValue>
    {
        nuint at = (uint)((trial * Trial.Capacity) + lane);
        return TValue.Store(value, ref Unsafe.Add(ref _lows, at), ref TValue.IsInterval ? ref Unsafe.Add(ref _highs, at) : ref _lows);
    }
}
