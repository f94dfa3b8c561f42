using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Linq.Expressions;
using System.Reflection;
using TypedRanges.Model;

namespace TypedRanges.Paths;

/// <summary>Reads the path that a selector names, spelled as the generator spells a range's variables.</summary>
internal static class SelectorPath
{
    /// <summary>Gives the path, or null if the selector computes something.</summary>
    public static string? Of(LambdaExpression selector) => Walk(WithoutWidening(selector.Body), selector.Parameters[0]);

    public static bool IsCoordinate(Type type) => KindOf(type) is not (null or ValueKind.Boolean) || type == typeof(decimal) || type == typeof(Half);

    /// <summary>The arithmetic of a type, or null if the model has none for it.</summary>
    public static ValueKind? KindOf(Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.Boolean => ValueKind.Boolean,
        TypeCode.Double => ValueKind.Double,
        TypeCode.Single => ValueKind.Single,
        TypeCode.SByte => ValueKind.SByte,
        TypeCode.Byte => ValueKind.Byte,
        TypeCode.Int16 => ValueKind.Int16,
        TypeCode.UInt16 or TypeCode.Char => ValueKind.UInt16,
        TypeCode.Int32 => ValueKind.Int32,
        TypeCode.UInt32 => ValueKind.UInt32,
        TypeCode.Int64 => ValueKind.Int64,
        TypeCode.UInt64 => ValueKind.UInt64,
        _ => null,
    };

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
            return IsCoordinate(from);
        }

        return from == cast.Type || (from.IsEnum && Enum.GetUnderlyingType(from) == cast.Type);
    }

    /// <summary>Gives the path that an expression reads from the point, or null if it is not a path.</summary>
    public static string? Walk(Expression? expression, ParameterExpression point) => expression switch
    {
        ParameterExpression => expression == point ? PointPath.Item : null,
        MemberExpression { Member.DeclaringType: { IsInterface: true } contract } member when Through(member.Expression, contract) is { } owner =>
            Walk(owner, point) is { } path ? PointPath.InterfaceMember(path, contract.Name, member.Member.Name) : null,
        MemberExpression member => Walk(member.Expression, point) is { } path ? MemberOf(path, member) : null,
        BinaryExpression { NodeType: ExpressionType.ArrayIndex } element => Element(element.Left, element.Right, point),
        MethodCallExpression { Method: { IsSpecialName: true, Name: "get_Item" }, Arguments: [var key] } call => Element(call.Object, key, point),
        _ => null,
    };

    /// <summary>Generic code sees a base class's member even where the item's own class hides it.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "A member that was trimmed away is read by nothing, so it cannot be confused.")]
    private static string MemberOf(string owner, MemberExpression member)
    {
        for (Type? type = member.Expression!.Type; type is not null && type != member.Member.DeclaringType; type = type.BaseType)
        {
            MemberInfo[] namesakes = type.GetMember(member.Member.Name, BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.DeclaredOnly);
            if (namesakes.Any(other => other is not PropertyInfo { GetMethod: { } getter } || getter.GetBaseDefinition() == getter))
            {
                return PointPath.InterfaceMember(owner, member.Member.DeclaringType!.Name, member.Member.Name);
            }
        }

        return PointPath.Member(owner, member.Member.Name);
    }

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
    public static object? Captured(Expression? expression) => expression switch
    {
        ConstantExpression constant => constant.Value,
        MemberExpression { Member: FieldInfo { IsStatic: true } field } => field.GetValue(null),
        MemberExpression { Member: FieldInfo field } member when Captured(member.Expression) is { } owner => field.GetValue(owner),
        _ => null,
    };
}
