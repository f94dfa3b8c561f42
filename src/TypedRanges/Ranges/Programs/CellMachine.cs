using System.Buffers;
using System.Runtime.InteropServices;
using TypedRanges.Model;

namespace TypedRanges.Programs;

/// <summary>Runs a routine on intervals: those of cells, or of points whose values can only be enclosed.</summary>
internal static class CellMachine<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private const int StackBytes = 4096;

    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static Verdict Run<TSource>(Routine routine, Interpreter range, TSource source)
        where TSource : ICellSource, allows ref struct
    {
        int split = routine.Registers * Unsafe.SizeOf<Interval<TLanes>>();
        int size = split + (routine.Registers * Unsafe.SizeOf<Verdict>());
        byte[]? rented = size > StackBytes ? ArrayPool<byte>.Shared.Rent(size) : null;
        Span<byte> memory = rented is null ? stackalloc byte[StackBytes] : rented;
        Span<Interval<TLanes>> numbers = MemoryMarshal.Cast<byte, Interval<TLanes>>(memory[..split]);
        Span<Verdict> verdicts = MemoryMarshal.Cast<byte, Verdict>(memory[split..size]);
        double[] constants = range.Constants;
        foreach (ref readonly Instruction step in routine.Code.AsSpan())
        {
            ref Interval<TLanes> target = ref numbers[step.Target];
            ref Interval<TLanes> a = ref numbers[step.A];
            switch (step.Step)
            {
                case Step.Read: target = source.Read<TLanes>(step.Argument); break;
                case Step.Constant: target = constants[step.Argument]; break;
                case Step.Add: target = a + numbers[step.B]; break;
                case Step.AddK: target = a + constants[step.Argument]; break;
                case Step.SubtractK: target = a - constants[step.Argument]; break;
                case Step.MultiplyK: target = a * constants[step.Argument]; break;
                case Step.Square: target = a.Square(); break;
                case Step.Less: verdicts[step.Target] = a < numbers[step.B]; break;
                case Step.LessOrEqual: verdicts[step.Target] = a <= numbers[step.B]; break;
                case Step.Bound: target = source.Bound<TLanes>(step.Argument); break;
                case Step.Tighten: target = a.With(source.Bound<TLanes>(step.Argument)); break;
                case Step.Embedded: verdicts[step.Target] = source.Test<TLanes>(range.Embedded[step.Argument].Kernel, range.Embedded[step.Argument].FirstSlot); break;
                case Step.Equal or Step.Apart: verdicts[step.Target] = Compare(step.Step, in a, in numbers[step.B]); break;
                case Step.And or Step.Or or Step.Not or Step.Truth or Step.Merge or Step.Undecided: verdicts[step.Target] = Logic.Apply(step, ref verdicts[0], constants); break;
                case Step.Select: target = verdicts[step.A].Enclose(numbers[step.B], numbers[step.Argument]); break;
                case < Step.Apart: target = Compute(step, in a, in numbers[step.B], constants); break;
                default: target = Widen(step, in a, in numbers[step.B]); break;
            }
        }

        Verdict result = verdicts[routine.Result];
        if (rented is not null)
        {
            ArrayPool<byte>.Shared.Return(rented);
        }

        return result;
    }

    // The rarer steps have methods of their own, since the JIT inlines only so much into one.
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static Verdict Compare(Step step, in Interval<TLanes> a, in Interval<TLanes> b) => step == Step.Equal ? a.IsEqualTo(b) : a.IsApartFrom(b);

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static Interval<TLanes> Compute(in Instruction step, in Interval<TLanes> a, in Interval<TLanes> b, double[] constants) => step.Step switch
    {
        Step.Subtract => a - b,
        Step.Multiply => a * b,
        Step.Divide => a / b,
        Step.DivideK => a / constants[step.Argument],
        Step.Negate => -a,
        Step.Power => a.Power(step.Argument),
        Step.Sqrt => a.Sqrt(),
        Step.Abs => a.Abs(),
        Step.Min => a.Min(b),
        Step.Max => a.Max(b),
        _ => a.ToSingle(),
    };

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static Interval<TLanes> Widen(in Instruction step, in Interval<TLanes> a, in Interval<TLanes> b) => step.Step switch
    {
        Step.ToReal => a.ToReal(),
        Step.Outward => a.Outward(step.Argument),
        Step.Truncate => a.Truncate(),
        Step.Wrap => a.Wrap(((ValueKind)step.Argument).Bounds().Least, ((ValueKind)step.Argument).Bounds().Limit),
        Step.DotSingle => a.DotSingle(b),
        Step.SquaresSingle => a.SquaresSingle(),
        Step.Pow => a.Pow(step.Argument),
        _ => a.PowSingle(step.Argument),
    };
}
