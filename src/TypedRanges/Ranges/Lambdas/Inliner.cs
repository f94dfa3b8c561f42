using System.Linq.Expressions;
using TypedRanges.Model;

namespace TypedRanges.Lambdas;

/// <summary>
/// Puts values in place of their names: the arguments of a lambda that a tree invokes, as predicate builders do, and the
/// variables that a block sets once, as F# writes <c>let</c>. A predicate is pure, so its meaning stays the same.
/// </summary>
internal sealed class Inliner : ExpressionVisitor
{
    /// <summary>Names that each use the last one twice would make a tree grow exponentially.</summary>
    private const int MaxSize = 5 * Limits.Operations;

    private readonly HashSet<ParameterExpression> _declared = [];
    private Dictionary<ParameterExpression, (Expression Value, int Size)> _values = [];
    private int _size;
    private int _depth;
    private bool _hasFailed;

    /// <summary>Gives the lambda itself if it assigns anything else, or would grow too large.</summary>
    public static Expression<TDelegate> Rewrite<TDelegate>(Expression<TDelegate> lambda)
    {
        var inliner = new Inliner();
        var rewritten = (Expression<TDelegate>)inliner.Visit(lambda)!;
        return inliner._hasFailed ? lambda : rewritten;
    }

    /// <summary>The lambda that a node invokes, if that is written in the tree.</summary>
    public static LambdaExpression? Invoked(Expression? node) => node switch
    {
        InvocationExpression { Expression: UnaryExpression { NodeType: ExpressionType.Quote } quote } => (LambdaExpression)quote.Operand,
        InvocationExpression call => call.Expression as LambdaExpression,
        MethodCallExpression { Method.Name: nameof(Action.Invoke) } call => call.Object as LambdaExpression,
        _ => null,
    };

    public override Expression? Visit(Expression? node)
    {
        _hasFailed |= ++_size > MaxSize || _depth > Limits.Depth || PointUses.IsWrite(node);
        if (_hasFailed)
        {
            return node;
        }

        _depth++;
        Expression? result = Invoked(node) is { } lambda ? Apply(lambda, (IArgumentProvider)node!) : base.Visit(node);
        _depth--;
        return result;
    }

    protected override Expression VisitParameter(ParameterExpression node)
    {
        (Expression value, int size) = _values.GetValueOrDefault(node, (node, 0));
        _size += size;
        return value;
    }

    /// <summary>A lambda that stays must not take over a name that is used around it.</summary>
    protected override Expression VisitLambda<T>(Expression<T> node)
    {
        _hasFailed |= node.Parameters.Any(parameter => _values.ContainsKey(parameter) || !_declared.Add(parameter));
        Expression body = Visit(node.Body)!;
        _declared.ExceptWith(node.Parameters);
        return node.Update(body, node.Parameters);
    }

    protected override Expression VisitBlock(BlockExpression node)
    {
        Dictionary<ParameterExpression, (Expression, int)> outer = _values;
        _values = new(outer);
        _hasFailed |= node.Expressions.Count != node.Variables.Count + 1 || node.Type != node.Result.Type;
        for (int i = 0; i < node.Variables.Count && !_hasFailed; i++)
        {
            // Until it is set, a variable holds its default.
            _values[node.Variables[i]] = (Expression.Default(node.Variables[i].Type), 0);
        }

        for (int i = 0; i < node.Variables.Count && !_hasFailed; i++)
        {
            ParameterExpression variable = node.Variables[i];
            _hasFailed = node.Expressions[i] is not BinaryExpression { NodeType: ExpressionType.Assign } step || step.Left != variable;
            _values[variable] = _hasFailed ? default : Measure(((BinaryExpression)node.Expressions[i]).Right, variable.Type);
        }

        Expression result = _hasFailed ? node : Visit(node.Result)!;
        _values = outer;
        return result;
    }

    private Expression Apply(LambdaExpression lambda, IArgumentProvider call)
    {
        _hasFailed |= lambda.Parameters.Any(parameter => parameter.IsByRef) || lambda.ReturnType != lambda.Body.Type;
        Dictionary<ParameterExpression, (Expression, int)> outer = _values;
        Dictionary<ParameterExpression, (Expression, int)> inner = new(outer);
        for (int i = 0; i < call.ArgumentCount; i++)
        {
            inner[lambda.Parameters[i]] = Measure(call.GetArgument(i), lambda.Parameters[i].Type);
        }

        _values = inner;
        Expression result = _hasFailed ? (Expression)call : Visit(lambda.Body)!;
        _values = outer;
        return result;
    }

    private (Expression Value, int Size) Measure(Expression value, Type type)
    {
        int before = _size;
        value = Visit(value)!;
        return (value.Type == type ? value : Expression.Convert(value, type), _size - before);
    }
}
