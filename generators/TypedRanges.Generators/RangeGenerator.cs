using TypedRanges.Generators.Declarations;
using TypedRanges.Generators.Emission;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators;

/// <summary>Compiles each declared range to a struct with vector kernels.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class RangeGenerator : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        Register(context, Symbols.InequalityAttribute, _ => true);

        // A method with both attributes is analysed once, as a formula.
        Register(context, Symbols.GeneratedRangeAttribute, member => !member.Attributes(Symbols.InequalityAttribute).Any());
    }

    private static void Register(IncrementalGeneratorInitializationContext context, string attribute, Func<ISymbol, bool> accepts)
    {
        IncrementalValuesProvider<RangeAnalysis?> analyses = context.SyntaxProvider.ForAttributeWithMetadataName(
            attribute,
            static (_, _) => true,
            (target, cancellation) => accepts(target.TargetSymbol) && IsFirstUse(target, attribute)
                ? RangeAnalysis.Of(target.TargetSymbol, target.TargetNode, target.SemanticModel, cancellation)
                : null);

        // Findings hold positions, which most edits move. Kept apart from the code, they do not cause it to be emitted again.
        context.RegisterSourceOutput(
            analyses.Select(static (analysis, _) => analysis?.Finding).Where(static finding => finding is not null),
            static (output, finding) => output.ReportDiagnostic(finding!.ToDiagnostic()));
        context.RegisterSourceOutput(
            analyses.Where(static analysis => analysis?.Signature is { HasStruct: true } or { BodyModifiers: not null })
                .Select(static (analysis, _) => (Signature: analysis!.Signature!, analysis.Body))
                .WithTrackingName("Ranges"),
            static (output, range) => output.AddSource(range.Signature.HintName, RangeFile.Write(range.Signature, range.Body)));
    }

    /// <summary>A member that is declared twice, by mistake or as two parts, must not give two files of one name.</summary>
    private static bool IsFirstUse(GeneratorAttributeSyntaxContext target, string attribute)
    {
        ISymbol member = target.TargetSymbol;
        SyntaxReference? first = member.ContainingType?.GetMembers(member.Name)
            .Where(other => other.GetDocumentationCommentId() == member.GetDocumentationCommentId())
            .SelectMany(other => other.Attributes(attribute))
            .FirstOrDefault()?.ApplicationSyntaxReference;
        return first is null || target.Attributes.Any(own => own.ApplicationSyntaxReference is { } use && use.SyntaxTree == first.SyntaxTree && use.Span == first.Span);
    }
}
