namespace TypedRanges.Model;

/// <summary>
/// Builds the nodes of one range. It rewrites only where every value stays the same to the bit, NaN included: the
/// order and precision of the user's operations are the range's meaning.
/// </summary>
/// <remarks>
/// One node is one value: its product with itself is never negative, and it equals itself. Where a node only encloses its value,
/// two values can have the same description, so a <i>source</i> tells them apart. Nodes are shared only if their sources are equal.
/// </remarks>
internal sealed class ExpressionGraph
{
    private readonly Dictionary<(NodeKey Key, object? Source), Node> _nodes = [];

    public Node Truth(bool value) => Constant(value ? 1 : 0, ValueKind.Boolean);

    public Node Constant(double value, ValueKind kind) => Make(Op.Constant, kind, [], value: value);

    /// <summary>A decimal or a long, of which the double may be a rounding. The source stands for all its digits.</summary>
    public Node RoundedConstant(double value, ValueKind kind, object source) => Make(Op.Constant, kind, [], value: value, source: source);

    public Node Parameter(int index, ValueKind kind) => Make(Op.Parameter, kind, [], index);

    public Node Variable(int index, ValueKind kind) => Make(Op.Variable, kind, [], index);

    public Node Opaque(int index, IEnumerable<Node> variables) => Make(Op.Opaque, ValueKind.Boolean, [.. variables], index);

    public Node Convert(Node value, ValueKind kind) => value switch
    {
        _ when value.Kind == kind => value,

        // A column already holds its member as a double, and so do the fields of a generated range.
        { Op: Op.Variable or Op.Parameter or Op.Constant } when kind == ValueKind.Double => Make(value.Op, kind, [], value.Index, value.Value),
        _ => Make(Op.Convert, kind, [value]),
    };

    /// <summary>Negate, Sqrt or Abs.</summary>
    public Node Unary(Op op, Node value) => op == Op.Negate && value is { Op: Op.Constant, Kind: ValueKind.Double or ValueKind.Real }
        ? Constant(-value.Value, value.Kind)
        : Make(op, value.Kind, [value]);

    /// <summary>Add, Subtract, Multiply, Divide, Min or Max, of two operands of one kind.</summary>
    public Node Binary(Op op, Node left, Node right)
    {
        // A power has tighter bounds than a product of intervals, which cannot know that its factors are equal.
        if (op == Op.Multiply && left == right)
        {
            return Power(left, 2);
        }

        if (op == Op.Multiply && left.Kind == ValueKind.Double)
        {
            (Node power, Node factor) = left.Id > right.Id ? (left, right) : (right, left);
            if (power is { Op: Op.Power, Index: < Limits.Degree } && power[0] == factor)
            {
                return Power(factor, power.Index + 1);
            }
        }

        return Make(op, left.Kind, [left, right]);
    }

    public Node Power(Node value, int exponent) => exponent switch
    {
        1 => value,

        // A real's zeroth power stays undefined where the real is.
        0 when value.Kind != ValueKind.Real => Constant(1, value.Kind),
        _ => Make(Op.Power, value.Kind, [value], exponent),
    };

    /// <summary>A library's power. The source names the function, since each rounds in its own way.</summary>
    public Node LibraryPower(Node value, int exponent, string source) =>
        exponent == 0 ? Constant(1, value.Kind) : Make(Op.LibraryPower, value.Kind, [value], exponent, source: source);

    /// <summary>A library's function. The source names its type, since each may round in its own way.</summary>
    public Node Call(MathFunction function, Node[] arguments, string source) => arguments[0].Kind != ValueKind.Real
        ? Make(Op.Call, arguments[0].Kind, arguments, (int)function, source: source)
        : throw new RangeFaultException(
            Fault.NotSemialgebraic,
            $"An exact range cannot use {function.Spelling()}, which is no polynomial. Pass its value as a parameter, or do without exactness.");

    /// <summary>A library's dot product of floats. The source names the function, since each sums in its own order.</summary>
    public Node Dot(IReadOnlyList<Node> left, IReadOnlyList<Node> right, string source)
    {
        Node[] terms = [.. left.Zip(right, (a, b) => Binary(Op.Multiply, Convert(a, ValueKind.Double), Convert(b, ValueKind.Double)))];
        Node sum = terms.Aggregate((a, b) => Binary(Op.Add, a, b));
        Node magnitude = terms.Select(term => term is { Op: Op.Power, Index: 2 } ? term : Unary(Op.Abs, term)).Aggregate((a, b) => Binary(Op.Add, a, b));
        return Make(Op.Dot, ValueKind.Single, [sum, magnitude], source: source);
    }

    public Node Compare(Op op, Node left, Node right)
    {
        // A value differs from itself only if it is NaN. Intervals cannot see that, but can see this form.
        if (left == right && op is Op.Equal or Op.NotEqual && left.Kind is ValueKind.Double or ValueKind.Single)
        {
            Node isNumber = Compare(Op.LessOrEqual, left, Constant(double.PositiveInfinity, left.Kind));
            return op == Op.Equal ? isNumber : Not(isNumber);
        }

        Node comparison = Make(op, ValueKind.Boolean, [left, right]);
        Degrees.RequireWithinLimit(comparison);
        if (left.Kind == ValueKind.Real)
        {
            ExactRoots.RequireOneSquaring(comparison);
            Degrees.RequireFewDigits(comparison);
        }

        return comparison;
    }

    public Node And(Node left, Node right) =>
        left.IsFalse || right.IsTrue || left == right ? left : left.IsTrue || right.IsFalse ? right : Make(Op.And, ValueKind.Boolean, [left, right]);

    public Node Or(Node left, Node right) =>
        left.IsTrue || right.IsFalse || left == right ? left : left.IsFalse || right.IsTrue ? right : Make(Op.Or, ValueKind.Boolean, [left, right]);

    public Node Not(Node value) => value.Op switch
    {
        Op.Constant => Truth(value.IsFalse),
        Op.Not => value[0],
        _ => Make(Op.Not, ValueKind.Boolean, [value]),
    };

    public Node Equivalent(Node left, Node right) => Select(left, right, Not(right));

    public Node Select(Node condition, Node whenTrue, Node whenFalse)
    {
        if (condition.Op == Op.Constant || whenTrue == whenFalse)
        {
            return condition.IsFalse ? whenFalse : whenTrue;
        }

        if (whenTrue.Kind != ValueKind.Boolean)
        {
            return Make(Op.Select, whenTrue.Kind, [condition, whenTrue, whenFalse]);
        }

        return whenTrue.IsTrue ? Or(condition, whenFalse)
            : whenFalse.IsTrue ? Or(Not(condition), whenTrue)
            : Or(And(condition, whenTrue), And(Not(condition), whenFalse));
    }

    private Node Make(Op op, ValueKind kind, Node[] operands, int index = 0, double value = 0, object? source = null)
    {
        (NodeKey, object?) key = (NodeKey.Of(op, kind, operands, index, value), source);
        if (_nodes.TryGetValue(key, out Node? node))
        {
            return node;
        }

        node = new Node(_nodes.Count, op, kind, operands, index, value);
        if (node.Id >= Limits.Operations || node.Terms > Limits.Chain || node.Depth > Limits.Depth)
        {
            throw new RangeFaultException(
                Fault.Limit,
                $"The range is too large: the limit is {Limits.Operations} operations, nested at most {Limits.Depth} deep, "
                + $"with at most {Limits.Chain} terms in a chain. Split it into ranges joined by And or Or.");
        }

        _nodes.Add(key, node);
        return node;
    }
}
