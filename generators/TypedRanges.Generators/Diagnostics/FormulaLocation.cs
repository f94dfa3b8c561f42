using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace TypedRanges.Generators.Diagnostics;

/// <summary>Finds a part of a formula in the string literal that holds it.</summary>
internal sealed class FormulaLocation(ExpressionSyntax argument)
{
    private readonly Lazy<List<int>?> _offsets = new(() =>
        argument is LiteralExpressionSyntax { Token: var token } && Offsets(token) is { } offsets && offsets.Count == token.ValueText.Length + 1 ? offsets : null);

    /// <summary>Gives the part's place in the file, or null if the formula is not one literal.</summary>
    public TextSpan? Find((int Start, int Length) part) =>
        _offsets.Value is { } offsets ? TextSpan.FromBounds(argument.SpanStart + offsets[part.Start], argument.SpanStart + offsets[part.Start + part.Length]) : null;

    /// <summary>Gives the part's place, or else the whole argument's. The formula's end has no character, so the next one stands for it.</summary>
    public Location Underline((int Start, int Length) part) =>
        Find(part) is { } span ? argument.SyntaxTree.GetLocation(new(span.Start, Math.Max(1, span.Length))) : argument.GetLocation();

    /// <summary>Where each character of the value starts in the token's text, and where the last one ends.</summary>
    private static List<int>? Offsets(SyntaxToken token) => token.Kind() switch
    {
        SyntaxKind.StringLiteralToken when token.Text[0] == '@' => Quoted(token.Text, 2, at => token.Text[at] == '"' ? 2 : 1),
        SyntaxKind.StringLiteralToken => Quoted(token.Text, 1, at => EscapeLength(token.Text, at)),
        SyntaxKind.SingleLineRawStringLiteralToken => [.. Enumerable.Range(token.Text.TakeWhile(c => c == '"').Count(), token.ValueText.Length + 1)],
        SyntaxKind.MultiLineRawStringLiteralToken => RawLines(SourceText.From(token.Text).Lines),
        _ => null,
    };

    private static List<int> Quoted(string text, int first, Func<int, int> lengthAt)
    {
        List<int> offsets = [];
        for (int at = first; at < text.Length - 1; at += lengthAt(at))
        {
            offsets.Add(at);
        }

        return [.. offsets, text.Length - 1];
    }

    private static int EscapeLength(string text, int at) => text[at] != '\\' ? 1 : text[at + 1] switch
    {
        'u' => 6,
        'U' => 10,
        'x' => 2 + text.Skip(at + 2).Take(4).TakeWhile(Uri.IsHexDigit).Count(),
        _ => 2,
    };

    /// <summary>The value is the inner lines, less the indentation of the closing quotes and the last line break.</summary>
    private static List<int> RawLines(TextLineCollection lines)
    {
        int indentation = lines[lines.Count - 1].ToString().TakeWhile(c => c != '"').Count();
        List<int> offsets = [];
        for (int i = 1; i < lines.Count - 1; i++)
        {
            int start = Math.Min(lines[i].Start + indentation, lines[i].End);
            int end = i == lines.Count - 2 ? lines[i].End + 1 : lines[i].EndIncludingLineBreak;
            offsets.AddRange(Enumerable.Range(start, end - start));
        }

        return offsets;
    }
}
