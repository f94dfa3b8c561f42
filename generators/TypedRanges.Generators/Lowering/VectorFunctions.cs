using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Lowering;

/// <summary>Recognises the functions of <c>Vector2</c>, <c>Vector3</c>, <c>Vector4</c> and <c>Plane</c>.</summary>
internal static class VectorFunctions
{
    /// <param name="frame">The calling code.</param>
    /// <param name="method">A method, an operator or a constructor.</param>
    /// <param name="arguments">The receiver, if there is one, and then the arguments.</param>
    public static Value? TryVector(this Frame frame, IMethodSymbol method, IReadOnlyList<Value> arguments)
    {
        INamedTypeSymbol type = method.ContainingType;
        if (!VectorCalls.HasFunctions(type.NumericsName()))
        {
            return null;
        }

        int size = type.VectorSize();
        Value Vector(IEnumerable<Value> parts) => new Aggregate(
            type, VectorCalls.ComponentsOf(type.Name).Zip(parts, (axis, part) => (axis, part)).ToDictionary(p => p.axis, p => p.part));
        if (size > 0 && method.Name is ".ctor" or "Create")
        {
            return Vector(arguments.SelectMany(argument => frame.Components(argument, arguments.Count == 1 ? size : 1)));
        }

        Node[] Operand(int i) => [.. frame.Components(arguments[i], size).Select(frame.Context.NodeOf)];
        Node[] result = frame.Graph.VectorCall(type.Name, method.Name, arguments.Count, Operand) ?? throw Expressions.Unsupported(
            $"'{type.Name}.{method.Name}' of a value that depends on the point",
            "Use arithmetic, Dot, Cross, Length, Distance, their squares, Normalize, Abs, Min, Max, Transform and a plane's dot products.");
        ITypeSymbol single = frame.Context.Compilation.GetSpecialType(SpecialType.System_Single);
        return result.Length == 1 ? new Computed(method.ReturnType, result[0]) : Vector(result.Select(part => new Computed(single, part)));
    }

    /// <summary>The floats of a vector, a matrix, a plane or a quaternion; or copies of one float.</summary>
    private static IEnumerable<Value> Components(this Frame frame, Value value, int copies) =>
        VectorCalls.ComponentsOf(value.Type.NumericsName()) switch
        {
            [] when value.Type.Kind() == ValueKind.Single => Enumerable.Repeat(value, copies),
            [] => throw Expressions.Unsupported($"a '{value.Type}' in a vector operation", "Use vectors and floats."),
            var paths => paths.Select(path => path.Split('.').Aggregate(value, (owner, name) => frame.Member(owner, owner.Type.GetMembers(name)[0]))),
        };
}
