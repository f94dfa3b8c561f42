using TypedRanges.Model;

namespace TypedRanges.Programs;

/// <summary>A member of the point that a program reads.</summary>
/// <param name="Name">Its path or name.</param>
/// <param name="Key">What a column's key must equal to hold it.</param>
internal sealed record Variable(string Name, object Key);

/// <summary>Instructions, how many registers they use, and which of those holds the verdict at the end.</summary>
internal sealed record Routine(Instruction[] Code, int Registers, int Result);

/// <summary>A condition, prepared for the interpreter. It holds no parameter's value, so many ranges can share it.</summary>
internal sealed class RangeProgram
{
    /// <summary>The constant that is always zero. The others follow it.</summary>
    public const int Zero = 0;

    private readonly List<Node> _constants;
    private readonly List<Node> _embedded;

    /// <param name="root">The condition.</param>
    /// <param name="variables">By <see cref="Node.Index"/>, which is also each one's slot.</param>
    /// <param name="embedded">The opaque conditions that stand for other ranges.</param>
    public RangeProgram(Node root, IEnumerable<Variable> variables, IEnumerable<Node> embedded)
    {
        Root = root;
        Nodes = root.Closure();
        Variables = [.. variables];
        Parts = [.. PolynomialParts.Of(root)];
        _embedded = [.. embedded];
        _constants = [.. Nodes.Where(node => !IsConstant(node)).SelectMany(node => node.Op is Op.Constant or Op.Parameter ? [node] : node.Operands.Where(IsConstant))
            .Concat(IsConstant(root) ? [root] : []).Distinct()];
        Plain = Assembler.Assemble(this, boundsParts: false);
        Enclosed = Assembler.Assemble(this, boundsParts: true);
    }

    public Node Root { get; }

    public IReadOnlyList<Node> Nodes { get; }

    public Variable[] Variables { get; }

    public List<Node> Parts { get; }

    /// <summary>For points and for boxes.</summary>
    public Routine Plain { get; }

    public Routine Enclosed { get; }

    /// <summary>Its own slots. Those of embedded ranges follow.</summary>
    public int SlotCount => Variables.Length + Parts.Count;

    public static bool IsConstant(Node node) => !node.DependsOnPoint && node.IsReproducible;

    public int ConstantOf(Node node) => _constants.IndexOf(node) + 1;

    public int EmbeddedOf(Node node) => _embedded.IndexOf(node);

    public int SlotOf(Node part) => Variables.Length + Parts.IndexOf(part);

    /// <summary>Does the work that depends only on parameters.</summary>
    public double[] Constants(double[] parameters)
    {
        var evaluator = new ScalarEvaluator(parameters, null);
        double[] values = new double[_constants.Count + 1];
        for (int i = 0; i < _constants.Count; i++)
        {
            values[i + 1] = _constants[i].Kind == ValueKind.Boolean ? (evaluator.Test(_constants[i]) ? 1 : 0) : evaluator.Number(_constants[i]);
        }

        return values;
    }
}
