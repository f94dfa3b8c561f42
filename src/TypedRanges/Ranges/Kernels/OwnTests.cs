using System.Numerics;

namespace TypedRanges.Kernels;

/// <summary>
/// Evaluates a range that has no routine, by the tests in doubles that it has instead: one that is written by hand, or that
/// was compiled before there were routines. It has no estimates.
/// </summary>
internal struct OwnTests<TRange>(TRange range) : IEvaluator, IRoutine
    where TRange : IRangeKernel
{
    private bool _isEnclosed;

    public bool Run<TValue>(in Sheet sheet, Span<Trial> trials)
        where TValue : struct, IArithmetic<TValue>
    {
        _isEnclosed = sheet.IsEnclosed;
        return Sweep.Run<OwnTests<TRange>, TValue>(in this, in sheet, trials);
    }

    public void Expand(Expansion frame) => range.Expand(frame);

    [MethodImpl(AggressiveInlining)]
    public Verdict Test<TValue>(Block<TValue> block)
        where TValue : struct, IArithmetic<TValue>
    {
        bool isPoints = typeof(TValue) == typeof(Points<double, Reproduced>);
        return typeof(TValue) == typeof(Interval<Lanes512>) ? TestCells<Lanes512>(block.Cells)
            : typeof(TValue) == typeof(Interval<Lanes256>) ? TestCells<Lanes256>(block.Cells)
            : typeof(TValue) == typeof(Interval<Lanes128>) ? TestCells<Lanes128>(block.Cells)
            : typeof(TValue) == typeof(Points512<double, Reproduced>) ? range.TestPoints<Lanes512>(block.Points)
            : !isPoints ? default
            : Vector<double>.Count == 2 ? range.TestPoints<Lanes128>(block.Points)
            : Vector<double>.Count == 4 ? range.TestPoints<Lanes256>(block.Points)
            : range.TestPoints<Lanes512>(block.Points);
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private Verdict TestCells<TLanes>(CellBlock cells)
        where TLanes : struct, ILanes<TLanes> => _isEnclosed ? range.TestEnclosedCells<TLanes>(new(cells)) : range.TestCells<TLanes>(cells);
}
