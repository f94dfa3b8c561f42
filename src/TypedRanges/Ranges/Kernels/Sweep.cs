using System.Runtime.InteropServices;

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
        ref Trial trial = ref MemoryMarshal.GetReference(trials);
        ref Trial end = ref Unsafe.Add(ref trial, trials.Length);
        ref Trial fetched = ref Unsafe.Add(ref trial, Math.Max(sheet.FetchFirst<TValue>(trials), 0));
        uint left = 0;
        for (; Unsafe.IsAddressLessThan(ref trial, ref end); trial = ref Unsafe.Add(ref trial, 1))
        {
            if (TValue.TestsPoints && Unsafe.IsAddressLessThan(ref trial, ref fetched))
            {
                sheet.FetchAhead<TValue>(ref trial);
            }

            if (Sheet.SkipsClosed<TValue>() && trial.Open == 0)
            {
                continue;
            }

            // The lanes that are inside are the low half of one word, so one shift places both halves.
            ulong found = 0;
            int lane = Sheet.FirstLane<TValue>(trial.Open);
            nint offset = sheet.OffsetOf<TValue>(trial.First + lane);
            do
            {
                Verdict verdict = routine.Test(sheet.BlockAt<TValue>(offset));
                uint lanes = (1u << TValue.Count) - 1;
                found |= ((verdict.True & lanes) | ((ulong)(verdict.False & lanes) << 32)) << lane;
                lane += TValue.Count;
                offset = TValue.Count == TValue.PerTile ? offset + sheet.Stride : sheet.OffsetOf<TValue>(trial.First + lane);
            }
            while (Sheet.Continues<TValue>(trial.Open, lane));

            left |= trial.Settle((uint)found, (uint)(found >> 32));
        }

        return left != 0;
    }
}
