namespace TypedRanges.Model;

/// <summary>Writes nodes as formulas, for people to read.</summary>
/// <param name="name">Names a parameter, a variable or an opaque condition.</param>
internal sealed class FormulaPrinter(Func<Node, Code> name)
{
    /// <summary>Shared subexpressions are written out at each use, which unchecked could take exponential space.</summary>
    private const int MaxLength = 1000;

    private readonly Dictionary<Node, Code> _printed = [];

    public static Code Shortened(Code code) => code.Text.Length <= MaxLength
        ? code
        : code with { Text = code.Text.Remove(char.IsLowSurrogate(code.Text[MaxLength]) ? MaxLength - 1 : MaxLength) + "…" };

    public Code Print(Node node)
    {
        if (!_printed.TryGetValue(node, out Code code))
        {
            _printed[node] = code = Shortened(Compose(node));
        }

        return code;
    }

    private Code Compose(Node node) => node.Op switch
    {
        Op.Constant when node.Kind == ValueKind.Boolean => new(node.IsTrue ? "true" : "false"),
        Op.Constant => NumberText.Of(node.Value),
        Op.Parameter or Op.Variable or Op.Opaque => name(node),
        Op.Convert or Op.Dot => Print(node[0]),
        Op.Negate => Code.Prefix("-", Print(node[0])),
        Op.Not => Code.Prefix("!", Print(node[0])),
        Op.Power or Op.LibraryPower => new($"{Print(node[0]).AtLeast(Precedence.Primary)}^{NumberText.Of(node.Index)}", Precedence.Power),
        Op.Sqrt => Code.Call("sqrt", Print(node[0])),
        Op.Abs => Code.Call("abs", Print(node[0])),
        Op.Min => Code.Call("min", Print(node[0]), Print(node[1])),
        Op.Max => Code.Call("max", Print(node[0]), Print(node[1])),
        Op.Call => Code.Call(((MathFunction)node.Index).Spelling(), [.. node.Operands.Select(Print)]),
        Op.Select => Code.Conditional(Print(node[0]), Print(node[1]), Print(node[2])),
        _ => Code.Infix(node.Op, Print(node[0]), Print(node[1])),
    };
}
