namespace TypedRanges.Model;

/// <summary>
/// The functions of System.Numerics that a range may apply to the point. Arithmetic is that of floats, component by component.
/// Whatever sums products promises no order, and so becomes an <see cref="Op.Dot"/>.
/// </summary>
internal static class VectorCalls
{
    /// <summary>The path to each float of a type, by the type's name. A type that is not known has none.</summary>
    public static string[] ComponentsOf(string type) => type switch
    {
        "Vector2" => ["X", "Y"],
        "Vector3" => ["X", "Y", "Z"],
        "Vector4" or "Quaternion" => ["X", "Y", "Z", "W"],
        "Plane" => ["Normal.X", "Normal.Y", "Normal.Z", "D"],
        "Matrix3x2" => [.. "123".SelectMany(row => "12".Select(column => $"M{row}{column}"))],
        "Matrix4x4" => [.. "1234".SelectMany(row => "1234".Select(column => $"M{row}{column}"))],
        _ => [],
    };

    /// <summary>Whether a type, by its name, has any function that is known.</summary>
    public static bool HasFunctions(string type) => type is "Vector2" or "Vector3" or "Vector4" or "Plane";

    /// <summary>A method or an operator: its result's components, or its one value, or null if the model lacks it.</summary>
    /// <param name="graph">The range's graph.</param>
    /// <param name="type">The name of the type that declares it.</param>
    /// <param name="name">The method.</param>
    /// <param name="count">The number of its operands, a receiver included.</param>
    /// <param name="operand">Gives an operand's components; for a float, copies of it.</param>
    public static Node[]? VectorCall(this ExpressionGraph graph, string type, string name, int count, Func<int, Node[]> operand)
    {
        Node[] Each(Op op) => [.. operand(0).Select(part => graph.Unary(op, part))];
        Node[] Pairwise(Op op) => [.. operand(0).Zip(operand(1), (a, b) => graph.Binary(op, a, b))];
        string Overload() => $"{type}.{name}({string.Join(",", Enumerable.Range(0, count).Select(i => operand(i).Length))})";
        Node Squares(Node[] vector) => graph.Dot(vector, vector, Overload());
        Node Length(Node[] vector) => graph.Unary(Op.Sqrt, Squares(vector));
        Node Equal() => operand(0).Zip(operand(1), (a, b) => graph.Compare(Op.Equal, a, b)).Aggregate(graph.And);
        int size = ComponentsOf(type).Length;
        return (name, count) switch
        {
            ("Dot", 2) => [graph.Dot(operand(0), operand(1), Overload())],
            ("DotNormal", 2) => [graph.Dot([.. operand(0).Take(3)], operand(1), Overload())],
            ("DotCoordinate", 2) => [graph.Dot(operand(0), graph.Homogeneous(operand(1)), Overload())],
            _ when type == "Plane" => null,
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
            ("LengthSquared", 1) => [Squares(operand(0))],
            ("Length", 1) => [Length(operand(0))],
            ("DistanceSquared", 2) => [Squares(Pairwise(Op.Subtract))],
            ("Distance", 2) => [Length(Pairwise(Op.Subtract))],
            ("Normalize", 1) => [.. operand(0).Select(part => graph.Binary(Op.Divide, part, Length(operand(0))))],
            ("Cross", 2) when size == 3 => graph.Cross(operand(0), operand(1), Overload()),
            ("Transform", 2) when operand(1).Length == 4 =>
                [.. graph.Rotate(graph.Homogeneous(operand(0)), operand(1), Overload()).Take(size)],
            ("Transform" or "TransformNormal", 2) =>
                graph.Transform(operand(0), operand(1), size, translates: name == "Transform", Overload()),
            _ => null,
        };
    }

    /// <summary>A component of a cross product is a dot product of two terms.</summary>
    private static Node[] Cross(this ExpressionGraph graph, Node[] a, Node[] b, string source) =>
    [
        .. Enumerable.Range(0, 3).Select(axis => (Next: (axis + 1) % 3, Last: (axis + 2) % 3))
            .Select(at => graph.Dot([a[at.Next], graph.Unary(Op.Negate, a[at.Last])], [b[at.Last], b[at.Next]], source)),
    ];

    /// <summary>A position with four components. Where it lacks them, Z is zero and W is one.</summary>
    private static Node[] Homogeneous(this ExpressionGraph graph, Node[] vector) =>
        [.. Enumerable.Range(0, 4).Select(at => at < vector.Length ? vector[at] : graph.Constant(at == 3 ? 1 : 0, ValueKind.Single))];

    /// <summary>A row vector times the first rows of a matrix. A position that lacks W also gets the last row.</summary>
    private static Node[] Transform(this ExpressionGraph graph, Node[] vector, Node[] matrix, int size, bool translates, string source)
    {
        int width = matrix.Length == 6 ? 2 : 4;
        List<(Node Weight, int Start)> rows = [.. vector.Select((part, row) => (part, row * width))];
        if (translates && vector.Length < 4)
        {
            rows.Add((graph.Constant(1, ValueKind.Single), matrix.Length - width));
        }

        Node Column(int column) =>
            graph.Dot([.. rows.Select(row => row.Weight)], [.. rows.Select(row => matrix[row.Start + column])], source);
        return [.. Enumerable.Range(0, size).Select(Column)];
    }

    /// <summary>The two products of quaternions in q · (v · q*).</summary>
    private static Node[] Rotate(this ExpressionGraph graph, Node[] vector, Node[] rotation, string source)
    {
        Node Minus(Node value) => graph.Unary(Op.Negate, value);
        Node[] Product(Node[] a, Node[] b) =>
        [
            graph.Dot(a, [b[3], b[2], Minus(b[1]), b[0]], source),
            graph.Dot(a, [Minus(b[2]), b[3], b[0], b[1]], source),
            graph.Dot(a, [b[1], Minus(b[0]), b[3], b[2]], source),
            graph.Dot(a, [Minus(b[0]), Minus(b[1]), Minus(b[2]), b[3]], source),
        ];

        return Product(rotation, Product(vector, [.. rotation.Take(3).Select(Minus), rotation[3]]));
    }
}
