using TypedRanges.Model;

namespace TypedRanges.Programs;

/// <summary>Turns a condition into instructions, reusing a register once its value has been read for the last time.</summary>
internal sealed class Assembler
{
    private readonly RangeProgram _program;
    private readonly bool _boundsParts;
    private readonly List<Instruction> _code = [];
    private readonly Dictionary<Node, short> _registers = [];
    private readonly Dictionary<Node, int> _usesLeft = [];
    private readonly Stack<short> _free = new();

    private Assembler(RangeProgram program, bool boundsParts) => (_program, _boundsParts) = (program, boundsParts);

    private short RegisterCount { get; set; }

    public static Routine Assemble(RangeProgram program, bool boundsParts)
    {
        var assembler = new Assembler(program, boundsParts);
        foreach (Node operand in program.Nodes.Where(node => node.Op != Op.Opaque).SelectMany(node => node.Operands))
        {
            assembler._usesLeft[operand] = assembler._usesLeft.GetValueOrDefault(operand) + 1;
        }

        short result = assembler.Load(program.Root);
        return new([.. assembler._code], assembler.RegisterCount, result);
    }

    private static bool IsConstant(Node node) => RangeProgram.IsConstant(node);

    /// <summary>Gives the register of a node's value, computing it first if need be.</summary>
    private short Load(Node node)
    {
        if (_registers.TryGetValue(node, out short register))
        {
            return register;
        }

        if (IsConstant(node))
        {
            return _registers[node] = Emit(node.Kind == ValueKind.Boolean ? Step.Truth : Step.Constant, Allocate(), 0, 0, _program.ConstantOf(node));
        }

        register = Compute(node);
        var rounding = Rounding.After(node);
        void Then(bool applies, Step step, int argument = 0) => _code.AddRange(applies ? [new(step, register, register, 0, (short)argument)] : []);
        Then(rounding.ToSingle, Step.ToSingle);
        Then(rounding.Outward is not null, Step.Outward, rounding.Outward ?? 0);
        Then(rounding.Truncates, Step.Truncate);
        Then(rounding.Wraps, Step.Wrap, (int)node.Kind);
        if (_boundsParts && _program.Parts.Contains(node))
        {
            BoundPart(node, register);
        }

        foreach (Node operand in node.Op == Op.Opaque ? [] : node.Operands)
        {
            if (--_usesLeft[operand] == 0 && _registers.TryGetValue(operand, out short spent))
            {
                _free.Push(spent);
            }
        }

        return _registers[node] = register;
    }

    private short Compute(Node node)
    {
        short Of(Step step, int argument = 0) =>
            (Load(node[0]), node.Operands.Count > 1 ? Load(node[1]) : default) is var (a, b) ? Emit(step, Allocate(), a, b, argument) : default;
        short Arithmetic(Step step, bool commutes) =>
            IsConstant(node[1]) ? WithConstant(step + 1, node[0], node[1]) : commutes && IsConstant(node[0]) ? WithConstant(step + 1, node[1], node[0]) : Of(step);

        bool isSingle = node.Kind == ValueKind.Single;
        return node.Op switch
        {
            Op.Variable => Emit(Step.Read, Allocate(), 0, 0, node.Index),
            Op.Constant or Op.Parameter => Emit(Step.Constant, Allocate(), 0, 0, _program.ConstantOf(node)),
            Op.Opaque => Emit(_program.EmbeddedOf(node) < 0 ? Step.Undecided : Step.Embedded, Allocate(), 0, 0, _program.EmbeddedOf(node)),

            // The first power is the value itself.
            Op.Convert => node.Kind == ValueKind.Real ? Of(Step.ToReal) : Of(Step.Power, 1),
            Op.Add => Arithmetic(Step.Add, commutes: true),
            Op.Subtract => Arithmetic(Step.Subtract, commutes: false),
            Op.Multiply => Arithmetic(Step.Multiply, commutes: true),
            Op.Divide => Arithmetic(Step.Divide, commutes: false),
            Op.Negate => Of(Step.Negate),
            Op.Power => Of(node.Index == 2 ? Step.Square : Step.Power, node.Index),
            Op.LibraryPower => Of(isSingle ? Step.PowSingle : Step.Pow, node.Index),
            Op.Sqrt => Of(Step.Sqrt),
            Op.Abs => Of(Step.Abs),
            Op.Min => Of(Step.Min),
            Op.Max => Of(Step.Max),
            Op.Dot => Of(node[0] == node[1] ? Step.SquaresSingle : Step.DotSingle),
            Op.Select => Of(Step.Select, Load(node[2])),
            Op.And => Of(Step.And),
            Op.Or => Of(Step.Or),
            Op.Not => Of(Step.Not),
            _ => Compare(node, Load(node[0]), Load(node[1])),
        };
    }

    private short WithConstant(Step step, Node operand, Node constant) => Load(operand) is var a ? Emit(step, Allocate(), a, 0, _program.ConstantOf(constant)) : default;

    private short Compare(Node node, short left, short right)
    {
        short target = Allocate();
        return node.Op switch
        {
            Op.Less => Emit(Step.Less, target, left, right),
            Op.LessOrEqual => Emit(Step.LessOrEqual, target, left, right),
            Op.Greater => Emit(Step.Less, target, right, left),
            Op.GreaterOrEqual => Emit(Step.LessOrEqual, target, right, left),
            Op.Equal => Emit(Step.Equal, target, left, right),
            _ => node[0].Kind == ValueKind.Real ? Emit(Step.Apart, target, left, right) : Emit(Step.Not, target, Emit(Step.Equal, target, left, right), 0),
        };
    }

    private void BoundPart(Node part, short register)
    {
        if (!part.IsComparison)
        {
            Emit(Step.Tighten, register, register, 0, _program.SlotOf(part));
            return;
        }

        short difference = Emit(Step.Bound, Allocate(), 0, 0, _program.SlotOf(part));
        short zero = Emit(Step.Constant, Allocate(), 0, 0, RangeProgram.Zero);
        short verdict = Compare(part, difference, zero);
        Emit(Step.Merge, register, register, verdict);
        Array.ForEach([difference, zero, verdict], _free.Push);
    }

    private short Allocate() => _free.TryPop(out short register) ? register : RegisterCount++;

    private short Emit(Step step, short target, short a, short b, int argument = 0)
    {
        _code.Add(new(step, target, a, b, (short)argument));
        return target;
    }
}
