using System.Linq.Expressions;
using TypedRanges.Paths;

namespace TypedRanges.Lambdas;

/// <summary>Knows which nodes of a lambda depend on its point.</summary>
internal sealed class PointUses : ExpressionVisitor
{
    private readonly ParameterExpression _point;
    private readonly HashSet<Expression> _dependent = [];
    private HashSet<string>? _paths;
    private int _uses;

    public PointUses(LambdaExpression lambda)
    {
        _point = lambda.Parameters[0];
        Visit(lambda.Body);
    }

    /// <summary>Whether the lambda passes something by <c>ref</c> or <c>out</c>, so that a captured value may change as it runs.</summary>
    public bool Writes { get; private set; }

    public static bool IsWrite(Expression? node) => node switch
    {
        MethodCallExpression call => call.Method.GetParameters().Any(parameter => parameter.ParameterType.IsByRef && !parameter.IsIn),
        _ => node?.NodeType is >= ExpressionType.Assign
            and not (ExpressionType.Block or ExpressionType.Default or ExpressionType.TypeEqual or ExpressionType.OnesComplement),
    };

    public bool Depends(Expression node) => _dependent.Contains(node);

    /// <summary>The members of the point that a part of the lambda reads.</summary>
    public IEnumerable<string> PathsIn(Expression part)
    {
        _paths = [];
        Visit(part);
        return _paths;
    }

    public override Expression? Visit(Expression? node)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (_paths is not null && node != _point && SelectorPath.Walk(node, _point) is { } path)
        {
            _paths.Add(path);
            return node;
        }

        Writes |= IsWrite(node);
        int before = _uses;
        _uses += node == _point ? 1 : 0;
        base.Visit(node);
        if (_uses > before)
        {
            _dependent.Add(node!);
        }

        return node;
    }
}
