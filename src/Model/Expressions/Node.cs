namespace TypedRanges.Model;

/// <summary>
/// One operation of a range. An <see cref="ExpressionGraph"/> makes each distinct operation once, so within a graph
/// equal subexpressions are one object.
/// </summary>
internal sealed class Node(int id, Op op, ValueKind kind, Node[] operands, int index, double value)
{
    private readonly Node[] _operands = operands;

    /// <summary>Greater than the id of each operand.</summary>
    public int Id { get; } = id;

    public Op Op { get; } = op;

    public ValueKind Kind { get; } = kind;

    public IReadOnlyList<Node> Operands => _operands;

    public int Index { get; } = index;

    public double Value { get; } = value;

    public bool DependsOnPoint { get; } = op is Op.Variable or Op.Opaque || operands.Any(operand => operand.DependsOnPoint);

    public int Depth { get; } = operands.Length == 0 ? 1 : operands.Max(operand => operand.Depth) + 1;

    /// <summary>The terms of the sum, product or connective that ends here.</summary>
    public int Terms { get; } = ChainOf(op) is { } chain ? (ChainOf(operands[0].Op) == chain ? operands[0].Terms : 1) + 1 : 1;

    /// <summary>
    /// Whether arithmetic on doubles gives this node's very value at a point. If not, it can only be enclosed.
    /// </summary>
    public bool IsReproducible { get; } = operands.All(operand => operand.IsReproducible) && op switch
    {
        _ when kind == ValueKind.Decimal => false,
        Op.Constant => !kind.IsLong() || Math.Abs(value) < 1L << 53,
        Op.Parameter or Op.Variable => !kind.IsLong(),
        Op.LibraryPower or Op.Dot or Op.Opaque => false,

        // A formula's function of its parameters is worked out once, by the very call that its predicate makes.
        Op.Call => kind == ValueKind.Double && !operands.Any(operand => operand.DependsOnPoint),
        Op.Convert when kind.IsInteger() => kind.Holds(operands[0].Kind),
        _ => kind is ValueKind.Boolean or ValueKind.Double or ValueKind.Single,
    };

    public bool IsComparison => Op is >= Op.Less and <= Op.NotEqual;

    public bool IsTrue => Op == Op.Constant && Kind == ValueKind.Boolean && Value != 0;

    public bool IsFalse => Op == Op.Constant && Kind == ValueKind.Boolean && Value == 0;

    public Node this[int operand] => _operands[operand];

    /// <summary>The distinct comparisons within this node that depend on the point. With none, nothing can prune.</summary>
    public int CountInequalities() => Closure().Count(node => node.IsComparison && node.DependsOnPoint);

    /// <summary>This node and all that it reads, each once, operands first.</summary>
    public IReadOnlyList<Node> Closure()
    {
        HashSet<Node> seen = [this];
        Stack<Node> pending = new(seen);
        while (pending.Count > 0)
        {
            foreach (Node operand in pending.Pop().Operands.Where(seen.Add))
            {
                pending.Push(operand);
            }
        }

        return [.. seen.OrderBy(node => node.Id)];
    }

    private static Op? ChainOf(Op op) => op switch
    {
        Op.Add or Op.Subtract => Op.Add,
        Op.Multiply or Op.Divide => Op.Multiply,
        Op.And or Op.Or => op,
        _ => null,
    };
}
