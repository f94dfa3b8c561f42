using TypedRanges.Model;
using TypedRanges.Programs;

namespace TypedRanges.Formulas;

/// <summary>
/// A formula in doubles as straight code for one point. A comparison jumps to what decides next, so a member behind a
/// guard is read only if the guard holds.
/// </summary>
internal sealed class PointRoutine<T>
{
    private const int Inside = -1;
    private const int Outside = -2;
    private const int MaxStackRegisters = 256;

    private readonly RangeProgram _program;
    private readonly Func<T, double>[] _readers;
    private readonly Step[] _steps;
    private readonly int _start;
    private readonly int _registers;

    public PointRoutine(RangeProgram program, Func<T, double>[] readers)
    {
        (_program, _readers) = (program, readers);
        List<Step> steps = [];
        _start = Emit(steps, program.Root, Inside, Outside);
        _steps = [.. steps];
        _registers = steps.Max(step => step.Target) + 1;
    }

    /// <param name="point">The point.</param>
    /// <param name="constants">The program's.</param>
    /// <param name="compared">The left side of the last comparison that it made.</param>
    [MethodImpl(AggressiveOptimization)]
    public bool Run(T point, double[] constants, out double compared)
    {
        Unsafe.SkipInit(out Registers stack);
        Span<double> registers = _registers <= MaxStackRegisters ? stack : new double[_registers];
        (int at, double a) = (_start, 0);
        while (at >= 0)
        {
            ref readonly Step step = ref _steps[at++];
            a = step.A >= 0 ? registers[step.A] : constants[~step.A];
            double b = step.B >= 0 ? registers[step.B] : constants[~step.B];
            switch (step.Op)
            {
                case Op.Variable: registers[step.Target] = _readers[step.Index](point); break;
                case Op.Negate: registers[step.Target] = -a; break;
                case Op.Add: registers[step.Target] = a + b; break;
                case Op.Subtract: registers[step.Target] = a - b; break;
                case Op.Multiply: registers[step.Target] = a * b; break;
                case Op.Divide: registers[step.Target] = a / b; break;
                case Op.Power: registers[step.Target] = step.Index == 2 ? a * a : RangeSupport.Power(a, step.Index); break;
                case Op.Sqrt: registers[step.Target] = Math.Sqrt(a); break;
                case Op.Abs: registers[step.Target] = Math.Abs(a); break;
                case Op.Min: registers[step.Target] = Math.Min(a, b); break;
                case Op.Max: registers[step.Target] = Math.Max(a, b); break;
                case Op.Call: registers[step.Target] = Reach.Call((MathFunction)step.Index, a, b); break;
                default: at = ScalarEvaluator.Compare(step.Op, a, b) ? step.IfTrue : step.IfFalse; break;
            }
        }

        compared = a;
        return at == Inside;
    }

    /// <summary>Writes a condition's code, after that to which it jumps, and gives where it starts.</summary>
    private int Emit(List<Step> steps, Node condition, int ifTrue, int ifFalse)
    {
        int start = steps.Count;
        if (RangeProgram.IsConstant(condition))
        {
            steps.Add(new(Op.NotEqual, 0, ~_program.ConstantOf(condition), ~RangeProgram.Zero, 0, ifTrue, ifFalse));
            return start;
        }

        if (!condition.IsComparison)
        {
            return condition.Op == Op.Not ? Emit(steps, condition[0], ifFalse, ifTrue)
                : Emit(steps, condition[1], ifTrue, ifFalse) is var second && condition.Op == Op.And ? Emit(steps, condition[0], second, ifFalse)
                : Emit(steps, condition[0], ifTrue, second);
        }

        Dictionary<Node, int> registers = [];
        int Operand(Node node, int i) => i >= node.Operands.Count ? ~RangeProgram.Zero : registers.TryGetValue(node[i], out int register) ? register : ~_program.ConstantOf(node[i]);
        foreach (Node node in condition.Closure().Where(node => !RangeProgram.IsConstant(node)))
        {
            steps.Add(new(node.Op, registers.Count, Operand(node, 0), Operand(node, 1), node.Index, ifTrue, ifFalse));
            registers[node] = registers.Count;
        }

        return start;
    }

    /// <summary>An operand is a register, or the complement of a constant's number.</summary>
    private readonly record struct Step(Op Op, int Target, int A, int B, int Index, int IfTrue, int IfFalse);

    [InlineArray(MaxStackRegisters)]
    private struct Registers
    {
        private double _first;
    }
}
