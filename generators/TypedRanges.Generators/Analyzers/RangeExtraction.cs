using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using TypedRanges.Generators.CallSites;
using TypedRanges.Generators.Declarations;
using TypedRanges.Generators.Diagnostics;
using TypedRanges.Generators.Lowering;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Analyzers;

/// <summary>Turns a call's lambda into a declared range, whose parameters are the variables that it captures.</summary>
internal static class RangeExtraction
{
    /// <summary>Gives the edits, or null if the result would not compile, or would not mean the same.</summary>
    public static Repair? Of(LambdaCall query, INamedTypeSymbol container, CancellationToken cancellation)
    {
        IAnonymousFunctionOperation lambda = query.Lambda;
        SemanticModel model = lambda.SemanticModel!;
        List<(ISymbol Symbol, ITypeSymbol Type)> inputs = [(lambda.Symbol.Parameters[0], lambda.Symbol.Parameters[0].Type), .. CallSiteAnalysis.Captures(lambda, _ => true)];
        if (query.Call.TargetMethod.Name is "All" or "FirstOrDefault" || query.Call is { Instance: null, Arguments: [{ IsImplicit: false }, ..] }
            || lambda.Syntax is not LambdaExpressionSyntax { ExpressionBody: { } body, Parent: ArgumentSyntax { NameColon: null } }
            || lambda.Descendants().Any(part => part is IInstanceReferenceOperation or ILocalReferenceOperation { Local.IsConst: true } || Interpretation.AsksAnotherRange(part))
            || !inputs.SelectMany(input => input.Type.Parts()).All(type => type is not ({ IsAnonymousType: true } or ITypeParameterSymbol or INamedTypeSymbol { IsFileLocal: true }))
            || container.Parts().Any(type => type is INamedTypeSymbol { IsFileLocal: true })
            || CallSiteAnalysis.Meaning(lambda, container, new Remarks(), admitsAnyCondition: false, inlines: true, cancellation) is null)
        {
            return null;
        }

        string name = new NameScope(model.LookupSymbols(lambda.Syntax.SpanStart).SelectMany(symbol => (string[])[symbol.Name, symbol.Name.Replace("Range", "")])).Take("Matches");
        string parameters = string.Join(", ", inputs.Select(input => $"{input.Type.ToMinimalDisplayString(model, lambda.Syntax.SpanStart)} {CSharpText.Identifier(input.Symbol.Name)}"));
        string declaration = $"private static bool {name}({parameters}) => {body};";
        var call = new TextChange(lambda.Syntax.Span, $"{name}({string.Join(", ", inputs.Skip(1).Select(input => CSharpText.Identifier(input.Symbol.Name)))})");

        SourceText text = lambda.Syntax.SyntaxTree.GetText(cancellation);
        string newLine = text.Lines.Count > 1 && text.Lines[0].EndIncludingLineBreak - text.Lines[0].End == 2 ? "\r\n" : "\n";
        MemberDeclarationSyntax member = lambda.Syntax.FirstAncestorOrSelf<MemberDeclarationSyntax>()!;
        string indent = member is GlobalStatementSyntax ? "    " : new([.. text.Lines.GetLineFromPosition(member.SpanStart).ToString().TakeWhile(char.IsWhiteSpace)]);
        string added = $"{newLine}{indent}[GeneratedRange]{newLine}{indent}{declaration}";
        return new("Extract a declared range", member is GlobalStatementSyntax
            ? [call, Repair.Insert(text.Length, $"{newLine}internal partial class Program{newLine}{{{added}{newLine}}}{newLine}")]
            : [call, Repair.Insert(member.Span.End, newLine + added), .. Modifiers.MakePartial(member)]);
    }
}
