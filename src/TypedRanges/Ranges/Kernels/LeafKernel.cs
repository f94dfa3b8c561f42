using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TypedRanges.Kernels;

/// <summary>
/// A compiled condition on pairs, for the innermost loop of a join: one leaf against another, in floats. It reads copies that have a row
/// of 32 floats for each slot, so every address is a constant, and one point is a broadcast. That halves the instructions of a test.
/// </summary>
internal abstract class LeafKernel
{
    /// <summary>The most slots.</summary>
    public const int Rows = 16;

    /// <summary>The doubles that a row takes.</summary>
    public const int Row = Trial.Capacity / 2;

    /// <summary>The JIT reads this table as it compiles.</summary>
    private static ReadOnlySpan<int> Offsets => [0, 16, 32, 48, 64, 80, 96, 112, 128, 144, 160, 176, 192, 208, 224, 240];

    public static LeafKernel Of<TRoutine>(in TRoutine routine, bool outerIsLeft)
        where TRoutine : struct, IPairRoutine => outerIsLeft ? new Compiled<TRoutine, Paired.OnLeft>(routine) : new Compiled<TRoutine, Paired.OnRight>(routine);

    /// <summary>Writes the margins, given an <see cref="Extent"/> that has both sides' slots.</summary>
    public abstract void MeasureMargins(ref double extent, ref int slots, ref float margins);

    /// <summary>Tests 32 outer points against one box, which starts its rows, with its greatest bounds eight floats on.</summary>
    public abstract Verdict TestBox(ref double outer, ref float box, ref float margins);

    /// <summary>Tests some outer points against the inner ones, and makes a trial of each.</summary>
    /// <param name="outer">The outer points.</param>
    /// <param name="owners">Those to test.</param>
    /// <param name="inner">The inner points.</param>
    /// <param name="model">The trial before any test.</param>
    /// <param name="margins">The margins.</param>
    /// <param name="trials">Receives the trials, in the order of their owners.</param>
    /// <param name="trialOwners">Receives those.</param>
    /// <returns>Whether any lane is still open.</returns>
    public abstract bool TestPoints(ref double outer, uint owners, ref double inner, Trial model, ref float margins, ref Trial trials, ref byte trialOwners);

    private sealed class Compiled<TRoutine, TSide>(TRoutine source) : LeafKernel
        where TRoutine : struct, IPairRoutine
        where TSide : struct
    {
        [MethodImpl(AggressiveOptimization)]
        public override void MeasureMargins(ref double extent, ref int slots, ref float margins)
        {
            var both = new Block<Drift<Singles>>(ref extent, 0, ref slots, ref margins);
            source.Test(both, both);
        }

        [MethodImpl(AggressiveOptimization)]
        public override Verdict TestBox(ref double outer, ref float box, ref float margins)
        {
            TRoutine routine = source;
            ulong found = 0;
            for (int lane = 0; lane < Trial.Capacity; lane += Bounds.Count)
            {
                Block<Bounds> points = Over<Bounds>(ref Unsafe.AddByteOffset(ref outer, lane * sizeof(float)), gap: 0, ref margins);
                Block<Bounds> cell = Over<Bounds>(ref Unsafe.As<float, double>(ref box), Lanes.Broadcast, ref margins);
                found |= Sweep.Halves<Bounds>(Paired.Test<TRoutine, TSide, Bounds>(ref routine, points, cell)) << lane;
            }

            return new((uint)found, (uint)(found >> 32));
        }

        [MethodImpl(AggressiveOptimization)]
        public override bool TestPoints(ref double outer, uint owners, ref double inner, Trial model, ref float margins, ref Trial trials, ref byte trialOwners) =>
            Vector512.IsHardwareAccelerated
                ? TestPoints<Points512<float, Estimated>>(ref outer, owners, ref inner, model, ref margins, ref trials, ref trialOwners)
                : TestPoints<Points<float, Estimated>>(ref outer, owners, ref inner, model, ref margins, ref trials, ref trialOwners);

        [MethodImpl(AggressiveInlining)]
        private static Block<TValue> Over<TValue>(ref double rows, nint gap, ref float margins)
            where TValue : struct, IArithmetic<TValue> => new(ref rows, gap, ref MemoryMarshal.GetReference(Offsets), ref margins);

        [MethodImpl(NoInlining | AggressiveOptimization)]
        private bool TestPoints<TValue>(ref double outer, uint owners, ref double inner, Trial model, ref float margins, ref Trial trials, ref byte trialOwners)
            where TValue : struct, IArithmetic<TValue>
        {
            TRoutine routine = source;
            (int first, uint open, uint left) = (model.First, model.Open, 0);
            for (; owners != 0; owners &= owners - 1, trials = ref Unsafe.Add(ref trials, 1), trialOwners = ref Unsafe.Add(ref trialOwners, 1))
            {
                nuint owner = uint.TrailingZeroCount(owners);
                trialOwners = (byte)owner;
                (ulong found, nuint lane) = (0, 0);
                do
                {
                    Block<TValue> point = Over<TValue>(ref Unsafe.AddByteOffset(ref outer, owner * sizeof(float)), Lanes.Broadcast, ref margins);
                    Block<TValue> points = Over<TValue>(ref Unsafe.AddByteOffset(ref inner, lane * sizeof(float)), gap: 0, ref margins);
                    found |= Sweep.Halves<TValue>(Paired.Test<TRoutine, TSide, TValue>(ref routine, point, points)) << (int)lane;
                }
                while ((lane += (nuint)TValue.Count) < Trial.Capacity);

                uint doubts = open & ~((uint)found | (uint)(found >> 32));
                trials = new(first, doubts) { Inside = open & (uint)found };
                left |= doubts;
            }

            return left != 0;
        }
    }
}
