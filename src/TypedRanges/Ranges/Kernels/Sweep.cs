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

            left |= Test<TRoutine, TValue>(ref routine, in sheet, ref trial, firstMargin: 0);
        }

        return left != 0;
    }

    /// <summary>Likewise, where each trial is about one of several ranges.</summary>
    /// <param name="routines">The ranges.</param>
    /// <param name="owners">Each trial's, by its place among them.</param>
    /// <param name="comparisons">The number of margins that each has.</param>
    /// <param name="given">What to read.</param>
    /// <param name="trials">The trials.</param>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static bool RunEach<TRoutine, TValue>(TRoutine[] routines, ReadOnlySpan<byte> owners, int comparisons, in Sheet given, Span<Trial> trials)
        where TRoutine : struct, IRoutine
        where TValue : struct, IArithmetic<TValue>
    {
        Sheet sheet = given;
        int fetching = sheet.FetchFirst<TValue>(trials);
        uint left = 0;
        for (int at = 0; at < trials.Length; at++)
        {
            if (TValue.TestsPoints && at < fetching)
            {
                sheet.FetchAhead<TValue>(ref trials[at]);
            }

            left |= Test<TRoutine, TValue>(ref routines[owners[at]], in sheet, ref trials[at], owners[at] * comparisons);
        }

        return left != 0;
    }

    /// <returns>The lanes that are still open.</returns>
    [MethodImpl(AggressiveInlining)]
    public static uint Test<TRoutine, TValue>(ref TRoutine routine, scoped in Sheet sheet, scoped ref Trial trial, int firstMargin)
        where TRoutine : struct, IRoutine, allows ref struct
        where TValue : struct, IArithmetic<TValue>
    {
        if (Sheet.SkipsClosed<TValue>() && trial.Open == 0)
        {
            return 0;
        }

        ulong found = 0;
        int lane = Sheet.FirstLane<TValue>(trial.Open);
        nint offset = sheet.OffsetOf<TValue>(trial.First + lane);
        do
        {
            found |= Halves<TValue>(routine.Test(sheet.BlockAt<TValue>(offset, firstMargin))) << lane;
            lane += TValue.Count;
            offset = sheet.Next<TValue>(offset, trial.First + lane);
        }
        while (Sheet.Continues<TValue>(trial.Open, lane));

        return trial.Settle((uint)found, (uint)(found >> 32));
    }

    /// <summary>The lanes that are inside as the low half of one word, and those outside as the high. One shift then places both.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ulong Halves<TValue>(Verdict verdict)
        where TValue : struct, IArithmetic<TValue>
    {
        uint lanes = (1u << TValue.Count) - 1;
        return (verdict.True & lanes) | ((ulong)(verdict.False & lanes) << 32);
    }
}
