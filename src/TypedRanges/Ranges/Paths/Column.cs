using System.Linq.Expressions;
using TypedRanges.Model;

namespace TypedRanges.Paths;

/// <summary>One coordinate that a selector names.</summary>
/// <param name="Name">Its path.</param>
/// <param name="BareName">That path as release 0.1.0 saved it, which may not tell two interfaces apart.</param>
/// <param name="Read">Gives its double, which is NaN for null.</param>
/// <param name="IsLength">False for a date, an amount or a category, whose spread says nothing of how it compares with another's.</param>
/// <param name="IsSingle">Whether a float holds each of its values exactly.</param>
internal sealed record Column<T>(string Name, string BareName, Expression<Func<T, double>> Read, bool IsLength, bool IsSingle)
{
    /// <summary>A vector has one for each component.</summary>
    /// <exception cref="ArgumentException">The selector does not name a member that can be a coordinate.</exception>
    public static IEnumerable<Column<T>> Of(LambdaExpression selector, string parameter)
    {
        ParameterExpression item = selector.Parameters[0];
        Expression member = SelectorPath.MemberIn(selector.Body);
        if (SelectorPath.Walk(member, item) is null)
        {
            throw new ArgumentException(
                $"The selector '{selector}' does not name a member of the item. Use a path such as p => p.X, p => p.Position.X or p => p[0]. "
                + "To index a computed value, give the item a property for it, or pass each coordinate as a name and a function.",
                parameter);
        }

        member = SelectorPath.Pinned(member);
        Expression value = Numbers.ValueOf(member);
        bool isNullable = value != member;
        Column<T> For(Expression number, Func<string, string> spell)
        {
            Expression read = Numbers.AsDouble(number);
            read = isNullable ? Expression.Condition(Numbers.HasValue(member), read, Expression.Constant(double.NaN)) : read;
            return new(
                string.Intern(spell(SelectorPath.Walk(member, item)!)),
                spell(SelectorPath.Walk(member, item, isBare: true)!),
                Expression.Lambda<Func<T, double>>(read, item),
                IsLengthOf(number),
                Numbers.KindOf(number.Type) is ValueKind.Single or ValueKind.SByte or ValueKind.Byte or ValueKind.Int16 or ValueKind.UInt16);
        }

        if (VectorFields.SizeOf(value.Type) > 0)
        {
            return VectorFields.Of(value).Cast<MemberExpression>().Select(axis =>
                For(axis, path => PointPath.Member(isNullable ? PointPath.Member(path, "Value") : path, axis.Member.Name)));
        }

        return Numbers.OrderOf(value.Type) is not (null or ValueKind.Boolean)
            ? [For(value, path => Measures.PathOf(path, Numbers.MeasureOf(value.Type), isNullable))]
            : throw new ArgumentException(
                $"The selector '{selector}' names a '{value.Type.Name}', which cannot be a coordinate. "
                + "Use a number, an enum, a date, a time or a vector, or a nullable one.",
                parameter);
    }

    private static bool IsLengthOf(Expression number)
    {
        Type? owner = (number as MemberExpression)?.Expression?.Type;
        return Numbers.IsNumber(number.Type) && !number.Type.IsEnum && number.Type != typeof(decimal)
            && (owner is null || Measures.CounterOf(Numbers.MeasureOf(owner)) is null);
    }
}
