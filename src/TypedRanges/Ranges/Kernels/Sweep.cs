namespace TypedRanges.Kernels;

/// <summary>The one loop in which compiled code tests cells and points, in floats and in doubles.</summary>
internal static class Sweep
{
    /// <summary>As <see cref="IEvaluator.Run"/>. It is never inlined, so the routine has the JIT's whole inlining budget.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static bool Run<TRoutine, TValue>(in TRoutine source, in Sheet given, Span<Trial> trials)
        where TRoutine : struct, IRoutine
        where TValue : struct, IArithmetic<TValue>
    {
        // With copies of its own, the JIT converts the parameters once and keeps them in registers.
        TRoutine routine = source;
        Sheet sheet = given;
        uint lanes = (1u << TValue.Count) - 1;
        uint left = 0;
        int ahead = sheet.FetchFirst<TValue>(trials);
        foreach (ref Trial trial in trials)
        {
            uint open = trial.Open;
            if (open == 0)
            {
                continue;
            }

            ahead = sheet.FetchNext<TValue>(trials, ahead);
            uint inside = 0;
            uint outside = 0;
            int lane = Sheet.FirstLane<TValue>(open);
            do
            {
                Verdict verdict = routine.Test(sheet.BlockAt<TValue>(sheet.OffsetOf<TValue>(trial.First + lane)));
                inside |= (verdict.True & lanes) << lane;
                outside |= (verdict.False & lanes) << lane;
                lane += TValue.Count;
            }
            while ((ulong)open >> lane != 0);

            trial.Settle(inside, outside);
            left |= trial.Open;
        }

        return left != 0;
    }
}
