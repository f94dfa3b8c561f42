using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using TypedRanges.Model;

namespace TypedRanges.Paths;

/// <summary>The types that a column can hold, and the double that it holds for each.</summary>
internal static class Numbers
{
    /// <summary>These are lambdas, so that trimming keeps what they call.</summary>
    private static readonly Dictionary<Type, LambdaExpression> Conversions = new[]
    {
        Of<decimal>(value => (double)value), Of<Half>(value => (double)value),
        Of<nint>(value => Signed(value)), Of<nuint>(value => Unsigned(value)),
        Of<DateTime>(value => value.Ticks), Of<DateTimeOffset>(value => value.UtcTicks), Of<DateOnly>(value => value.DayNumber),
        Of<TimeOnly>(value => value.Ticks), Of<TimeSpan>(value => value.Ticks),
    }.ToDictionary();

    /// <summary>The arithmetic of a type, or null if the model has none for it.</summary>
    public static ValueKind? KindOf(Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.Boolean => ValueKind.Boolean,
        TypeCode.Double => ValueKind.Double,
        TypeCode.Single => ValueKind.Single,
        TypeCode.Decimal => ValueKind.Decimal,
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

    /// <summary>The name of one of the <see cref="Measures"/>, or nothing for any other type.</summary>
    public static string MeasureOf(Type type) => type != typeof(decimal) && Conversions.ContainsKey(type) ? type.Name : "";

    /// <summary>The kind of the number that a type is, or that it compares by.</summary>
    public static ValueKind? OrderOf(Type type) => KindOf(type) ?? Measures.KindOf(MeasureOf(type));

    /// <summary>Whether a type is a number that C# can convert to a double.</summary>
    public static bool IsNumber(Type type) => OrderOf(type) is not (null or ValueKind.Boolean) && Measures.CounterOf(MeasureOf(type)) is null;

    /// <summary>Whether a conversion is the language's own. A tree that is built by hand can name any method for one.</summary>
    public static bool IsPlain(UnaryExpression cast) =>
        cast.Method is null || (cast.Method is { Name: "op_Implicit" or "op_Explicit", DeclaringType: { } type } && IsNumber(type));

    /// <summary>The type itself, unless it is nullable.</summary>
    public static Type Underlying(Type type) => Nullable.GetUnderlyingType(type) ?? type;

    /// <summary>Tests a nullable value.</summary>
    public static Expression HasValue(Expression value) => Expression.TypeIs(value, Underlying(value.Type));

    /// <summary>Reads a value that may be nullable, and is not null.</summary>
    public static Expression ValueOf(Expression value) =>
        Nullable.GetUnderlyingType(value.Type) is { } type ? Expression.Convert(value, type) : value;

    /// <summary>The double of a value that has an <see cref="OrderOf"/>. A condition's is one or zero.</summary>
    /// <remarks>
    /// C# names no method for a decimal's operator in a tree, and Native AOT would trim it away. Every index with selectors comes
    /// here, so this keeps them for its users' lambdas.
    /// </remarks>
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicMethods, typeof(decimal))]
    public static Expression AsDouble(Expression value) => value.Type switch
    {
        var type when type == typeof(double) => value,
        var type when type == typeof(bool) => Expression.Condition(value, Expression.Constant(1.0), Expression.Constant(0.0)),
        var type when Conversions.TryGetValue(type, out LambdaExpression? convert) => Expression.Invoke(convert, value),
        var type => Expression.Convert(type.IsEnum ? Expression.Convert(value, Enum.GetUnderlyingType(type)) : value, typeof(double)),
    };

    // As casts in a tree, these would be looked up by reflection, and trimming removes them.
    private static double Signed(nint value) => value;

    private static double Unsigned(nuint value) => value;

    private static (Type, LambdaExpression) Of<TValue>(Expression<Func<TValue, double>> conversion) => (typeof(TValue), conversion);
}
