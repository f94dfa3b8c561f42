using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;

namespace TypedRanges.Lambdas;

/// <summary>Rewrites a tree to take its constants from a list, so that it is compiled once for all trees of its shape.</summary>
internal sealed class TreeTemplate(List<object?> constants) : ExpressionVisitor
{
    private static readonly Expression<Func<List<object?>, int, object?>> Element = (list, index) => list[index];

    private static readonly Expression<Func<IList?, object?, bool>> Search = (array, item) => Holds(array, item);

    private static readonly Expression<Func<object[]?, object, bool>> TypedSearch = (array, item) => HoldsReference(array, item);

    /// <summary>The parameter through which the rewritten tree reads the constants.</summary>
    public static ParameterExpression Constants => Element.Parameters[0];

    public override Expression? Visit(Expression? node)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return base.Visit(node);
    }

    protected override Expression VisitConstant(ConstantExpression node) => Expression.Convert(
        Expression.Call(Constants, ((MethodCallExpression)Element.Body).Method, Expression.Constant(ShapeReader.IndexOf(constants, node.Value))),
        node.Type);

    /// <summary>C# 14 binds <c>array.Contains(x)</c> to a method on spans, which cannot run where trees are not compiled, as under Native AOT.</summary>
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "All reference types share the code that is compiled for object.")]
    [UnconditionalSuppressMessage("Trimming", "IL2060", Justification = "The method asks nothing of its type argument.")]
    protected override Expression VisitMethodCall(MethodCallExpression node)
    {
        if (!RuntimeFeature.IsDynamicCodeSupported && node.Method.DeclaringType == typeof(MemoryExtensions) && node.Method.Name == nameof(MemoryExtensions.Contains)
            && node.Arguments is [_, { Type.IsByRefLike: false }] or [_, _, ConstantExpression { Value: null }] && ArrayOf(node.Arguments[0]) is { } array)
        {
            (Expression elements, Expression item) = (Visit(array)!, Visit(node.Arguments[1])!);
            return node.Method.GetGenericArguments() is [{ IsValueType: false } type]
                ? Expression.Call(((MethodCallExpression)TypedSearch.Body).Method.GetGenericMethodDefinition().MakeGenericMethod(type), elements, item)
                : Expression.Call(((MethodCallExpression)Search.Body).Method, elements, Expression.Convert(item, typeof(object)));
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

    private static bool HoldsReference<T>(T[]? array, T item) => new ReadOnlySpan<T>(array).Contains(item, null);

    /// <summary>A span's search uses a struct's own <c>Equals</c>. No code can be made for an unknown struct, so this looks for that method.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Where the method cannot be seen, Equals(object) stands in, as the manual says.")]
    private static bool Holds(IList? array, object? item) =>
        array is not null && (item is not (null or IConvertible) && item.GetType().GetMethod(nameof(Equals), [array.GetType().GetElementType()!]) is { } equals
            ? array.Cast<object?>().Any(element => element is not null && equals.Invoke(item, [element]) is true)
            : array.Contains(item));
}
