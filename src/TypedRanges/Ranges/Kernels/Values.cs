namespace TypedRanges.Kernels;

/// <summary>The two ways to run a compiled number: for its values, and as the range in which it is at most a limit.</summary>
internal static class Values<TRoutine>
    where TRoutine : struct, IValueRoutine
{
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static void Measure<TValue>(in TRoutine source, in Sheet given, Partner? partner, Span<Trial> trials, in Readings target)
        where TValue : struct, IArithmetic<TValue>
    {
        TRoutine routine = source;
        Sheet sheet = given;
        Readings readings = target;
        Sheet spread = partner is null ? given : partner.SheetFor<TValue>(in given);
        ReadOnlySpan<byte> owners = partner is null ? default : partner.OwnersOf(in given, trials.Length);
        bool isRight = partner is { IsLeft: false };
        for (int at = 0; at < trials.Length; at++)
        {
            ref Trial trial = ref trials[at];
            Block<TValue> other = spread.BlockAt<TValue>(owners.IsEmpty ? 0 : owners[at] * spread.Stride);
            (uint open, ulong found) = (trial.Open, 0);
            for (int lane = Sheet.FirstLane<TValue>(open); (ulong)open >> lane != 0; lane += TValue.Count)
            {
                Block<TValue> own = sheet.BlockAt<TValue>(sheet.OffsetOf<TValue>(trial.First + lane));
                Verdict isNumber = readings.Write(routine.Compute(isRight ? own : other, isRight ? other : own), at, lane);
                found |= TValue.IsInterval ? Sweep.Halves<TValue>(isNumber) << lane : 0;
            }

            trial.Settle((uint)found, (uint)(found >> 32));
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
