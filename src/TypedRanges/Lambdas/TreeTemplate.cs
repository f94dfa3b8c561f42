using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;

namespace TypedRanges.Lambdas;

/// <summary>Rewrites a tree to take its constants from a list, so that it is compiled once for all trees of its shape.</summary>
internal sealed class TreeTemplate(List<object?> constants) : ExpressionVisitor
{
    private static readonly Expression<Func<List<object?>, int, object?>> Element = (list, index) => list[index];

    private static readonly Expression<Func<IList?, object?, bool>> Search = (array, item) => Holds(array, item);

    /// <summary>The parameter through which the rewritten tree reads the constants.</summary>
    public static ParameterExpression Constants => Element.Parameters[0];

    public override Expression? Visit(Expression? node)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return base.Visit(node);
    }

    protected override Expression VisitConstant(ConstantExpression node) => Expression.Convert(
        Expression.Call(Constants, ((MethodCallExpression)Element.Body).Method, Expression.Constant(TreeShape.IndexOf(constants, node.Value))),
        node.Type);

    /// <summary>C# 14 binds <c>array.Contains(x)</c> to a method on spans, which cannot run where trees are not compiled, as under Native AOT.</summary>
    protected override Expression VisitMethodCall(MethodCallExpression node)
    {
        if (!RuntimeFeature.IsDynamicCodeSupported && node.Method.DeclaringType == typeof(MemoryExtensions) && node.Method.Name == nameof(MemoryExtensions.Contains)
            && node.Arguments is [_, { Type.IsByRefLike: false }] or [_, _, ConstantExpression { Value: null }] && ArrayOf(node.Arguments[0]) is { } array)
        {
            return Expression.Call(((MethodCallExpression)Search.Body).Method, Visit(array)!, Expression.Convert(Visit(node.Arguments[1])!, typeof(object)));
        }

        return base.VisitMethodCall(node);
    }

    private static Expression? ArrayOf(Expression span) => span switch
    {
        { Type.IsSZArray: true } => span,
        MethodCallExpression { Method.Name: "op_Implicit", Arguments: [var from] } => ArrayOf(from),
        UnaryExpression { NodeType: ExpressionType.Convert } cast => ArrayOf(cast.Operand),
        _ => null,
    };

    /// <summary>A span's search uses the element type's own <c>Equals</c> where there is one. So must this.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Where the method was trimmed away, nothing has told it apart from Equals(object).")]
    private static bool Holds(IList? array, object? item) =>
        array is not null && (item is not (null or IConvertible) && item.GetType().GetMethod(nameof(Equals), [array.GetType().GetElementType()!]) is { } equals
            ? array.Cast<object?>().Any(element => element is not null && equals.Invoke(item, [element]) is true)
            : array.Contains(item));
}
