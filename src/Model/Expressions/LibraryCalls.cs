namespace TypedRanges.Model;

/// <summary>The framework's functions of numbers that a range may apply to the point.</summary>
internal static class LibraryCalls
{
    /// <summary>A function of <c>Math</c>, <c>MathF</c> or a number type, or null if the model lacks it.</summary>
    /// <param name="graph">The range's graph.</param>
    /// <param name="type">The name of the type that declares it. Functions of one name need not agree on NaN and on zeros.</param>
    /// <param name="name">The function.</param>
    /// <param name="count">The number of its arguments.</param>
    /// <param name="argument">Gives an argument's node.</param>
    /// <param name="exponent">Gives the second argument's value, or NaN if that is not known.</param>
    public static Node? MathCall(
        this ExpressionGraph graph, string type, string name, int count, Func<int, Node> argument, Func<double> exponent)
    {
        Node Unless(Op op, Node bound, Node otherwise) => graph.Select(graph.Compare(op, argument(0), bound), bound, otherwise);
        Node Infinity() => graph.Constant(double.PositiveInfinity, argument(0).Kind);
        Node Number(double value) => graph.Constant(type == nameof(Single) ? (float)value : value, argument(0).Kind);
        Node? Scaled(double times, double over) => type is nameof(Double) or nameof(Single)
            ? graph.Binary(Op.Divide, graph.Binary(Op.Multiply, argument(0), Number(times)), Number(over))
            : null;

        // An integer type's own Log2 gives an integer.
        Node? Call(MathFunction function) => type is nameof(Math) or "MathF" or nameof(Double) or nameof(Single) or nameof(Decimal)
            ? graph.Call(function, [.. Enumerable.Range(0, count).Select(argument)], type)
            : null;
        return (name, count) switch
        {
            ("Sqrt", 1) => graph.Unary(Op.Sqrt, argument(0)),
            ("Abs", 1) => graph.Unary(Op.Abs, argument(0)),
            ("Min", 2) => graph.Binary(Op.Min, argument(0), argument(1)),
            ("Max", 2) => graph.Binary(Op.Max, argument(0), argument(1)),
            ("Clamp", 3) when type is nameof(Double) or nameof(Single) =>
                graph.Binary(Op.Min, graph.Binary(Op.Max, argument(0), argument(1)), argument(2)),
            ("Clamp", 3) => Unless(Op.Less, argument(1), Unless(Op.Greater, argument(2), argument(0))),
            ("Pow", 2) when IsWhole(exponent()) => graph.LibraryPower(argument(0), (int)exponent(), type),
            ("DegreesToRadians", 1) => Scaled(Math.PI, 180),
            ("RadiansToDegrees", 1) => Scaled(180, Math.PI),
            ("IsNaN", 1) => graph.Compare(Op.NotEqual, argument(0), argument(0)),
            ("IsFinite", 1) => graph.Compare(Op.Less, graph.Unary(Op.Abs, argument(0)), Infinity()),
            _ => MathFunctionFacts.All.Where(function => function.ToString() == name && function.Arity() == count).Select(Call).FirstOrDefault(),
        };
    }

    private static bool IsWhole(double exponent) => exponent == Math.Floor(exponent) && Math.Abs(exponent) <= Limits.Degree;
}
