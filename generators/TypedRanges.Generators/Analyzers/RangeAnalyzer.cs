using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using TypedRanges.Generators.Declarations;
using TypedRanges.Generators.Diagnostics;
using TypedRanges.Generators.Lowering;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Analyzers;

/// <summary>Reports the mistakes in a declared range, from the same analysis that the generator runs.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class RangeAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        [.. Enum.GetValues(typeof(Fault)).Cast<Fault>().Select(Rules.For), Rules.UnusedParameter, Rules.Scan, .. Slips.Descriptors];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        // A range with an error gets code that throws, so its error must show even where a tool wrote the declaration.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.EnableConcurrentExecution();
        context.RegisterSyntaxNodeAction(Analyze, SyntaxKind.MethodDeclaration, SyntaxKind.FieldDeclaration);
    }

    private static void Analyze(SyntaxNodeAnalysisContext context)
    {
        if (context.Node is not MemberDeclarationSyntax { AttributeLists.Count: > 0 } || context.ContainingSymbol is not { } member || !member.IsRange() || context.Node.SyntaxTree.IsOurs())
        {
            return;
        }

        SyntaxNode syntax = context.Node is FieldDeclarationSyntax ? member.DeclaringSyntaxReferences[0].GetSyntax(context.CancellationToken) : context.Node;
        var remarks = new Remarks();
        var analysis = RangeAnalysis.Of(member, syntax, context.SemanticModel, remarks, context.CancellationToken);
        if (analysis.Finding is { IsTheGenerators: false } error)
        {
            context.ReportDiagnostic(error.ToDiagnostic(context.Compilation));
        }

        Node? condition = analysis.Body?.Condition.Root;
        foreach (Diagnostic slip in Slips.In(syntax, context.SemanticModel, condition, remarks, member.Locations[0]))
        {
            context.ReportDiagnostic(slip);
        }

        if (condition is { DependsOnPoint: true } && condition.CountInequalities() == 0)
        {
            context.ReportDiagnostic(Rules.Scan.At(
                member.Locations[0], "No part of this range can prune, so a query by it alone tests every item. Add a condition on the coordinates."));
        }

        foreach (IParameterSymbol unused in condition is null ? [] : UnusedParameters(syntax, context.SemanticModel, remarks))
        {
            context.ReportDiagnostic(Rules.UnusedParameter.At(unused.Locations[0], $"The range does not use '{unused.Name}'. Use it or remove it."));
        }
    }

    private static IEnumerable<IParameterSymbol> UnusedParameters(SyntaxNode declaration, SemanticModel model, Remarks remarks)
    {
        SyntaxNode function = (declaration as VariableDeclaratorSyntax)?.Initializer?.Value ?? declaration;
        IOperation? body = model.GetOperation(function);
        IMethodSymbol? predicate = (body as IAnonymousFunctionOperation)?.Symbol ?? model.GetDeclaredSymbol(function) as IMethodSymbol;
        if (predicate is null || (body is null && !predicate.Attributes(Symbols.InequalityAttribute).Any()))
        {
            return [];
        }

        ISymbol[] used = [.. remarks.NamedParameters, .. body.Descendants().OfType<IParameterReferenceOperation>().Select(use => use.Parameter)];
        return predicate.Parameters.Skip(1).Where(parameter => !parameter.Name.StartsWith("_", StringComparison.Ordinal) && !used.Any(parameter.Is));
    }
}
