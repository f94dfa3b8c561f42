using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Emission;

internal enum KernelInput
{
    /// <summary>Points: reproducible nodes are vectors of their very values, and the rest are intervals.</summary>
    Points,

    /// <summary>Cells: all that depends on the point is an interval.</summary>
    Cells,

    /// <summary>Parameters alone, in the constructor.</summary>
    Parameters,
}

/// <summary>Writes nodes as vector code. The interval rules are the library's; this only says which to apply.</summary>
/// <param name="input">What the code runs on.</param>
/// <param name="lanes">The name of the vector type.</param>
/// <param name="layout">The range.</param>
/// <param name="known">Gives the code of a node that is not to be computed here, and null for any other.</param>
/// <param name="writer">Receives locals.</param>
/// <param name="names">Names the locals.</param>
/// <param name="roots">All that will be printed.</param>
internal sealed class KernelPrinter(KernelInput input, string lanes, RangeLayout layout, Func<Node, Code?> known, CodeWriter writer, NameScope names, IEnumerable<Node> roots)
    : NodePrinter(writer, names, roots)
{
    private enum Form
    {
        Scalar,
        Vector,
        Interval,
    }

    public static string IntervalOf(string lanes) => $"{CodeWriter.Runtime}::Interval<{lanes}>";

    public static Code VerdictOf(Code truth) => Code.Call($"{CodeWriter.Runtime}::Verdict.Of", truth);

    protected override (string? Name, string? Comment) Label(Node node)
    {
        if (node.Op == Op.Variable && node.IsReproducible)
        {
            string letters = new([.. layout.Body.Variables[node.Index].Display.Where(c => c < 128 && char.IsLetterOrDigit(c))]);
            return (letters.Length > 0 && char.IsLetter(letters[0]) ? char.ToLowerInvariant(letters[0]) + letters[1..] : "x", null);
        }

        return node.IsComparison && node.DependsOnPoint ? ("test", layout.Printer.Print(node).Text) : default;
    }

    protected override Code Compose(Node node)
    {
        if (known(node) is { } code)
        {
            return code;
        }

        return node.Kind == ValueKind.Boolean ? Condition(node) : Rounded(node, Number(node));
    }

    /// <summary>Applies what a kind does to a result: floats round, reals were rounded by us, and integers wrap.</summary>
    private static Code Rounded(Node node, Code code)
    {
        bool isArithmetic = node.Op is Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Power or Op.Sqrt;
        if (node.Kind == ValueKind.Single)
        {
            return isArithmetic || node.Op == Op.Convert ? code.Method("ToSingle") : code;
        }

        if ((node.Kind == ValueKind.Real && isArithmetic) || (node.Kind.IsLong() && (isArithmetic || (node.Operands.Count == 0 && !node.IsReproducible))))
        {
            code = code.Method("Outward", NumberText.Of(node.Op == Op.Power ? node.Index : 1));
        }

        if (!node.Kind.IsInteger() || !(isArithmetic || node.Op is Op.Negate or Op.Abs || (node.Op == Op.Convert && !node.Kind.Holds(node[0].Kind))))
        {
            return code;
        }

        (double least, double limit) = node.Kind.Bounds();
        return (node.Op == Op.Divide ? code.Method("Truncate") : code).Method("Wrap", CSharpText.Literal(least), CSharpText.Literal(limit));
    }

    private Form FormOf(Node node) => !node.IsReproducible ? Form.Interval
        : !node.DependsOnPoint ? Form.Scalar
        : input == KernelInput.Points ? Form.Vector : Form.Interval;

    private Code Condition(Node node)
    {
        Form form = node.Operands.Any(operand => FormOf(operand) == Form.Interval) ? Form.Interval : Form.Vector;
        return node.Op switch
        {
            Op.Constant => VerdictOf(Literal(node)),
            Op.Opaque => new($"default({CodeWriter.Runtime}::Verdict)"),
            Op.Not => Code.Prefix("!", Print(node[0])),

            // The operators & and | bind as && and || do, relative to each other and to comparisons.
            Op.And => Code.Infix(Print(node[0]), "&", Print(node[1]), Precedence.And),
            Op.Or => Code.Infix(Print(node[0]), "|", Print(node[1]), Precedence.Or),
            Op.Equal => Commutative(node, form, "IsEqualTo"),
            Op.NotEqual => node[0].Kind == ValueKind.Real ? Commutative(node, form, "IsApartFrom") : Code.Prefix("!", Commutative(node, form, "IsEqualTo")),
            _ => Infix(node, form),
        };
    }

    private Code Number(Node node)
    {
        Form form = FormOf(node);
        Code Receiver() => As(node[0], form);
        Code exponent = NumberText.Of(node.Index);
        return node.Op switch
        {
            Op.Constant => form == Form.Scalar ? Literal(node) : Lift(Literal(node)),
            Op.Parameter => Lift(layout.Body.Parameters[node.Index].Computed),
            Op.Variable => Read(node),
            Op.Convert => node.Kind == ValueKind.Real ? Receiver().Method("ToReal") : Receiver(),
            Op.Negate => Code.Prefix("-", Receiver()),
            Op.Power => node.Index == 2 ? Receiver().Method("Square") : Receiver().Method("Power", exponent),
            Op.LibraryPower => Receiver().Method(node.Kind == ValueKind.Single ? "PowSingle" : "Pow", exponent),
            Op.Sqrt or Op.Abs => Receiver().Method(node.Op.ToString()),
            Op.Min or Op.Max => Commutative(node, form, node.Op.ToString()),
            Op.Dot => node[0] == node[1] ? Receiver().Method("SquaresSingle") : Receiver().Method("DotSingle", Operand(node[1], form)),
            Op.Select => Print(node[0]).Method($"{(form == Form.Interval ? "Enclose" : "Select")}<{lanes}>", Operand(node[1], form), Operand(node[2], form)),
            _ => Infix(node, form),
        };
    }

    private Code Read(Node variable)
    {
        Code read = new Code(input == KernelInput.Points ? "points" : "cells").Method($"Read<{lanes}>", NumberText.Of(layout.SlotOf(variable)));
        return input == KernelInput.Points && !variable.IsReproducible ? read.Method("ToInterval") : read;
    }

    private Code Infix(Node node, Form form) =>
        Code.Infix(node.Op, FormOf(node[1]) == Form.Scalar ? As(node[0], form) : Operand(node[0], form), Operand(node[1], form));

    private Code Commutative(Node node, Form form, string method) => FormOf(node[0]) == Form.Scalar
        ? As(node[1], form).Method(method, Operand(node[0], form))
        : As(node[0], form).Method(method, Operand(node[1], form));

    /// <summary>An operand in a place where C# itself converts a double.</summary>
    private Code Operand(Node node, Form form) => FormOf(node) == Form.Scalar ? Print(node) : As(node, form);

    private Code As(Node node, Form form) => (FormOf(node), form) switch
    {
        (Form.Scalar, Form.Interval) => Lift(Print(node)),
        (Form.Vector, Form.Interval) => Print(node).Method("ToInterval"),
        _ => Print(node),
    };

    private Code Lift(Code scalar) => Code.Call($"{IntervalOf(lanes)}.Of", scalar);
}
