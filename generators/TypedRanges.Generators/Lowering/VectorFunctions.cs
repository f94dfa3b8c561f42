using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Lowering;

/// <summary>
/// Recognises <c>Vector2</c>, <c>Vector3</c> and <c>Vector4</c>. Their arithmetic is that of floats, component by
/// component. Whatever sums products promises no order, and so becomes an <see cref="Op.Dot"/>.
/// </summary>
internal static class VectorFunctions
{
    private static readonly string[] Axes = ["X", "Y", "Z", "W"];

    /// <param name="frame">The calling code.</param>
    /// <param name="method">A method, an operator or a constructor.</param>
    /// <param name="arguments">The receiver, if there is one, and then the arguments.</param>
    public static Value? TryVector(this Frame frame, IMethodSymbol method, IReadOnlyList<Value> arguments)
    {
        INamedTypeSymbol type = method.ContainingType;
        int size = type.VectorSize();
        if (size == 0)
        {
            return null;
        }

        ExpressionGraph graph = frame.Graph;
        ITypeSymbol single = frame.Context.Compilation.GetSpecialType(SpecialType.System_Single);
        Value Vector(IEnumerable<Value> parts) => new Aggregate(type, parts.Select((part, i) => (part, i)).ToDictionary(p => Axes[p.i], p => p.part));
        Value Each(IEnumerable<Node> parts) => Vector(parts.Select(part => new Computed(single, part)));
        Value Scalar(Node node) => new Computed(single, node);
        Node[] Operand(int i) => [.. frame.Components(arguments[i], size).Select(frame.Context.NodeOf)];
        Node[] Pairwise(Op op) => [.. Operand(0).Zip(Operand(1), (a, b) => graph.Binary(op, a, b))];
        Node Length(Node[] vector) => graph.Unary(Op.Sqrt, graph.Dot(vector, vector));
        Node Equal() => Operand(0).Zip(Operand(1), (a, b) => graph.Compare(Op.Equal, a, b)).Aggregate(graph.And);

        // A component of a cross product is a dot product of two terms.
        Node Cross(Node[] a, Node[] b, int axis) =>
            graph.Dot([a[(axis + 1) % 3], graph.Unary(Op.Negate, a[(axis + 2) % 3])], [b[(axis + 2) % 3], b[(axis + 1) % 3]]);

        return (method.Name, arguments.Count) switch
        {
            (".ctor" or "Create", _) => Vector(arguments.SelectMany(argument => frame.Components(argument, arguments.Count == 1 ? size : 1))),
            ("op_Addition" or "Add", 2) => Each(Pairwise(Op.Add)),
            ("op_Subtraction" or "Subtract", 2) => Each(Pairwise(Op.Subtract)),
            ("op_Multiply" or "Multiply", 2) => Each(Pairwise(Op.Multiply)),
            ("op_Division" or "Divide", 2) => Each(Pairwise(Op.Divide)),
            ("Min", 2) => Each(Pairwise(Op.Min)),
            ("Max", 2) => Each(Pairwise(Op.Max)),
            ("op_UnaryNegation" or "Negate", 1) => Each(Operand(0).Select(part => graph.Unary(Op.Negate, part))),
            ("Abs", 1) => Each(Operand(0).Select(part => graph.Unary(Op.Abs, part))),
            ("op_Equality", 2) => frame.Context.Condition(Equal()),
            ("op_Inequality", 2) => frame.Context.Condition(graph.Not(Equal())),
            ("Dot", 2) => Scalar(graph.Dot(Operand(0), Operand(1))),
            ("LengthSquared", 1) => Scalar(graph.Dot(Operand(0), Operand(0))),
            ("Length", 1) => Scalar(Length(Operand(0))),
            ("DistanceSquared", 2) => Scalar(graph.Dot(Pairwise(Op.Subtract), Pairwise(Op.Subtract))),
            ("Distance", 2) => Scalar(Length(Pairwise(Op.Subtract))),
            ("Normalize", 1) => Each(Operand(0).Select(part => graph.Binary(Op.Divide, part, Length(Operand(0))))),
            ("Cross", 2) when size == 3 => Each(Enumerable.Range(0, 3).Select(axis => Cross(Operand(0), Operand(1), axis))),
            _ => throw Expressions.Unsupported(
                $"'{type.Name}.{method.Name}' of a value that depends on the point", "Use arithmetic, Dot, Cross, Length, Distance, their squares, Normalize, Abs, Min and Max."),
        };
    }

    /// <summary>A vector's components, or copies of a float.</summary>
    private static IEnumerable<Value> Components(this Frame frame, Value value, int copies) => value.Type.VectorSize() switch
    {
        0 when value.Type.Kind() == ValueKind.Single => Enumerable.Repeat(value, copies),
        0 => throw Expressions.Unsupported($"a '{value.Type}' in a vector operation", "Use vectors and floats."),
        var size => Axes.Take(size).Select(axis => frame.Member(value, value.Type.GetMembers(axis)[0])),
    };
}
