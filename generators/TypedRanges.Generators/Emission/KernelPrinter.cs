using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Emission;

internal enum KernelInput
{
    /// <summary>Points: reproducible nodes are vectors of their very values, and the rest are intervals.</summary>
    Points,

    /// <summary>Cells: all that depends on the point is an interval.</summary>
    Cells,

    /// <summary>As cells, with each polynomial part bounded by the cells' polynomials too.</summary>
    EnclosedCells,

    /// <summary>A frame, in which polynomial parts are expanded. Quadratics stand where intervals do for cells.</summary>
    Frame,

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

    public static string ParameterOf(KernelInput input) => input switch { KernelInput.Points => "points", KernelInput.Frame => "frame", _ => "cells" };

    /// <summary>Makes a parameter into the kind of value that depends on the point.</summary>
    public static Code Lift(KernelInput input, string lanes, Code value) => Code.Call($"{(input == KernelInput.Frame ? "frame" : IntervalOf(lanes))}.Of", value);

    public static Code VerdictOf(Code truth) => Code.Call($"{CodeWriter.Runtime}::Verdict.Of", truth);

    /// <summary>Prints a polynomial part. A comparison stands for the difference of its sides.</summary>
    public Code PrintPart(Node part) => part.IsComparison ? Code.Infix(Op.Subtract, Print(part[0]), Print(part[1])) : Print(part);

    protected override (string? Name, string? Comment) Label(Node node)
    {
        if (node.Op == Op.Variable && node.IsReproducible)
        {
            string letters = new([.. layout.Body.Variables[node.Index].Display.Where(c => c < 128 && char.IsLetterOrDigit(c))]);
            return (letters.Length > 0 && char.IsLetter(letters[0]) ? char.ToLowerInvariant(letters[0]) + letters[1..] : "x", null);
        }

        return node.IsComparison && node.DependsOnPoint ? ("test", layout.Printer.Print(node).Text) : (IsEnclosedPart(node) ? "part" : null, null);
    }

    protected override IEnumerable<string> Amendments(Node node, Code local)
    {
        if (IsEnclosedPart(node))
        {
            Code bound = new Code("cells").Method($"Bound<{lanes}>", layout.SlotOf(node));
            yield return $"{local} = {local.Method("With", node.IsComparison ? Comparison(node, bound, CSharpText.Literal(0.0)) : bound)};";
        }
    }

    protected override Code Compose(Node node)
    {
        if (known(node) is { } code)
        {
            return code;
        }

        // An expansion allows for the real value as it is.
        return node.Kind == ValueKind.Boolean ? Condition(node)
            : input == KernelInput.Frame && node.Kind == ValueKind.Real ? Number(node)
            : Rounded(node, Number(node));
    }

    private static Code Rounded(Node node, Code code)
    {
        var rounding = Rounding.After(node);
        code = rounding.ToSingle ? code.Method("ToSingle") : code;
        code = rounding.Outward is { } roundings ? code.Method("Outward", NumberText.Of(roundings)) : code;
        code = rounding.Truncates ? code.Method("Truncate") : code;
        return rounding.Wraps ? code.Method("Wrap", CSharpText.Literal(node.Kind.Bounds().Least), CSharpText.Literal(node.Kind.Bounds().Limit)) : code;
    }

    private static Code Comparison(Node node, Code left, Code right) => node.Op switch
    {
        Op.Equal => left.Method("IsEqualTo", right),
        Op.NotEqual => node[0].Kind == ValueKind.Real ? left.Method("IsApartFrom", right) : Code.Prefix("!", left.Method("IsEqualTo", right)),
        _ => Code.Infix(node.Op, left, right),
    };

    private bool IsEnclosedPart(Node node) => input == KernelInput.EnclosedCells && layout.Parts.Contains(node);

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
            Op.Equal or Op.NotEqual => Commutative(node, form, (left, right) => Comparison(node, left, right)),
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
            Op.Convert => node.Kind == ValueKind.Real && input != KernelInput.Frame ? Receiver().Method("ToReal") : Receiver(),
            Op.Negate => Code.Prefix("-", Receiver()),
            Op.Power => node.Index == 2 ? Receiver().Method("Square") : Receiver().Method("Power", exponent),
            Op.LibraryPower => Receiver().Method(node.Kind == ValueKind.Single ? "PowSingle" : "Pow", exponent),
            Op.Sqrt or Op.Abs => Receiver().Method(node.Op.ToString()),
            Op.Min or Op.Max => Commutative(node, form, (left, right) => left.Method(node.Op.ToString(), right)),
            Op.Dot => node[0] == node[1] ? Receiver().Method("SquaresSingle") : Receiver().Method("DotSingle", As(node[1], form)),
            Op.Select => Print(node[0]).Method($"{(form == Form.Interval ? "Enclose" : "Select")}<{lanes}>", Operand(node[1], form), Operand(node[2], form)),
            _ => Infix(node, form),
        };
    }

    private Code Read(Node variable)
    {
        Code read = new Code(ParameterOf(input)).Method(input == KernelInput.Frame ? "Read" : $"Read<{lanes}>", layout.SlotOf(variable));
        return input == KernelInput.Points && !variable.IsReproducible ? read.Method("ToInterval") : read;
    }

    private Code Infix(Node node, Form form) =>
        Code.Infix(node.Op, FormOf(node[1]) == Form.Scalar ? As(node[0], form) : Operand(node[0], form), Operand(node[1], form));

    private Code Commutative(Node node, Form form, Func<Code, Code, Code> apply) => FormOf(node[0]) == Form.Scalar
        ? apply(As(node[1], form), Operand(node[0], form))
        : apply(As(node[0], form), Operand(node[1], form));

    /// <summary>An operand in a place where C# itself converts a double.</summary>
    private Code Operand(Node node, Form form) => FormOf(node) == Form.Scalar ? Print(node) : As(node, form);

    private Code As(Node node, Form form) => (FormOf(node), form) switch
    {
        (Form.Scalar, Form.Interval) => Lift(Print(node)),
        (Form.Vector, Form.Interval) => Print(node).Method("ToInterval"),
        _ => Print(node),
    };

    private Code Lift(Code scalar) => Lift(input, lanes, scalar);
}
