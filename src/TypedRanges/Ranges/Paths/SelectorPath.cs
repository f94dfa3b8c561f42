using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Linq.Expressions;
using System.Reflection;
using TypedRanges.Model;

namespace TypedRanges.Paths;

/// <summary>Reads the path that a selector names, spelled as the generator spells a range's variables.</summary>
internal static class SelectorPath
{
    /// <summary>A column is its member's number, so casts that change nothing on the way are dropped, and so is NaN for null.</summary>
    public static Expression MemberIn(Expression body) => body switch
    {
        UnaryExpression { NodeType: ExpressionType.Convert or ExpressionType.ConvertChecked } cast when KeepsValue(cast) => MemberIn(cast.Operand),
        BinaryExpression { NodeType: ExpressionType.Coalesce, Conversion: null } choice
            when Captured(MemberIn(choice.Right)) is double.NaN or float.NaN && Numbers.IsNumber(Numbers.Underlying(choice.Left.Type)) =>
            MemberIn(choice.Left),
        _ => body,
    };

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

    private static bool KeepsValue(UnaryExpression cast)
    {
        (Type from, Type to) = (Numbers.Underlying(cast.Operand.Type), Numbers.Underlying(cast.Type));
        return Numbers.IsPlain(cast) && (to == from || to == typeof(object) || (to == typeof(double) && Numbers.IsNumber(from))
            || (from.IsEnum && Enum.GetUnderlyingType(from) == to));
    }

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
