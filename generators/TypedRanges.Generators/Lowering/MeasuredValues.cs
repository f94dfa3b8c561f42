using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Lowering;

/// <summary>Lowers the operators of dates, times and the other <see cref="Measures"/> as those of their numbers.</summary>
internal static class MeasuredValues
{
    /// <summary>Gives null unless the operator is such a type's own.</summary>
    public static Computed? TryMeasured(this Frame frame, Op? op, IMethodSymbol? method, Value left, Value right, ITypeSymbol type)
    {
        if (op is not { } known || left.Type.Measure() is "" || right.Type.Measure() is "" || !Measures.Keeps(left.Type.Name, known)
            || (method is not null && method.ContainingType.Measure() != left.Type.Name))
        {
            return null;
        }

        (Node first, Node second) = (frame.NumberOf(left), frame.NumberOf(right));
        return new(type, known is Op.Add or Op.Subtract ? frame.Graph.Binary(known, first, second) : frame.Graph.Compare(known, first, second));
    }

    private static Node NumberOf(this Frame frame, Value value)
    {
        frame.Context.Step();
        ValueKind kind = value.Type.Order()!.Value;
        SpecialType plain = kind switch
        {
            ValueKind.Double => SpecialType.System_Double,
            ValueKind.Int64 => SpecialType.System_Int64,
            _ => SpecialType.System_UInt64,
        };
        return value switch
        {
            PathValue path => frame.Context.Variable(path.IsColumn ? path : path.AsColumn(), kind),
            Choice choice => frame.Graph.Select(frame.Context.NodeOf(choice.Condition), frame.NumberOf(choice.WhenTrue), frame.NumberOf(choice.WhenFalse)),
            Uniform => frame.Context.NodeOf(frame.Convert(
                Measures.CounterOf(value.Type.Name) is { } counter ? frame.Member(value, value.Type.GetMembers(counter)[0]) : value,
                frame.Context.Compilation.GetSpecialType(plain),
                null)),
            _ => frame.Context.NodeOf(value),
        };
    }
}
