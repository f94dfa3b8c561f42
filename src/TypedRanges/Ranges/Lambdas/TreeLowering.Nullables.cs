using System.Linq.Expressions;
using TypedRanges.Model;
using TypedRanges.Paths;

namespace TypedRanges.Lambdas;

// Nullable values.
internal sealed partial class TreeLowering
{
    private static bool IsNullable(Expression value) => Nullable.GetUnderlyingType(value.Type) is not null;

    /// <summary>What gives a plain value from a nullable one, or null for any other expression.</summary>
    private Node? Unwrapping(Expression value) => value switch
    {
        MemberExpression { Member.Name: nameof(Nullable<>.HasValue), Expression: { } owner } when IsNullable(owner) =>
            Lifted(owner).Presence.HasValue,
        MemberExpression { Member.Name: nameof(Nullable<>.Value), Expression: { } owner }
            when IsNullable(owner) && _uses.MemberOf(owner) is null => Lifted(owner).Value,
        BinaryExpression { NodeType: ExpressionType.Coalesce, Conversion: null, Left: var first, Right: var second }
            when Nullable.GetUnderlyingType(first.Type) == value.Type && second.Type == value.Type => Otherwise(first, () => Lower(second)),
        MethodCallExpression { Method.Name: nameof(Nullable<>.GetValueOrDefault), Object: { } owner } call when IsNullable(owner) =>
            Otherwise(owner, () => call.Arguments is [var other] ? Lower(other) : _graph.Constant(0, Numbers.OrderOf(value.Type)!.Value)),
        _ => null,
    };

    private Node Otherwise(Expression nullable, Func<Node> fallback)
    {
        (Presence presence, Node value) = Lifted(nullable);
        return _graph.Select(presence.HasValue, value, When(_graph.Not(presence.HasValue), fallback));
    }

    private Node LiftedComparison(BinaryExpression comparison)
    {
        Op op = OpOf(comparison.NodeType) ?? throw Unknown();
        ((Presence first, Node left), (Presence second, Node right)) = (Lifted(comparison.Left), Lifted(comparison.Right));
        return left.Kind == ValueKind.Boolean ? throw Unknown() : _graph.CompareLifted(op, _graph.Compare(op, left, right), first, second);
    }

    /// <summary>Whether a value of any type is there, and what it is if so.</summary>
    private (Presence Presence, Node Value) Lifted(Expression value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (Nullable.GetUnderlyingType(value.Type) is not { } type)
        {
            return (new(_graph.Truth(true)), Lower(value));
        }

        ValueKind kind = Numbers.OrderOf(type) ?? throw Unknown();
        bool wraps = value is UnaryExpression { NodeType: ExpressionType.Convert, Method: null, Operand.Type: var from } && from == type;
        if (!_uses.Depends(value) && !wraps)
        {
            Node hasValue = Parameter(Numbers.HasValue(value), ValueKind.Boolean);
            return (new(hasValue), When(hasValue, () => Parameter(Numbers.ValueOf(value), kind)));
        }

        if (kind != ValueKind.Boolean && _uses.MemberOf(value) is { } member)
        {
            PointMember path = member with { Path = Measures.PathOf(member.Path, Numbers.MeasureOf(type), isNullable: true) };
            Node? isNaN = kind is ValueKind.Double or ValueKind.Single ? _graph.Opaque(_opaqueCount++, []) : null;
            return (_graph.PresenceIn(Variable(path, ValueKind.Double), isNaN), Variable(path, kind));
        }

        switch (value)
        {
            case UnaryExpression unary:
                (Presence presence, Node operand) = Lifted(unary.Operand);
                Node result = Unary(unary, operand, kind);
                return (new(presence.HasValue, presence.IsImplied && result.Op == Op.Variable), result);

            // Visual Basic's comparisons are null too, if an operand is.
            case BinaryExpression binary when IsBuiltIn(binary) && OpOf(binary.NodeType) is { } op:
                ((Presence first, Node left), (Presence second, Node right)) = (Lifted(binary.Left), Lifted(binary.Right));
                return left.Kind == ValueKind.Boolean ? throw Unknown() : (
                    new(_graph.And(first.HasValue, second.HasValue)),
                    kind == ValueKind.Boolean ? _graph.Compare(op, left, right) : _graph.Binary(op, left, right));
            default:
                throw Unknown();
        }
    }
}
