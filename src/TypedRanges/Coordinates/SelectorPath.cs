using System.Globalization;
using System.Linq.Expressions;
using System.Reflection;
using TypedRanges.Model;

namespace TypedRanges.Coordinates;

/// <summary>Reads the path that a selector names, spelled as the generator spells a range's variables.</summary>
internal static class SelectorPath
{
    /// <summary>Gives the path, or null if the selector computes something.</summary>
    public static string? Of(LambdaExpression selector) => Walk(WithoutWidening(selector.Body), selector.Parameters[0]);

    /// <summary>A column is its member converted to double, so casts that change nothing on the way are dropped.</summary>
    private static Expression WithoutWidening(Expression body)
    {
        while (body is UnaryExpression { NodeType: ExpressionType.Convert or ExpressionType.ConvertChecked } cast && KeepsValue(cast))
        {
            body = cast.Operand;
        }

        return body;
    }

    private static bool KeepsValue(UnaryExpression cast)
    {
        Type from = cast.Operand.Type;
        if (cast.Type == typeof(double))
        {
            return from.IsPrimitive || from.IsEnum || from == typeof(decimal) || from == typeof(Half);
        }

        return from == cast.Type || (from.IsEnum && Enum.GetUnderlyingType(from) == cast.Type);
    }

    private static string? Walk(Expression? expression, ParameterExpression point) => expression switch
    {
        ParameterExpression => expression == point ? PointPath.Item : null,
        MemberExpression { Member.DeclaringType: { IsInterface: true } contract } member when Through(member.Expression, contract) is { } owner =>
            Walk(owner, point) is { } path ? PointPath.InterfaceMember(path, contract.Name, member.Member.Name) : null,
        MemberExpression member => Walk(member.Expression, point) is { } path ? PointPath.Member(path, member.Member.Name) : null,
        BinaryExpression { NodeType: ExpressionType.ArrayIndex } element => Element(element.Left, element.Right, point),
        MethodCallExpression { Method: { IsSpecialName: true, Name: "get_Item" }, Arguments: [var key] } call => Element(call.Object, key, point),
        _ => null,
    };

    /// <summary>The object whose member is read through an interface that is not its own static type, or null.</summary>
    private static Expression? Through(Expression? owner, Type contract) => owner switch
    {
        UnaryExpression { NodeType: ExpressionType.Convert } cast when cast.Type == contract => cast.Operand,
        { Type.IsInterface: false } => owner,
        _ => null,
    };

    private static string? Element(Expression? owner, Expression key, ParameterExpression point) => (Walk(owner, point), Captured(key)) switch
    {
        ({ } path, int position) => PointPath.Element(path, position.ToString(CultureInfo.InvariantCulture)),
        ({ } path, string name) => PointPath.Element(path, $"\"{name}\""),
        _ => null,
    };

    /// <summary>The value of a constant or a captured variable, as in <c>p => p[axis]</c>.</summary>
    private static object? Captured(Expression? expression) => expression switch
    {
        ConstantExpression constant => constant.Value,
        MemberExpression { Member: FieldInfo { IsStatic: true } field } => field.GetValue(null),
        MemberExpression { Member: FieldInfo field } member when Captured(member.Expression) is { } owner => field.GetValue(owner),
        _ => null,
    };
}
