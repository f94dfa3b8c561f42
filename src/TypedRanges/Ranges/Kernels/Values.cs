using System.Runtime.Intrinsics;

namespace TypedRanges.Kernels;

/// <summary>The two ways to run a compiled number: for its values, and as the range in which it is at most a limit.</summary>
internal static class Values<TRoutine>
    where TRoutine : struct, IValueRoutine
{
    /// <summary>As <see cref="Functions.ValueFunction{TLeft, TRight}.Measure"/>.</summary>
    /// <typeparam name="TSide">The partner's side, or <see cref="ValueTuple"/> if there is none.</typeparam>
    [MethodImpl(AggressiveInlining)]
    public static void Measure<TSide>(in TRoutine routine, bool isExact, in Sheet sheet, Partner? partner, Span<Trial> trials, in Readings readings)
        where TSide : struct
    {
        if (isExact)
        {
            Measure<TSide, Points<double, Reproduced>>(in routine, in sheet, partner, trials, in readings);
        }
        else if (Vector256.IsHardwareAccelerated)
        {
            Measure<TSide, Interval<Lanes256>>(in routine, in sheet, partner, trials, in readings);
        }
        else
        {
            Measure<TSide, Interval<Lanes128>>(in routine, in sheet, partner, trials, in readings);
        }
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static void Measure<TSide, TValue>(in TRoutine source, in Sheet given, Partner? partner, Span<Trial> trials, in Readings target)
        where TSide : struct
        where TValue : struct, IArithmetic<TValue>
    {
        bool isAlone = typeof(TSide) == typeof(ValueTuple);
        TRoutine routine = source;
        Sheet sheet = given;
        Readings readings = target;
        Sheet spread = isAlone ? given : partner!.SheetFor<TValue>(in given);
        ReadOnlySpan<byte> owners = isAlone ? default : partner!.OwnersOf(in given, trials.Length);
        for (int at = 0; at < trials.Length; at++)
        {
            ref Trial trial = ref trials[at];
            Block<TValue> other = spread.BlockAt<TValue>(isAlone ? 0 : owners[at] * spread.Stride);
            (uint open, ulong found) = (trial.Open, 0);
            int lane = Sheet.FirstLane<TValue>(open);
            for (nint offset = sheet.OffsetOf<TValue>(trial.First + lane); (ulong)open >> lane != 0; offset = sheet.Next<TValue>(offset, trial.First + lane))
            {
                Block<TValue> own = sheet.BlockAt<TValue>(offset);
                TValue value = typeof(TSide) == typeof(Paired.OnRight) ? routine.Compute(own, other) : routine.Compute(other, own);
                found |= Sweep.Halves<TValue>(readings.Write(value, at, lane)) << lane;
                lane += TValue.Count;
            }

            if (TValue.IsInterval)
            {
                trial.Settle((uint)found, (uint)(found >> 32));
            }
        }
    }

    /// <param name="routine">The number.</param>
    /// <param name="sign">What it is multiplied by.</param>
    /// <param name="limit">Holds the limit as it is now.</param>
    /// <param name="comparison">The number of the margin that follows the routine's own.</param>
    internal readonly struct Cutoff(TRoutine routine, double sign, double[] limit, int comparison) : IEvaluator
    {
        [MethodImpl(AggressiveInlining)]
        public bool Run<TValue>(in Sheet sheet, Span<Trial> trials)
            where TValue : struct, IArithmetic<TValue> => Sweep.Run<AtMost, TValue>(new(routine, sign, limit[0], comparison), in sheet, trials);
    }

    private readonly struct AtMost(TRoutine routine, double sign, double limit, int comparison) : IRoutine
    {
        [MethodImpl(AggressiveInlining)]
        public Verdict Test<TValue>(Block<TValue> block)
            where TValue : struct, IArithmetic<TValue> => block.LessOrEqual(comparison, routine.Compute(block, block) * sign, TValue.Of(limit));
    }
}
