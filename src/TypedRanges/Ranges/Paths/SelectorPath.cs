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
    public static string? Of(LambdaExpression selector, bool isBare = false) => Walk(WithoutWidening(selector.Body), selector.Parameters[0], isBare);

    public static bool IsCoordinate(Type type) => KindOf(type) is not (null or ValueKind.Boolean) || type == typeof(decimal) || type == typeof(Half);

    /// <summary>Whether a conversion is the language's own. A tree that is built by hand can name any method for one.</summary>
    public static bool IsPlain(UnaryExpression cast) =>
        cast.Method is null or { Name: "op_Implicit" or "op_Explicit" } && (cast.Method?.DeclaringType is not { } type || IsCoordinate(type));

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
        if (!IsPlain(cast))
        {
            return false;
        }

        if (cast.Type == typeof(double))
        {
            return IsCoordinate(from);
        }

        return from == cast.Type || (from.IsEnum && Enum.GetUnderlyingType(from) == cast.Type);
    }

    /// <summary>Gives the path that an expression reads from the point, or null if it is not a path.</summary>
    /// <param name="expression">The expression.</param>
    /// <param name="point">The point.</param>
    /// <param name="isBare">Whether to name every interface by its bare name, as files from release 0.1.0 do.</param>
    public static string? Walk(Expression? expression, ParameterExpression point, bool isBare = false)
    {
        (Expression? owner, Type? contract, object? key) = expression switch
        {
            MemberExpression member => OwnerOf(member),
            BinaryExpression { NodeType: ExpressionType.ArrayIndex } element => (element.Left, null, Captured(element.Right)),
            MethodCallExpression { Method: { IsSpecialName: true, Name: "get_Item" }, Arguments: [var argument] } call =>
                (call.Object, null, Captured(argument)),
            _ => default((Expression?, Type?, object?)),
        };
        if (owner is null || Walk(owner, point, isBare) is not { } path)
        {
            return expression == point ? PointPath.Item : null;
        }

        return key switch
        {
            MemberInfo member when expression is MemberExpression => contract is null
                ? PointPath.Member(path, member.Name)
                : PointPath.InterfaceMember(path, isBare ? contract.Name : ContractName(contract, owner.Type), member.Name),
            int position => PointPath.Element(path, position.ToString(CultureInfo.InvariantCulture)),
            string name => PointPath.Element(path, $"\"{name}\""),
            _ => null,
        };
    }

    /// <summary>The same path with each key as it is now, so that a later change to a captured variable does not move it.</summary>
    public static Expression Pinned(Expression path) => path switch
    {
        MemberExpression member => member.Update(Pinned(member.Expression!)),
        UnaryExpression cast => cast.Update(Pinned(cast.Operand)),
        BinaryExpression element => element.Update(Pinned(element.Left), null, Expression.Constant(Captured(element.Right))),
        MethodCallExpression { Arguments: [var key] } call => call.Update(Pinned(call.Object!), [Expression.Constant(Captured(key), key.Type)]),
        _ => path,
    };

    /// <summary>The object whose member is read, and the interface or base class that it is read through, if that matters.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "A member that was trimmed away is read by nothing, so it cannot be confused.")]
    private static (Expression? Owner, Type? Contract, object Member) OwnerOf(MemberExpression read)
    {
        const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.DeclaredOnly;
        (Expression? owner, Type home) = (read.Expression, read.Member.DeclaringType!);
        if (home.IsInterface)
        {
            return owner is UnaryExpression { NodeType: ExpressionType.Convert, Method: null } cast && cast.Type == home
                ? (cast.Operand, home, read.Member)
                : (owner, owner is { Type.IsInterface: true } && ContractName(home, owner.Type) == home.Name ? null : home, read.Member);
        }

        // Generic code sees a base class's member even where the item's own class hides it.
        for (Type? type = owner?.Type; type is not null && type != home; type = type.BaseType)
        {
            MemberInfo[] namesakes = type.GetMember(read.Member.Name, Declared);
            if (namesakes.Any(other => other is not PropertyInfo { GetMethod: { } getter } || getter.GetBaseDefinition() == getter))
            {
                return (owner, home, read.Member);
            }
        }

        return (owner, null, read.Member);
    }

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "An interface that was trimmed away is read by nothing.")]
    private static string ContractName(Type contract, Type owner)
    {
        List<Type> all = [.. owner.GetInterfaces()];
        for (Type? type = owner; type is not null; type = type.BaseType)
        {
            all.Add(type);
        }

        return all.FindAll(type => type.Name == contract.Name) is [var only] && only == contract ? contract.Name : FullName(contract);
    }

    private static string FullName(Type type)
    {
        static IEnumerable<string> Nesting(Type? inner) => inner is null ? [] : Nesting(inner.DeclaringType).Append(inner.Name);
        return type.IsArray
            ? $"{FullName(type.GetElementType()!)}[{new string(',', type.GetArrayRank() - 1)}]"
            : PointPath.FullName(type.Namespace, Nesting(type), type.GetGenericArguments().Select(FullName));
    }

    /// <summary>The value of a constant or a captured variable, as in <c>p => p[axis]</c>.</summary>
    public static object? Captured(Expression? expression) => expression switch
    {
        ConstantExpression constant => constant.Value,
        MemberExpression { Member: FieldInfo { IsStatic: true } field } => field.GetValue(null),
        MemberExpression { Member: FieldInfo field } member when Captured(member.Expression) is { } owner => field.GetValue(owner),
        _ => null,
    };
}
