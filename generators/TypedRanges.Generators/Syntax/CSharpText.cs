using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;

namespace TypedRanges.Generators.Syntax;

/// <summary>Spells identifiers, literals and types so that they mean the same wherever generated code puts them.</summary>
internal static class CSharpText
{
    private static readonly SymbolDisplayFormat Qualified = SymbolDisplayFormat.FullyQualifiedFormat
        .AddMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier);

    /// <summary>Whether a project's language version has all that generated code uses.</summary>
    public static bool CanCompile(ParseOptions options) => ((CSharpParseOptions)options).LanguageVersion >= LanguageVersion.CSharp12;

    /// <summary>A collection expression. Before C# 13, a span cannot be passed as <c>params</c>.</summary>
    public static Code Collection(IEnumerable<Code> elements) => new($"[{string.Join(", ", elements)}]");

    public static string Identifier(string name) =>
        SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None || SyntaxFacts.GetContextualKeywordKind(name) != SyntaxKind.None ? "@" + name : name;

    public static string NameOf(ISymbol typeOrNamespace) => typeOrNamespace.ToDisplayString(Qualified);

    /// <summary>A type or a static member with all that encloses it, but without its own type arguments.</summary>
    public static string MemberName(ISymbol symbol) => symbol.ContainingSymbol is INamespaceSymbol { IsGlobalNamespace: true }
        ? "global::" + Identifier(symbol.Name)
        : $"{NameOf(symbol.ContainingSymbol)}.{Identifier(symbol.Name)}";

    public static string Literal(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    public static Code Literal(double value)
    {
        if (double.IsNaN(value) || double.IsInfinity(value))
        {
            return new(double.IsNaN(value) ? "double.NaN" : value > 0 ? "double.PositiveInfinity" : "double.NegativeInfinity");
        }

        Code digits = NumberText.Of(value);
        return digits.Text.Any(c => c is '.' or 'E') ? digits : digits with { Text = digits.Text + ".0" };
    }

    /// <summary>A constant, as an expression of the given type.</summary>
    public static Code Literal(object? value, ITypeSymbol type)
    {
        Code? plain = value switch
        {
            null => new($"default({NameOf(type)})"),
            bool truth => new(truth ? "true" : "false"),
            string text => new(Literal(text)),
            double number => Literal(number),
            float number => Cast("float", Literal(number)),
            _ => null,
        };
        if (plain is { } code)
        {
            return code;
        }

        string digits = Convert.ToString(value is char c ? (int)c : value, CultureInfo.InvariantCulture) + (value is decimal ? "m" : "");
        var whole = new Code(digits, digits[0] == '-' ? Precedence.Unary : Precedence.Primary);
        ITypeSymbol target = type.Underlying() ?? type;
        return target.SpecialType == SpecialType.System_Int32 ? whole : Cast(NameOf(target), whole);
    }

    public static Code Cast(string type, Code value) => Code.Prefix($"({type})", value);

    /// <summary>Makes text safe for one line of a comment: line breaks and characters that XML lacks become spaces.</summary>
    public static string OneLine(string text) =>
        new([.. text.Select(c => char.IsControl(c) || char.IsSurrogate(c) || c is '\u2028' or '\u2029' or '\uFFFE' or '\uFFFF' ? ' ' : c)]);

    public static string Xml(string text) => OneLine(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");
}
