namespace TypedRanges.Model;

/// <summary>What a search must know of a condition or a number to choose the arithmetic that it runs in.</summary>
internal sealed class RoutineFacts
{
    private readonly Dictionary<Node, int> _comparisons = [];

    public RoutineFacts(Node condition)
    {
        Dictionary<Node, ulong> variables = [];
        HashSet<Node> squares = [];
        foreach (Node node in condition.Closure())
        {
            // Past 64 variables, some share a bit. That can only call for centred forms where they gain nothing.
            variables[node] = node.Op == Op.Variable ? 1ul << node.Index : node.Operands.Aggregate(0ul, (all, next) => all | variables[next]);
            if (IsSumOfSquares(node, squares))
            {
                squares.Add(node);
            }

            bool cancels = node.IsComparison || (node.Op is Op.Add or Op.Subtract or Op.Multiply or Op.Divide && !squares.Contains(node));
            Repeats |= cancels && (variables[node[0]] & variables[node[1]]) != 0;
            IsPartial |= node.Op == Op.Opaque;
            if (node.IsComparison)
            {
                _comparisons.Add(node, _comparisons.Count);
                IsReproducible &= node.IsReproducible;
            }
        }

        IsReproducible &= condition.Kind == ValueKind.Boolean || condition.IsReproducible;
    }

    public int ComparisonCount => _comparisons.Count;

    /// <summary>Whether arithmetic on doubles gives the very values that are compared, and the number itself.</summary>
    public bool IsReproducible { get; } = true;

    /// <summary>
    /// Whether a variable repeats within a comparison, so that intervals overstate the range of its sides. Repeats among the
    /// terms of a sum of squares do not count: nothing cancels there, and centred forms would cost more than they gain.
    /// </summary>
    public bool Repeats { get; }

    /// <summary>Whether it has a condition that only the predicate can decide.</summary>
    public bool IsPartial { get; }

    /// <summary>The number by which a routine finds a comparison's margin.</summary>
    public int NumberOf(Node comparison) => _comparisons[comparison];

    private static bool IsSumOfSquares(Node node, HashSet<Node> known) => node.Op switch
    {
        Op.Power or Op.LibraryPower => node.Index == 2,
        Op.Add => known.Contains(node[0]) && known.Contains(node[1]),
        Op.Multiply => node.Operands.Any(known.Contains) && node.Operands.Any(IsPositiveConstant),
        Op.Divide => known.Contains(node[0]) && IsPositiveConstant(node[1]),
        Op.Convert or Op.Dot => known.Contains(node[0]),
        _ => false,
    };

    private static bool IsPositiveConstant(Node node) => node is { Op: Op.Constant, Value: > 0 };
}
