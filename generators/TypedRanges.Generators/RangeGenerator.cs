using TypedRanges.Generators.CallSites;
using TypedRanges.Generators.Declarations;
using TypedRanges.Generators.Emission;
using TypedRanges.Generators.Ranges;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators;

/// <summary>Compiles each declared range, and each lambda passed to an index, to a struct with vector kernels.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class RangeGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        Register(context, Symbols.InequalityAttribute, _ => true);

        // A method with both attributes is analysed once, as a formula.
        Register(context, Symbols.GeneratedRangeAttribute, member => !member.Attributes(Symbols.InequalityAttribute).Any());
        RegisterCallSites(context);
    }

    private static void RegisterCallSites(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValueProvider<EquatableArray<CallSite>> sites = context.SyntaxProvider.CreateSyntaxProvider(
            static (node, _) => LambdaCall.MayBe(node) && CallSiteAnalysis.CanIntercept(node.SyntaxTree.Options),
            static (call, cancellation) =>
                LambdaCall.Of(call.SemanticModel.GetOperation(call.Node, cancellation)) is { } found ? CallSiteAnalysis.Of(found, call.SemanticModel, cancellation) : null)
            .Collect()

            // Two members of one signature, which is the user's error, would give two files of one name.
            .Select(static (all, _) => new EquatableArray<CallSite>(all.OfType<CallSite>().GroupBy(site => site.Signature.HintName).Select(same => same.First())));

        context.RegisterSourceOutput(
            sites.SelectMany(static (all, _) => all.Select(site => (site.Signature, site.Body))).WithTrackingName("Lambdas"),
            static (output, range) => output.AddSource(range.Signature.HintName, RangeFile.Write(range.Signature, range.Body)));
        context.RegisterSourceOutput(
            sites.Select(static (all, _) => new EquatableArray<Interception>(all.Select(site => site.Interception))).WithTrackingName("Interceptions"),
            static (output, calls) =>
            {
                if (calls.Count > 0)
                {
                    output.AddSource(InterceptorFile.HintName, InterceptorFile.Write(CallSiteAnalysis.Namespace, calls));
                }
            });
    }

    private static void Register(IncrementalGeneratorInitializationContext context, string attribute, Func<ISymbol, bool> accepts)
    {
        IncrementalValuesProvider<RangeAnalysis?> analyses = context.SyntaxProvider.ForAttributeWithMetadataName(
            attribute,
            static (_, _) => true,
            (target, cancellation) => accepts(target.TargetSymbol) && IsFirstUse(target, attribute)
                ? RangeAnalysis.Of(target.TargetSymbol, target.TargetNode, target.SemanticModel, new(), cancellation)
                : null).WithTrackingName("Analyses");

        // Findings hold positions, which most edits move. Kept apart from the code, they do not cause it to be emitted again.
        context.RegisterSourceOutput(
            analyses.Select(static (analysis, _) => analysis?.Finding).Where(static finding => finding is { IsTheGenerators: true }).Combine(context.CompilationProvider),
            static (output, error) => output.ReportDiagnostic(error.Left!.ToDiagnostic(error.Right)));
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
