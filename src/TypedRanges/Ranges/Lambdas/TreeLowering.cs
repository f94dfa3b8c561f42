using System.Linq.Expressions;
using System.Reflection;
using TypedRanges.Model;
using TypedRanges.Paths;
using TypedRanges.Programs;

namespace TypedRanges.Lambdas;

/// <summary>
/// Lowers an expression tree to the model. It refuses no condition: one that the model cannot express is opaque,
/// and is left to the predicate.
/// </summary>
internal sealed partial class TreeLowering
{
    private readonly ParameterExpression _point;
    private readonly List<object?> _constants;
    private readonly PointUses _uses;
    private readonly ExpressionGraph _graph = new();
    private readonly Dictionary<(TreeShape, Node?), int> _parameterOf = [];
    private Node _reached;
    private int _opaqueCount;

    /// <exception cref="RangeFaultException">The tree is past a limit, or is a number that the model cannot express.</exception>
    public TreeLowering(LambdaExpression lambda, List<object?> constants)
    {
        (_point, _constants) = (lambda.Parameters[^1], constants);
        _uses = new(lambda);
        _reached = _graph.Truth(true);
        Root = !_uses.Writes ? Lower(lambda.Body) : lambda.Body.Type == typeof(bool) ? _graph.Opaque(0, []) : throw Unknown();
    }

    public ExpressionGraph Graph => _graph;

    public Node Root { get; }

    /// <inheritdoc cref="PointUses.Writes"/>
    public bool Writes => _uses.Writes;

    public List<Variable> Variables { get; } = [];

    /// <summary>What does not depend on the point, in order, each with the condition under which the predicate computes it.</summary>
    public List<(Expression Value, Node? Guard)> Parameters { get; } = [];

    /// <summary>The other ranges that the tree asks about the point.</summary>
    public List<(Node Node, Expression Range, Node Guard)> Embedded { get; } = [];

    private static RangeFaultException Unknown() => new(Fault.Unsupported, "The model cannot express this.");

    private static Op? OpOf(ExpressionType type) => type switch
    {
        ExpressionType.Add or ExpressionType.AddChecked => Op.Add,
        ExpressionType.Subtract or ExpressionType.SubtractChecked => Op.Subtract,
        ExpressionType.Multiply or ExpressionType.MultiplyChecked => Op.Multiply,
        ExpressionType.Divide => Op.Divide,
        ExpressionType.LessThan => Op.Less,
        ExpressionType.LessThanOrEqual => Op.LessOrEqual,
        ExpressionType.GreaterThan => Op.Greater,
        ExpressionType.GreaterThanOrEqual => Op.GreaterOrEqual,
        ExpressionType.Equal => Op.Equal,
        ExpressionType.NotEqual => Op.NotEqual,
        _ => null,
    };

    private Node Condition(Expression condition)
    {
        try
        {
            return Scalar(condition);
        }
        catch (RangeFaultException)
        {
            return _graph.Opaque(_opaqueCount++, _uses.PathsIn(condition).Select(path => Variable(path, ValueKind.Double)));
        }
    }

    private Node Lower(Expression value) => value.Type == typeof(bool) ? Condition(value) : Scalar(value);

    private TResult When<TResult>(Node condition, Func<TResult> lower)
    {
        Node outer = _reached;
        _reached = _graph.And(outer, condition);
        try
        {
            return lower();
        }
        finally
        {
            _reached = outer;
        }
    }

    private Node Scalar(Expression value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        ValueKind kind = Numbers.OrderOf(value.Type) ?? throw Unknown();
        if (!_uses.Depends(value))
        {
            return Parameter(value, kind);
        }

        if (Unwrapping(value) is { } unwrapped)
        {
            return unwrapped;
        }

        if (_uses.MemberOf(value) is { } member)
        {
            string path = Measures.PathOf(member.Path, Numbers.MeasureOf(value.Type), false);
            return kind == ValueKind.Boolean ? throw Unknown() : Variable(member with { Path = path }, kind);
        }

        return value switch
        {
            _ when VectorCall(value) is { } result => result[0],
            MemberExpression { Expression: { } owner, Member: FieldInfo axis } when VectorFields.SizeOf(owner.Type) > 0 =>
                Vector(owner, 0)["XYZW".IndexOf(axis.Name, StringComparison.Ordinal)],
            UnaryExpression unary => Unary(unary, Lifted(unary.Operand).Value, kind),
            BinaryExpression binary when IsBuiltIn(binary) => binary.IsLifted ? LiftedComparison(binary) : Binary(binary),
            ConditionalExpression choice when Condition(choice.Test) is var test =>
                _graph.Select(test, When(test, () => Lower(choice.IfTrue)), When(_graph.Not(test), () => Lower(choice.IfFalse))),
            MethodCallExpression call when EmbeddedRanges.Find(call, _point) is { } range && !_uses.Depends(range) => Embed(range),
            _ when Operation(value) is ({ } method, var operands) => Call(method, operands),
            _ => throw Unknown(),
        };
    }

    private static (MethodInfo? Method, Expression[] Operands) Operation(Expression value) => value switch
    {
        UnaryExpression { IsLifted: false } unary => (unary.Method, [unary.Operand]),
        BinaryExpression { IsLifted: false } binary => (binary.Method, [binary.Left, binary.Right]),
        MethodCallExpression call => (call.Method, call.Object is null ? [.. call.Arguments] : [call.Object, .. call.Arguments]),
        _ => (null, []),
    };

    /// <summary>Whether an operator does to its operands' numbers what the model's does.</summary>
    private static bool IsBuiltIn(BinaryExpression binary)
    {
        Type type = Numbers.Underlying(binary.Left.Type);
        if (binary.Method is { } method && (method.DeclaringType != type || method.Name != MethodOf(OpOf(binary.NodeType))))
        {
            return false;
        }

        return Numbers.MeasureOf(type) is not "" and var measure
            ? OpOf(binary.NodeType) is { } op && Measures.Keeps(measure, op)
            : Numbers.KindOf(type) is not null;
    }

    private static string? MethodOf(Op? op) => op switch
    {
        Op.Add => "op_Addition",
        Op.Subtract => "op_Subtraction",
        Op.Multiply => "op_Multiply",
        Op.Divide => "op_Division",
        Op.Less => "op_LessThan",
        Op.LessOrEqual => "op_LessThanOrEqual",
        Op.Greater => "op_GreaterThan",
        Op.GreaterOrEqual => "op_GreaterThanOrEqual",
        Op.Equal => "op_Equality",
        Op.NotEqual => "op_Inequality",
        _ => null,
    };

    /// <summary>Applies an operator to its operand's value, which is not null.</summary>
    private Node Unary(UnaryExpression unary, Node value, ValueKind kind)
    {
        (Type from, Type to) = (Numbers.Underlying(unary.Operand.Type), Numbers.Underlying(unary.Type));
        bool isOwn = unary.Method is null || (unary.Method.DeclaringType == typeof(decimal) && unary.Method.Name == "op_UnaryNegation");
        return unary.NodeType switch
        {
            ExpressionType.Convert or ExpressionType.ConvertChecked when Numbers.IsPlain(unary) => from == to ? value
                : Numbers.IsNumber(from) && Numbers.KindOf(to) is not null && value.Kind.ConvertsTo(kind) ? _graph.Convert(value, kind)
                : throw Unknown(),
            _ when !isOwn || Numbers.KindOf(from) is null => throw Unknown(),
            ExpressionType.Not when kind == ValueKind.Boolean => _graph.Not(value),
            ExpressionType.Negate or ExpressionType.NegateChecked => _graph.Unary(Op.Negate, value),
            ExpressionType.UnaryPlus when unary.Method is null => value,
            _ => throw Unknown(),
        };
    }

    private Node Binary(BinaryExpression binary)
    {
        Node left = Lower(binary.Left);
        Node Right() => Lower(binary.Right);
        return (left.Kind, binary.NodeType) switch
        {
            (ValueKind.Boolean, ExpressionType.AndAlso) => _graph.And(left, When(left, Right)),
            (ValueKind.Boolean, ExpressionType.OrElse) => _graph.Or(left, When(_graph.Not(left), Right)),
            (ValueKind.Boolean, ExpressionType.And) => _graph.And(left, Right()),
            (ValueKind.Boolean, ExpressionType.Or) => _graph.Or(left, Right()),
            (ValueKind.Boolean, ExpressionType.Equal) => _graph.Equivalent(left, Right()),
            (ValueKind.Boolean, ExpressionType.NotEqual or ExpressionType.ExclusiveOr) => _graph.Equivalent(left, _graph.Not(Right())),
            _ when OpOf(binary.NodeType) is { } op => binary.Type == typeof(bool) ? _graph.Compare(op, left, Right()) : _graph.Binary(op, left, Right()),
            _ => throw Unknown(),
        };
    }

    private Node Embed(Expression range)
    {
        Embedded.Add((_graph.Opaque(_opaqueCount++, []), range, _reached));
        return Embedded[^1].Node;
    }

    private Node Call(MethodInfo method, Expression[] operands)
    {
        (Type? type, string name) = (method.DeclaringType, method.Name);
        double Exponent() => ShapeReader.Known(operands[1]) switch { int n => n, float n => n, double n => n, _ => double.NaN };
        if (FSharpOperators.NameOf(method) is { } function)
        {
            (type, name, operands) = (typeof(Math), function, operands[^(function == "Pow" ? 2 : 1)..]);
            type = operands is [_, { Type: var power }] && power == typeof(int) && Exponent() < 0 ? null : type;
        }

        bool isMath = method.IsStatic && (type == typeof(Math) || type == typeof(MathF) || type == typeof(decimal) || type is { IsPrimitive: true });
        string? owner = type == method.DeclaringType ? type?.Name : method.Name;
        return (isMath ? _graph.MathCall(owner!, name, operands.Length, i => Scalar(operands[i]), Exponent) : null) ?? throw Unknown();
    }

    private Node Variable(PointMember member, ValueKind kind)
    {
        var variable = new Variable(member.Path, string.Intern(member.Path), member.IsLeft);
        if (!Variables.Contains(variable))
        {
            Variables.Add(variable);
        }

        return _graph.Variable(Variables.IndexOf(variable), kind);
    }

    private Node Parameter(Expression value, ValueKind kind)
    {
        var shape = TreeShape.Of(value, _constants);
        if (!shape.IsComplete || !_parameterOf.TryGetValue((shape, _reached), out int index))
        {
            _parameterOf[(shape, _reached)] = index = Parameters.Count;
            Parameters.Add((value, _reached.IsTrue ? null : _reached));
        }

        return _graph.Parameter(index, kind);
    }
}
