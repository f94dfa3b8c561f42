using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Lowering;

/// <summary>Recognises <c>Vector2</c>, <c>Vector3</c> and <c>Vector4</c>.</summary>
internal static class VectorFunctions
{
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

        Value Vector(IEnumerable<Value> parts) => new Aggregate(type, LibraryCalls.Axes.Zip(parts, (axis, part) => (axis, part)).ToDictionary(p => p.axis, p => p.part));
        if (method.Name is ".ctor" or "Create")
        {
            return Vector(arguments.SelectMany(argument => frame.Components(argument, arguments.Count == 1 ? size : 1)));
        }

        Node[] result = frame.Graph.VectorCall(method.Name, arguments.Count, i => [.. frame.Components(arguments[i], size).Select(frame.Context.NodeOf)])
            ?? throw Expressions.Unsupported(
                $"'{type.Name}.{method.Name}' of a value that depends on the point", "Use arithmetic, Dot, Cross, Length, Distance, their squares, Normalize, Abs, Min and Max.");
        ITypeSymbol single = frame.Context.Compilation.GetSpecialType(SpecialType.System_Single);
        return result.Length == 1 ? new Computed(method.ReturnType, result[0]) : Vector(result.Select(part => new Computed(single, part)));
    }

    /// <summary>A vector's components, or copies of a float.</summary>
    private static IEnumerable<Value> Components(this Frame frame, Value value, int copies) => value.Type.VectorSize() switch
    {
        0 when value.Type.Kind() == ValueKind.Single => Enumerable.Repeat(value, copies),
        0 => throw Expressions.Unsupported($"a '{value.Type}' in a vector operation", "Use vectors and floats."),
        var size => LibraryCalls.Axes.Take(size).Select(axis => frame.Member(value, value.Type.GetMembers(axis)[0])),
    };
}
