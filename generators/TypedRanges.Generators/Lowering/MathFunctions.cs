using System.Globalization;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Lowering;

/// <summary>Recognises the functions of <c>Math</c>, <c>MathF</c> and the number types that a range may apply to the point.</summary>
internal static class MathFunctions
{
    public static bool IsMathType(ITypeSymbol type) => type.IsFramework("System.Math") || type.IsFramework("System.MathF") || type.Kind() is not null;

    public static Value? TryMath(this Frame frame, IMethodSymbol method, IReadOnlyList<Value> arguments)
    {
        if (!method.IsStatic || !IsMathType(method.ContainingType) || arguments.Any(argument => argument.Type.Kind() is null or ValueKind.Boolean))
        {
            return null;
        }

        ExpressionGraph graph = frame.Graph;
        Node Argument(int i) => frame.Context.NodeOf(arguments[i]);
        Node? result = (method.Name, arguments.Count) switch
        {
            ("Sqrt", 1) => graph.Unary(Op.Sqrt, Argument(0)),
            ("Abs", 1) => graph.Unary(Op.Abs, Argument(0)),
            ("Min", 2) => graph.Binary(Op.Min, Argument(0), Argument(1)),
            ("Max", 2) => graph.Binary(Op.Max, Argument(0), Argument(1)),
            ("Clamp", 3) => graph.Select(
                graph.Compare(Op.Less, Argument(0), Argument(1)), Argument(1), graph.Select(graph.Compare(Op.Greater, Argument(0), Argument(2)), Argument(2), Argument(0))),
            ("Pow", 2) => graph.LibraryPower(Argument(0), Exponent(arguments[1])),
            ("IsNaN", 1) => graph.Compare(Op.NotEqual, Argument(0), Argument(0)),
            ("IsFinite", 1) => graph.Compare(Op.Less, graph.Unary(Op.Abs, Argument(0)), graph.Constant(double.PositiveInfinity, Argument(0).Kind)),
            _ => null,
        };
        return result is not null ? new Computed(method.ReturnType, result) : throw new RangeFaultException(
            Fault.NotSemialgebraic,
            $"'{method.ContainingType.Name}.{method.Name}' of a value that depends on the point cannot be used in a range. Only Sqrt, Abs, Min, Max, Clamp and Pow with a "
            + "constant whole exponent can. Apply it to a parameter instead, or store its result in a member of the point.");
    }

    private static int Exponent(Value value)
    {
        double exponent = value is Uniform { Constant.Value: { } constant } ? Convert.ToDouble(constant, CultureInfo.InvariantCulture) : double.NaN;
        if (exponent != Math.Floor(exponent))
        {
            throw new RangeFaultException(Fault.NotSemialgebraic, "The exponent of Pow must be a constant whole number. Use Math.Sqrt for a square root.");
        }

        return Math.Abs(exponent) <= Limits.Degree
            ? (int)exponent
            : throw new RangeFaultException(Fault.Limit, $"The exponent is above the limit of {Limits.Degree}. Write the inequality with lower powers.");
    }
}
