using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Lowering;

/// <summary>Lowers C#'s operators and conversions.</summary>
internal static class Operators
{
    public static Op? OpOf(BinaryOperatorKind kind) => kind switch
    {
        BinaryOperatorKind.Add => Op.Add,
        BinaryOperatorKind.Subtract => Op.Subtract,
        BinaryOperatorKind.Multiply => Op.Multiply,
        BinaryOperatorKind.Divide => Op.Divide,
        BinaryOperatorKind.LessThan => Op.Less,
        BinaryOperatorKind.LessThanOrEqual => Op.LessOrEqual,
        BinaryOperatorKind.GreaterThan => Op.Greater,
        BinaryOperatorKind.GreaterThanOrEqual => Op.GreaterOrEqual,
        BinaryOperatorKind.Equals => Op.Equal,
        BinaryOperatorKind.NotEquals => Op.NotEqual,
        _ => null,
    };

    public static Value Unary(this Frame frame, IUnaryOperation unary)
    {
        Value Apply(Value operand, ITypeSymbol type) => unary.OperatorKind switch
        {
            _ when unary.OperatorMethod is { } method && type.Kind() != ValueKind.Decimal => frame.Call(method, null, [operand]),
            UnaryOperatorKind.Plus => frame.Convert(operand, type, null),
            UnaryOperatorKind.Minus when operand is Uniform value =>
                frame.Hoist(type, Code.Prefix("-", new(value.Name)), Code.Prefix("-", value.Display), [value], mayThrow: false),
            UnaryOperatorKind.Minus => new Computed(type, frame.Graph.Unary(Op.Negate, frame.Context.NodeOf(frame.Convert(operand, type, null)))),
            UnaryOperatorKind.Not => frame.Context.Condition(frame.Graph.Not(frame.Context.NodeOf(operand))),
            _ => throw NotPolynomial(),
        };

        return unary.IsLifted
            ? frame.Lift(frame.Lower(unary.Operand), unary.Type!, inner => Apply(inner, unary.Type.Underlying()!))
            : Apply(frame.Lower(unary.Operand), unary.Type!);
    }

    public static Value Binary(this Frame frame, IBinaryOperation binary)
    {
        if (frame.TryNullTest(binary) is { } test)
        {
            return test;
        }

        if (binary.IsLifted)
        {
            return frame.LiftedBinary(binary);
        }

        Value left = frame.Lower(binary.LeftOperand);
        if (binary.OperatorKind is not (BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr))
        {
            Value result = frame.Binary(binary.OperatorKind, binary.OperatorMethod, left, frame.Lower(binary.RightOperand), binary.Type!);
            if (result is Computed { Node: { Op: Op.Equal } equality } && binary is { OperatorMethod: null, Syntax: BinaryExpressionSyntax syntax } && left.Type.Kind() != ValueKind.Boolean)
            {
                frame.Context.Remarks.Equalities.Add(new(equality, syntax.GetLocation(), (syntax.Left.Span, syntax.Right.Span), IsFormula: false));
            }

            return result;
        }

        bool isAnd = binary.OperatorKind == BinaryOperatorKind.ConditionalAnd;
        Node first = frame.Context.NodeOf(left);
        Node second = frame.LowerBranch(isAnd ? first : frame.Graph.Not(first), binary.RightOperand) is { } right ? frame.Context.NodeOf(right) : first;
        return frame.Context.Condition(isAnd ? frame.Graph.And(first, second) : frame.Graph.Or(first, second));
    }

    /// <summary>Applies an operator that does not short-circuit, to operands that have its types already.</summary>
    public static Value Binary(this Frame frame, BinaryOperatorKind kind, IMethodSymbol? method, Value left, Value right, ITypeSymbol type)
    {
        Op? op = OpOf(kind);
        if (left is Uniform a && right is Uniform b && op is { } infix)
        {
            return a.Constant.Value is int x && b.Constant.Value is int y && type.TypeKind != TypeKind.Enum && Constants.Fold(kind, x, y) is { } folded
                ? frame.Context.Uniforms.Constant(folded, type)
                : frame.Hoist(
                    type,
                    AsWritten(Code.Infix(infix, new(a.Name), new(b.Name)), method),
                    Code.Infix(infix, a.Display, b.Display),
                    [a, b],
                    mayThrow: a.Type.Kind() is not (ValueKind.Double or ValueKind.Single));
        }

        // An index holds no null items.
        if (op is Op.Equal or Op.NotEqual && method is null or { IsImplicitlyDeclared: true }
            && left is PathValue { IsPoint: true, Type.IsReferenceType: true } && right is Uniform { Constant: { HasValue: true, Value: null } })
        {
            return frame.Context.Condition(frame.Graph.Truth(op == Op.NotEqual));
        }

        if (frame.TryMeasured(op, method, left, right, type) is { } measured)
        {
            return measured;
        }

        if (method is { ContainingType.SpecialType: not SpecialType.System_Decimal })
        {
            return frame.Call(method, null, [left, right]);
        }

        (Node first, Node second) = (frame.Context.NodeOf(left), frame.Context.NodeOf(right));
        ExpressionGraph graph = frame.Graph;
        Node result = (first.Kind, kind) switch
        {
            (ValueKind.Boolean, BinaryOperatorKind.And) => graph.And(first, second),
            (ValueKind.Boolean, BinaryOperatorKind.Or) => graph.Or(first, second),
            (ValueKind.Boolean, BinaryOperatorKind.Equals) => graph.Equivalent(first, second),
            (ValueKind.Boolean, _) => graph.Equivalent(first, graph.Not(second)),
            _ when op is null || first.Kind != second.Kind => throw NotPolynomial(),
            _ => type.Kind() == ValueKind.Boolean ? graph.Compare(op.Value, first, second) : graph.Binary(op.Value, first, second),
        };
        return new Computed(type, result);
    }

    public static Value Convert(this Frame frame, Value value, ITypeSymbol type, IMethodSymbol? method)
    {
        if (value.Type.Is(type))
        {
            return value;
        }

        if (value is Uniform uniform)
        {
            Code cast = AsWritten(CSharpText.Cast(CSharpText.NameOf(type), new(uniform.Name)), method);
            return frame.Hoist(type, cast, uniform.Display, [uniform], mayThrow: !Hoisting.IsPrimitive(value.Type) || !Hoisting.IsPrimitive(type));
        }

        if (method is null || (method.Parameters[0].Type.Underlying() ?? method.ReturnType.Underlying()) is null)
        {
            if (type.Underlying() is { } target && value.Type.IsValueType)
            {
                return frame.Lift(value, type, inner => frame.Convert(inner, target, method));
            }

            if (value.IsLifted() && type.IsValueType)
            {
                return frame.Convert(frame.Unwrap(value).Inner, type, method);
            }
        }

        if (type.Kind() == ValueKind.Double && value.Type.IsNumber())
        {
            return new Computed(type, frame.Context.DoubleOf(value));
        }

        if (method is { ContainingType.SpecialType: not SpecialType.System_Decimal })
        {
            return frame.Convert(frame.Call(method, null, [frame.Convert(value, method.Parameters[0].Type, null)]), type, null);
        }

        return (value.Type.Kind(), type.Kind()) switch
        {
            (ValueKind.Double or ValueKind.Single or ValueKind.Decimal, { } kind) when kind.IsInteger() =>
                throw new RangeFaultException(Fault.NotSemialgebraic, "Rounding to an integer is not a polynomial. Compare the number itself with the ends of the interval."),
            ({ } from, { } kind) when from.ConvertsTo(kind) => new Computed(type, frame.Graph.Convert(frame.Context.NodeOf(value), kind)),

            // A cast to an interface or a base class leaves the object as it is.
            (null, null) when frame.Context.Compilation.ClassifyCommonConversion(value.Type, type) is { IsImplicit: true } conversion
                && (conversion.IsIdentity || type.IsReferenceType) => value,
            _ => throw new RangeFaultException(
                Fault.NotSemialgebraic, $"A range cannot convert a '{value.Type}' that depends on the point to '{type}'. Compute with double, float or an integer type."),
        };
    }

    /// <summary>Generated code is unchecked, where a type's checked operator would become its other one.</summary>
    private static Code AsWritten(Code code, IMethodSymbol? method) => method.IsChecked() ? Code.Call("checked", code) : code;

    private static RangeFaultException NotPolynomial() => new(
        Fault.NotSemialgebraic, "This operator is not a polynomial in the point. Use + - * / and comparisons; in C#, a power is x * x or Math.Pow(x, 2).");
}
