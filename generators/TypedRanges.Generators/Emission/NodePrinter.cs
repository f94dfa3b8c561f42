using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Emission;

/// <summary>Writes nodes as C#. Given a writer, it puts shared and long subexpressions in locals.</summary>
internal abstract class NodePrinter(CodeWriter? writer, NameScope? names, IEnumerable<Node> roots)
{
    private const int MaxInlineLength = 90;

    private readonly Dictionary<Node, Code> _locals = [];
    private readonly HashSet<Node> _shared =
        [.. roots.SelectMany(root => root.Closure()).Distinct().SelectMany(node => node.Operands.Distinct()).GroupBy(node => node).Where(uses => uses.Count() > 1).Select(uses => uses.Key)];

    public Code Print(Node node)
    {
        if (_locals.TryGetValue(node, out Code code))
        {
            return code;
        }

        code = Compose(node);
        (string? name, string? comment) = Label(node);
        bool isName = code.Text.All(c => char.IsLetterOrDigit(c) || c is '_' or '.' or '@');
        if (writer is null || names is null || isName || node.Op == Op.Constant || (name is null && !_shared.Contains(node) && code.Text.Length <= MaxInlineLength))
        {
            return code;
        }

        if (comment is not null)
        {
            writer.Comment(comment);
        }

        string local = name is null ? names.Next("t") : names.Take(name);
        writer.Line($"var {local} = {code};");
        writer.Lines(Amendments(node, new(local)));
        return _locals[node] = new(local);
    }

    protected static Code Literal(Node constant) => constant.Kind == ValueKind.Boolean ? new(constant.IsTrue ? "true" : "false") : CSharpText.Literal(constant.Value);

    protected abstract Code Compose(Node node);

    /// <summary>The name of a node that always gets a local, and a comment to put above it.</summary>
    protected virtual (string? Name, string? Comment) Label(Node node) => default;

    /// <summary>The statements that follow a node's local.</summary>
    protected virtual IEnumerable<string> Amendments(Node node, Code local) => [];
}
