using System.Diagnostics;
using System.Runtime.InteropServices;
using TypedRanges.Kernels;
using TypedRanges.Model;

namespace TypedRanges.Programs;

/// <summary>The interpreter's registers, each of which holds a batch of values or of verdicts, and its steps.</summary>
/// <remarks>The steps are shared among a few methods, the commonest first, since the JIT inlines only so much into one.</remarks>
internal readonly ref struct Machine<TValue>
    where TValue : struct, IArithmetic<TValue>
{
    private readonly Listing _listing;
    private readonly double[] _constants;
    private readonly ref TValue _values;
    private readonly ref Verdict _verdicts;
    private readonly int _batch;

    /// <param name="listing">The code.</param>
    /// <param name="constants">Its constants.</param>
    /// <param name="memory">Room for a batch of values and one of verdicts for each register.</param>
    /// <param name="batch">The most vectors in a batch.</param>
    [MethodImpl(AggressiveInlining)]
    public Machine(Listing listing, double[] constants, ref byte memory, int batch)
    {
        (_listing, _constants, _batch) = (listing, constants, batch);
        _values = ref Unsafe.As<byte, TValue>(ref memory);
        _verdicts = ref Unsafe.As<TValue, Verdict>(ref Unsafe.Add(ref _values, listing.RegisterCount * batch));
    }

    /// <summary>For a program of two items, the tiles of the first.</summary>
    public Sheet Left { get; init; }

    /// <summary>Where each vector of a batch is in those.</summary>
    public ReadOnlySpan<nint> LeftOffsets { get; init; }

    /// <summary>After a run that ends in a comparison, the left side of that.</summary>
    [MethodImpl(AggressiveInlining)]
    public TValue Compared(int vector) => At(ref Values(_listing.InRegisters[^1].Instruction.A), vector);

    /// <summary>Gives the verdicts on one or more vectors of a sheet.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public ReadOnlySpan<Verdict> Run(scoped in Sheet given, scoped ReadOnlySpan<nint> offsets)
    {
        Sheet sheet = given;
        Block<TValue> block = sheet.BlockAt<TValue>(0);
        int count = offsets.Length;
        foreach ((Instruction step, int target) in _listing.InRegisters)
        {
            ref TValue t = ref Values(target);
            ref TValue a = ref Values(step.A);
            ref TValue b = ref Values(step.B);
            ref Verdict verdict = ref Verdicts(target);
            int i = 0;
            double k;
            switch (step.Step)
            {
                case Step.Read:
                    do { At(ref t, i) = sheet.BlockAt<TValue>(offsets[i]).Read(step.Argument); } while (++i < count);
                    break;
                case Step.Constant:
                    k = _constants[step.Argument];
                    do { At(ref t, i) = TValue.Of(k); } while (++i < count);
                    break;
                case Step.Add:
                    do { At(ref t, i) = At(ref a, i) + At(ref b, i); } while (++i < count);
                    break;
                case Step.AddK:
                    k = _constants[step.Argument];
                    do { At(ref t, i) = At(ref a, i) + k; } while (++i < count);
                    break;
                case Step.Subtract:
                    do { At(ref t, i) = At(ref a, i) - At(ref b, i); } while (++i < count);
                    break;
                case Step.SubtractK:
                    k = _constants[step.Argument];
                    do { At(ref t, i) = At(ref a, i) - k; } while (++i < count);
                    break;
                case Step.MultiplyK:
                    k = _constants[step.Argument];
                    do { At(ref t, i) = At(ref a, i) * k; } while (++i < count);
                    break;
                case Step.Square:
                    do { At(ref t, i) = At(ref a, i).Square(); } while (++i < count);
                    break;
                case Step.Less:
                    do { At(ref verdict, i) = block.Less(step.Argument, At(ref a, i), At(ref b, i)); } while (++i < count);
                    break;
                case Step.LessOrEqual:
                    do { At(ref verdict, i) = block.LessOrEqual(step.Argument, At(ref a, i), At(ref b, i)); } while (++i < count);
                    break;
                case Step.And or Step.Or or Step.Not or Step.With or Step.Truth or Step.Undecided:
                    Combine(step, ref verdict, count);
                    break;
                default:
                    Compute(step, ref t, in given, offsets);
                    break;
            }
        }

        return MemoryMarshal.CreateReadOnlySpan(ref Verdicts(_listing.InRegisters[^1].Target), count);
    }

    [MethodImpl(AggressiveInlining)]
    private static ref TElement At<TElement>(ref TElement register, int vector) => ref Unsafe.Add(ref register, (uint)vector);

    [MethodImpl(AggressiveInlining)]
    private ref TValue Values(int register) => ref At(ref _values, register * _batch);

    [MethodImpl(AggressiveInlining)]
    private ref Verdict Verdicts(int register) => ref At(ref _verdicts, register * _batch);

    [MethodImpl(AggressiveOptimization)]
    private void Combine(Instruction step, ref Verdict t, int count)
    {
        ref Verdict a = ref Verdicts(step.A);
        ref Verdict b = ref Verdicts(step.B);
        for (int i = 0; i < count; i++)
        {
            At(ref t, i) = step.Step switch
            {
                Step.And => At(ref a, i) & At(ref b, i),
                Step.Or => At(ref a, i) | At(ref b, i),
                Step.Not => !At(ref a, i),
                Step.With => At(ref a, i).With(At(ref b, i)),
                Step.Truth => Verdict.Of(_constants[step.Argument] != 0),
                _ => default,
            };
        }
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void Compute(Instruction step, ref TValue t, scoped in Sheet sheet, scoped ReadOnlySpan<nint> offsets)
    {
        ref TValue a = ref Values(step.A);
        ref TValue b = ref Values(step.B);
        int count = offsets.Length;
        int i = 0;
        double k;
        switch (step.Step)
        {
            case Step.ReadLeft:
                do { At(ref t, i) = Left.BlockAt<TValue>(LeftOffsets[i]).Read(step.Argument); } while (++i < count);
                break;
            case Step.Multiply:
                do { At(ref t, i) = At(ref a, i) * At(ref b, i); } while (++i < count);
                break;
            case Step.DivideK:
                k = _constants[step.Argument];
                do { At(ref t, i) = At(ref a, i) / k; } while (++i < count);
                break;
            case Step.Negate:
                do { At(ref t, i) = -At(ref a, i); } while (++i < count);
                break;
            case Step.Sqrt:
                do { At(ref t, i) = At(ref a, i).Sqrt(); } while (++i < count);
                break;
            case Step.Abs:
                do { At(ref t, i) = At(ref a, i).Abs(); } while (++i < count);
                break;
            case Step.ToSingle:
                do { At(ref t, i) = TValue.ToSingle(At(ref a, i)); } while (++i < count);
                break;
            case Step.Pow:
                do { At(ref t, i) = TValue.Pow(At(ref a, i), step.Argument); } while (++i < count);
                break;
            case Step.Tighten:
                do { At(ref t, i) = sheet.BlockAt<TValue>(offsets[i]).Tighten(step.Argument, At(ref a, i)); } while (++i < count);
                break;
            default:
                do { At(ref t, i) = ComputeRare(step, i); } while (++i < count);
                break;
        }
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private TValue ComputeRare(Instruction step, int i)
    {
        ref TValue a = ref At(ref Values(step.A), i);
        ref TValue b = ref At(ref Values(step.B), i);
        return step.Step switch
        {
            Step.Divide => a / b,
            Step.Power => TValue.Power(a, step.Argument),
            Step.Min => a.Min(b),
            Step.Max => a.Max(b),
            Step.Select => TValue.Select(At(ref Verdicts(step.A), i), b, At(ref Values(step.C), i)),
            Step.PowSingle => TValue.PowSingle(a, step.Argument),
            Step.DotSingle => TValue.DotSingle(a, b),
            Step.SquaresSingle => TValue.SquaresSingle(a),
            Step.Call => TValue.Call(a, b, step.Argument),
            Step.ToDecimal => TValue.ToDecimal(a),
            Step.ToReal => TValue.ToReal(a),
            Step.Outward => TValue.Outward(a, step.Argument),
            Step.Truncate => TValue.Truncate(a),
            Step.Wrap => TValue.Wrap(a, ((ValueKind)step.Argument).Bounds().Least, ((ValueKind)step.Argument).Bounds().Limit),
            _ => throw new UnreachableException(),
        };
    }
}
