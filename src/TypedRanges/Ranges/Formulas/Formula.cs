using System.Diagnostics.CodeAnalysis;
using TypedRanges.Formulas;
using TypedRanges.Paths;

namespace TypedRanges;

/// <summary>Makes ranges from text that is known only at run time. The language is that of <see cref="InequalityAttribute"/>.</summary>
public static class Formula
{
    internal const DynamicallyAccessedMemberTypes PublicMembers = DynamicallyAccessedMemberTypes.PublicFields | DynamicallyAccessedMemberTypes.PublicProperties;

    /// <summary>Parses a formula in the public members of <typeparamref name="T"/>.</summary>
    /// <param name="text">For example <c>"x^2 + y^2 &lt;= r^2"</c>. The point itself is <c>item</c>, as in <c>item[0]</c>.</param>
    /// <param name="parameters">The parameters' names and values.</param>
    /// <exception cref="FormulaException">The text is wrong, or past a limit.</exception>
    public static Formula<T> Parse<[DynamicallyAccessedMembers(PublicMembers)] T>(string text, params ReadOnlySpan<(string Name, double Value)> parameters) =>
        Create(text, parameters, new MemberNames<T>());

    /// <summary>Parses a formula in named coordinates.</summary>
    /// <param name="text">The formula.</param>
    /// <param name="coordinates">Names and functions. The formula prunes by those whose very functions the index was built with.</param>
    /// <param name="parameters">The parameters' names and values.</param>
    /// <exception cref="FormulaException">The text is wrong, or past a limit.</exception>
    public static Formula<T> Parse<T>(string text, IReadOnlyList<(string Name, Func<T, double> Read)> coordinates, params ReadOnlySpan<(string Name, double Value)> parameters)
    {
        Selectors<T>.RequireNamed(coordinates);
        return Create(text, parameters, new CoordinateNames<T>([.. coordinates]));
    }

    private static Formula<T> Create<T>(string text, ReadOnlySpan<(string Name, double Value)> parameters, IPointNames<T> point)
    {
        ArgumentNullException.ThrowIfNull(text);
        (string Name, double Value)[] given = [.. parameters];
        string[] names = Array.ConvertAll(given, parameter => parameter.Name);
        if (names.Any(string.IsNullOrEmpty) || names.Distinct().Count() < names.Length)
        {
            throw new ArgumentException("Give each parameter a name of its own.", nameof(parameters));
        }

        return new(new ParsedFormula<T>(text, names, point, exact: false), Array.ConvertAll(given, parameter => parameter.Value));
    }
}
