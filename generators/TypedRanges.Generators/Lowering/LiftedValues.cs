using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Lowering;

/// <summary>Lowers what C# does with nullable values.</summary>
internal static class LiftedValues
{
    /// <summary>Whether a value is nullable, and can be taken apart by <see cref="Unwrap(Frame, Value)"/>.</summary>
    public static bool IsLifted(this Value value) =>
        value.Type.Underlying() is { } type && (value is not PathValue || type.Order() is not (null or ValueKind.Boolean));

    /// <summary>Whether a value of any type is there, and what it is if so.</summary>
    public static (Presence Presence, Value Inner) Unwrap(this Frame frame, Value value)
    {
        frame.Context.Step();
        switch (value)
        {
            case var _ when value.Type.Underlying() is null:
                return (new(frame.Graph.Truth(true)), value);
            case Lifted lifted:
                return (lifted.Presence, lifted.Inner);
            case Uniform:
                (Node hasValue, Value inner) = frame.Narrow(value, value.Type.Underlying()!);
                return (new(hasValue), inner);
            case PathValue path when path.IsLifted():
                PathValue column = path.AsColumn();
                Node? isNaN = column.Type.Order() is ValueKind.Double or ValueKind.Single
                    ? frame.Context.Opaque(new($"{column.ToVariable().Display} is NaN", Precedence.Comparison), [])
                    : null;
                return (frame.Graph.PresenceIn(frame.Context.Variable(column, ValueKind.Double), isNaN), column);
            case Choice choice:
                ((Presence a, Value first), (Presence b, Value second)) = (frame.Unwrap(choice.WhenTrue), frame.Unwrap(choice.WhenFalse));
                Node test = frame.Context.NodeOf(choice.Condition);
                return (new(frame.Graph.Select(test, a.HasValue, b.HasValue)), frame.Select(choice.Condition, first, second));
            default:
                throw Expressions.Unsupported($"a '{value.Type}' that depends on the point", "Test it with HasValue, and read its Value.");
        }
    }

    /// <summary>Gives null unless a nullable number is compared with the literal, for which C# calls no operator.</summary>
    public static Value? TryNullTest(this Frame frame, IBinaryOperation binary)
    {
        static bool IsNull(IOperation side) => side.Syntax.IsKind(SyntaxKind.NullLiteralExpression);
        IOperation? other = IsNull(binary.RightOperand) ? binary.LeftOperand : IsNull(binary.LeftOperand) ? binary.RightOperand : null;
        if (binary.OperatorKind is not (BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals) || other?.Type.Underlying()?.Order() is null)
        {
            return null;
        }

        Node hasValue = frame.Unwrap(frame.Lower(other)).Presence.HasValue;
        return frame.Context.Condition(binary.OperatorKind == BinaryOperatorKind.Equals ? frame.Graph.Not(hasValue) : hasValue);
    }

    public static Value LiftedBinary(this Frame frame, IBinaryOperation binary)
    {
        ((Presence a, Value left), (Presence b, Value right)) = (frame.Unwrap(binary.LeftOperand), frame.Unwrap(binary.RightOperand));
        if (left.Type.Kind() == ValueKind.Boolean && Operators.OpOf(binary.OperatorKind) is null)
        {
            throw Expressions.Unsupported("logic on nullable conditions", "Compare each with true.");
        }

        Node both = frame.Graph.And(a.HasValue, b.HasValue);
        ITypeSymbol type = binary.Type.Underlying() ?? binary.Type!;
        Value result = frame.When(both, () => frame.Binary(binary.OperatorKind, binary.OperatorMethod, left, right, type));
        if (binary.Type.Underlying() is not null)
        {
            return new Lifted(binary.Type!, new(both), result);
        }

        // An operator of the user's own need not treat NaN as null.
        bool isOwn = binary.OperatorMethod is null || binary.OperatorMethod.ContainingType.Order() is not null;
        Op op = Operators.OpOf(binary.OperatorKind)!.Value;
        return frame.Context.Condition(frame.Graph.CompareLifted(op, frame.Context.NodeOf(result), isOwn ? a : new(a.HasValue), isOwn ? b : new(b.HasValue)));
    }

    /// <summary>Applies a conversion or a sign to a value that may be null, and gives a nullable result.</summary>
    public static Value Lift(this Frame frame, Value value, ITypeSymbol type, Func<Value, Value> apply)
    {
        (Presence presence, Value inner) = frame.Unwrap(value);
        Value result = frame.When(presence.HasValue, () => apply(inner));
        bool isColumn = result == inner || result is Computed { Node.Op: Op.Variable };
        return new Lifted(type, new(presence.HasValue, presence.IsImplied && isColumn), result);
    }

    /// <summary>The operator <c>??</c>.</summary>
    public static Value Coalesce(this Frame frame, ICoalesceOperation choice)
    {
        (Presence presence, Value inner) = frame.Unwrap(choice.Value);
        return frame.SelectBranch(
            frame.Context.Condition(presence.HasValue),
            frame.When(presence.HasValue, () => frame.Convert(inner, choice.Type!, choice.ValueConversion.MethodSymbol)),
            frame.LowerBranch(frame.Graph.Not(presence.HasValue), choice.WhenNull))!;
    }

    /// <summary>Gives null unless the call is one of <c>GetValueOrDefault</c> on a number.</summary>
    public static Value? TryDefault(this Frame frame, IMethodSymbol method, Value? receiver, IReadOnlyList<Value> arguments)
    {
        if (method.Name != "GetValueOrDefault" || receiver is null || !receiver.IsLifted() || method.ContainingType.Underlying().Kind() is not { } kind)
        {
            return null;
        }

        (Presence presence, Value inner) = frame.Unwrap(receiver);
        Value otherwise = arguments is [var other] ? other : new Computed(inner.Type, frame.Graph.Constant(0, kind));
        return frame.Select(frame.Context.Condition(presence.HasValue), inner, otherwise);
    }

    /// <summary>A plain value that C# only wraps for a lifted operator is taken as it is, so that a constant stays one.</summary>
    private static (Presence Presence, Value Inner) Unwrap(this Frame frame, IOperation operand) =>
        frame.Unwrap(operand is IConversionOperation { OperatorMethod: null, Operand: { Type: { } from } inner }
            && from.IsValueType && from.Underlying() is null && operand.Type.Underlying() is { } type
            ? frame.Convert(frame.Lower(inner), type, null)
            : frame.Lower(operand));
}
