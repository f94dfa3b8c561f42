using System.Runtime.InteropServices;

namespace TypedRanges.Programs;

/// <summary>Runs a routine whose every value is reproducible. Each step takes a run of points, which spreads the cost of decoding it.</summary>
internal static class PointMachine<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>Routines that need more take the slower path for cells, which has no limit.</summary>
    public const int MaxRegisters = 32;

    /// <summary>The bits of a verdict.</summary>
    public const int MaxPoints = 32;

    /// <param name="routine">The routine.</param>
    /// <param name="constants">Its constants.</param>
    /// <param name="points">The first vector of points. If there are more, it starts a tile.</param>
    /// <param name="tileSize">The doubles in a tile.</param>
    /// <param name="count">The number of points.</param>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static Verdict Run(Routine routine, double[] constants, PointBlock points, int tileSize, int count)
    {
        // From here on, places and counts are in doubles. A register that straddled cache lines would be slow.
        Span<double> memory = stackalloc double[(MaxRegisters * MaxPoints) + Lanes.PerTile];
        Span<Verdict> verdictFile = stackalloc Verdict[MaxRegisters];
        count = (count + (TLanes.Count / TLanes.Size) - 1) / (TLanes.Count / TLanes.Size);
        ref double numbers = ref CacheLine.Align(ref memory[0]);
        ref Verdict verdicts = ref verdictFile[0];
        ref double ks = ref MemoryMarshal.GetArrayDataReference(constants);
        foreach (ref readonly Instruction step in routine.Code.AsSpan())
        {
            ref double t = ref Unsafe.Add(ref numbers, step.Target * MaxPoints);
            ref double a = ref Unsafe.Add(ref numbers, step.A * MaxPoints);
            ref double b = ref Unsafe.Add(ref numbers, step.B * MaxPoints);
            int i = 0;
            Verdict verdict = default;
            TLanes k;
            switch (step.Step)
            {
                case Step.Read:
                    do { Set(ref t, i, points.Advance(((i >> 3) * tileSize) + (i & 7)).Read<TLanes>(step.Argument)); } while (Next(ref i, count));
                    break;
                case Step.Constant:
                    k = Unsafe.Add(ref ks, step.Argument);
                    do { Set(ref t, i, k); } while (Next(ref i, count));
                    break;
                case Step.Add:
                    do { Set(ref t, i, At(ref a, i) + At(ref b, i)); } while (Next(ref i, count));
                    break;
                case Step.AddK:
                    k = Unsafe.Add(ref ks, step.Argument);
                    do { Set(ref t, i, At(ref a, i) + k); } while (Next(ref i, count));
                    break;
                case Step.Subtract:
                    do { Set(ref t, i, At(ref a, i) - At(ref b, i)); } while (Next(ref i, count));
                    break;
                case Step.SubtractK:
                    k = Unsafe.Add(ref ks, step.Argument);
                    do { Set(ref t, i, At(ref a, i) - k); } while (Next(ref i, count));
                    break;
                case Step.Multiply:
                    do { Set(ref t, i, At(ref a, i) * At(ref b, i)); } while (Next(ref i, count));
                    break;
                case Step.MultiplyK:
                    k = Unsafe.Add(ref ks, step.Argument);
                    do { Set(ref t, i, At(ref a, i) * k); } while (Next(ref i, count));
                    break;
                case Step.Square:
                    do { Set(ref t, i, At(ref a, i).Square()); } while (Next(ref i, count));
                    break;
                case Step.Less:
                    do { verdict = Join(verdict, At(ref a, i, points.Margin) < At(ref b, i), i); } while (Next(ref i, count));
                    Unsafe.Add(ref verdicts, step.Target) = verdict;
                    break;
                case Step.LessOrEqual:
                    do { verdict = Join(verdict, At(ref a, i, points.Margin) <= At(ref b, i), i); } while (Next(ref i, count));
                    Unsafe.Add(ref verdicts, step.Target) = verdict;
                    break;
                case Step.Equal:
                    do { verdict = Join(verdict, At(ref a, i, points.Margin).IsEqualTo(At(ref b, i)), i); } while (Next(ref i, count));
                    Unsafe.Add(ref verdicts, step.Target) = verdict;
                    break;
                case Step.Select:
                    uint mask = Unsafe.Add(ref verdicts, step.A).True;
                    do { Set(ref t, i, TLanes.Select(mask >> LaneOf(i), At(ref b, i), At(ref numbers, (step.Argument * MaxPoints) + i))); } while (Next(ref i, count));
                    break;
                case Step.And or Step.Or or Step.Not or Step.Truth:
                    Unsafe.Add(ref verdicts, step.Target) = Logic.Apply(step, ref verdicts, constants);
                    break;
                default:
                    Compute(step, ref t, ref a, ref b, constants, count);
                    break;
            }
        }

        return Unsafe.Add(ref verdicts, routine.Result);
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static void Compute(in Instruction step, ref double t, ref double a, ref double b, double[] constants, int count)
    {
        for (int i = 0; i < count; i += TLanes.Size)
        {
            TLanes value = At(ref a, i);
            Set(ref t, i, step.Step switch
            {
                Step.Divide => value / At(ref b, i),
                Step.DivideK => value / constants[step.Argument],
                Step.Negate => -value,
                Step.Power => value.Power(step.Argument),
                Step.Sqrt => value.Sqrt(),
                Step.Abs => value.Abs(),
                Step.Min => value.Min(At(ref b, i)),
                Step.Max => value.Max(At(ref b, i)),
                _ => value.ToSingle(),
            });
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static int LaneOf(int place) => place * (TLanes.Count / TLanes.Size);

    [MethodImpl(AggressiveInlining)]
    private static Verdict Join(Verdict earlier, Verdict next, int place)
    {
        uint lanes = (1u << TLanes.Count) - 1;
        return new(earlier.True | ((next.True & lanes) << LaneOf(place)), earlier.False | ((next.False & lanes) << LaneOf(place)));
    }

    [MethodImpl(AggressiveInlining)]
    private static bool Next(ref int point, int count) => (point += TLanes.Size) < count;

    [MethodImpl(AggressiveInlining)]
    private static TLanes At(ref double register, int point, int margin = 0) => TLanes.Load(in Unsafe.Add(ref register, (uint)point), margin);

    [MethodImpl(AggressiveInlining)]
    private static void Set(ref double register, int point, TLanes value) => TLanes.Store(value, ref Unsafe.Add(ref register, (uint)point));
}
