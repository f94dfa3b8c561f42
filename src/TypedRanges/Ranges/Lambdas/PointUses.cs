using System.Linq.Expressions;
using TypedRanges.Paths;

namespace TypedRanges.Lambdas;

/// <summary>A path into a lambda's point. Only one that has two has any on the left.</summary>
internal sealed record PointMember(string Path, bool IsLeft);

/// <summary>Knows which nodes of a lambda depend on its point, or on either of its two.</summary>
internal sealed class PointUses : ExpressionVisitor
{
    private readonly ParameterExpression _point;
    private readonly ParameterExpression? _left;
    private readonly HashSet<Expression> _dependent = [];
    private HashSet<PointMember>? _paths;
    private int _uses;

    public PointUses(LambdaExpression lambda)
    {
        (_point, _left) = (lambda.Parameters[^1], lambda.Parameters.Count == 2 ? lambda.Parameters[0] : null);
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

    /// <summary>What an expression reads, if it is a path into a point.</summary>
    public PointMember? MemberOf(Expression? node) =>
        SelectorPath.Walk(node, _point) is { } path ? new(path, IsLeft: false)
        : _left is not null && SelectorPath.Walk(node, _left) is { } leftPath ? new(leftPath, IsLeft: true)
        : null;

    /// <summary>The members of the point that a part of the lambda reads.</summary>
    public IEnumerable<PointMember> PathsIn(Expression part)
    {
        _paths = [];
        Visit(part);
        return _paths;
    }

    public override Expression? Visit(Expression? node)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        bool isPoint = node is not null && (node == _point || node == _left);
        if (_paths is not null && !isPoint && MemberOf(node) is { } path)
        {
            _paths.Add(path);
            return node;
        }

        Writes |= IsWrite(node);
        int before = _uses;
        _uses += isPoint ? 1 : 0;
        base.Visit(node);
        if (_uses > before)
        {
            _dependent.Add(node!);
        }

        return node;
    }
}
