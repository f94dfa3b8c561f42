using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using TypedRanges.Generators.Diagnostics;

namespace TypedRanges.Generators.Declarations;

/// <summary>The edits that give a declaration the modifiers that a range needs.</summary>
internal static class Modifiers
{
    /// <summary>Makes every type around a member partial.</summary>
    public static TextChange[] MakePartial(SyntaxNode member) =>
        [.. member.Ancestors().OfType<TypeDeclarationSyntax>().Where(type => !type.Modifiers.Any(SyntaxKind.PartialKeyword)).Select(type => Repair.Insert(type.Keyword.SpanStart, "partial "))];

    /// <summary>Adds a modifier before the type, or before those that C# puts after it.</summary>
    public static Repair Add(Declaration declaration, string modifier)
    {
        MemberDeclarationSyntax member = declaration.Syntax.FirstAncestorOrSelf<MemberDeclarationSyntax>()!;
        int type = member is MethodDeclarationSyntax method ? method.ReturnType.SpanStart : ((FieldDeclarationSyntax)member).Declaration.SpanStart;
        int place = member.Modifiers.Where(other => other.Text is "partial" or "readonly").Select(other => other.SpanStart).DefaultIfEmpty(type).First();

        // A partial method that returns a value must state its accessibility.
        string access = modifier == "partial" && !member.Modifiers.Any(other => SyntaxFacts.IsAccessibilityModifier(other.Kind())) ? "private " : "";
        int first = member.Modifiers.Count > 0 ? member.Modifiers[0].SpanStart : type;
        return new($"Add '{modifier}'", first == place ? [Repair.Insert(place, $"{access}{modifier} ")] : [Repair.Insert(first, access), Repair.Insert(place, modifier + " ")]);
    }
}
