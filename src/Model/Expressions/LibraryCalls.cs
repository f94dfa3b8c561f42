namespace TypedRanges.Model;

/// <summary>The framework's functions that a range may apply to the point, by name.</summary>
internal static class LibraryCalls
{
    public static IReadOnlyList<string> Axes { get; } = ["X", "Y", "Z", "W"];

    /// <summary>A function of <c>Math</c>, <c>MathF</c> or a number type, or null if the model lacks it.</summary>
    /// <param name="graph">The range's graph.</param>
    /// <param name="name">The function.</param>
    /// <param name="count">The number of its arguments.</param>
    /// <param name="argument">Gives an argument's node.</param>
    /// <param name="exponent">Gives the second argument's value, or NaN if that is not known.</param>
    public static Node? MathCall(this ExpressionGraph graph, string name, int count, Func<int, Node> argument, Func<double> exponent) => (name, count) switch
    {
        ("Sqrt", 1) => graph.Unary(Op.Sqrt, argument(0)),
        ("Abs", 1) => graph.Unary(Op.Abs, argument(0)),
        ("Min", 2) => graph.Binary(Op.Min, argument(0), argument(1)),
        ("Max", 2) => graph.Binary(Op.Max, argument(0), argument(1)),
        ("Clamp", 3) => graph.Select(
            graph.Compare(Op.Less, argument(0), argument(1)), argument(1), graph.Select(graph.Compare(Op.Greater, argument(0), argument(2)), argument(2), argument(0))),
        ("Pow", 2) => graph.LibraryPower(argument(0), Whole(exponent())),
        ("IsNaN", 1) => graph.Compare(Op.NotEqual, argument(0), argument(0)),
        ("IsFinite", 1) => graph.Compare(Op.Less, graph.Unary(Op.Abs, argument(0)), graph.Constant(double.PositiveInfinity, argument(0).Kind)),
        _ => null,
    };

    /// <summary>
    /// A method or operator of <c>Vector2</c>, <c>Vector3</c> or <c>Vector4</c>: its result's components, or its one
    /// value, or null if the model lacks it. Arithmetic is that of floats, component by component. Whatever sums
    /// products promises no order, and so becomes an <see cref="Op.Dot"/>.
    /// </summary>
    /// <param name="graph">The range's graph.</param>
    /// <param name="name">The method.</param>
    /// <param name="count">The number of its operands, a receiver included.</param>
    /// <param name="operand">Gives an operand's components; for a float, copies of it.</param>
    public static Node[]? VectorCall(this ExpressionGraph graph, string name, int count, Func<int, Node[]> operand)
    {
        Node[] Each(Op op) => [.. operand(0).Select(part => graph.Unary(op, part))];
        Node[] Pairwise(Op op) => [.. operand(0).Zip(operand(1), (a, b) => graph.Binary(op, a, b))];
        Node Squares(Node[] vector) => graph.Dot(vector, vector);
        Node Length(Node[] vector) => graph.Unary(Op.Sqrt, Squares(vector));
        Node Equal() => operand(0).Zip(operand(1), (a, b) => graph.Compare(Op.Equal, a, b)).Aggregate(graph.And);

        // A component of a cross product is a dot product of two terms.
        Node[] Cross(Node[] a, Node[] b) =>
            [.. Enumerable.Range(0, 3).Select(axis => graph.Dot([a[(axis + 1) % 3], graph.Unary(Op.Negate, a[(axis + 2) % 3])], [b[(axis + 2) % 3], b[(axis + 1) % 3]]))];

        return (name, count) switch
        {
            ("op_Addition" or "Add", 2) => Pairwise(Op.Add),
            ("op_Subtraction" or "Subtract", 2) => Pairwise(Op.Subtract),
            ("op_Multiply" or "Multiply", 2) => Pairwise(Op.Multiply),
            ("op_Division" or "Divide", 2) => Pairwise(Op.Divide),
            ("Min", 2) => Pairwise(Op.Min),
            ("Max", 2) => Pairwise(Op.Max),
            ("op_UnaryNegation" or "Negate", 1) => Each(Op.Negate),
            ("Abs", 1) => Each(Op.Abs),
            ("op_Equality", 2) => [Equal()],
            ("op_Inequality", 2) => [graph.Not(Equal())],
            ("Dot", 2) => [graph.Dot(operand(0), operand(1))],
            ("LengthSquared", 1) => [Squares(operand(0))],
            ("Length", 1) => [Length(operand(0))],
            ("DistanceSquared", 2) => [Squares(Pairwise(Op.Subtract))],
            ("Distance", 2) => [Length(Pairwise(Op.Subtract))],
            ("Normalize", 1) => [.. operand(0).Select(part => graph.Binary(Op.Divide, part, Length(operand(0))))],
            ("Cross", 2) when operand(0).Length == 3 => Cross(operand(0), operand(1)),
            _ => null,
        };
    }

    private static int Whole(double exponent)
    {
        if (exponent != Math.Floor(exponent))
        {
            throw new RangeFaultException(Fault.NotSemialgebraic, "The exponent of Pow must be a constant whole number. Use Math.Sqrt for a square root.");
        }

        return Math.Abs(exponent) <= Limits.Degree
            ? (int)exponent
            : throw new RangeFaultException(Fault.Limit, $"The exponent is above the limit of {Limits.Degree}. Write the inequality with lower powers.");
    }
}
