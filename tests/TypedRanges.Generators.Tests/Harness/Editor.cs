extern alias fixes;
extern alias generator;

using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Diagnostics;

namespace TypedRanges.Tests;

/// <summary>Applies code fixes as an editor does, in a workspace that runs the generator.</summary>
internal static class Editor
{
    private static readonly CodeFixProvider[] Providers = [new fixes::TypedRanges.CodeFixes.RepairProvider(), new fixes::TypedRanges.CodeFixes.RemoveParameterProvider()];

    /// <summary>Gives the first file after each fix that is offered for a diagnostic.</summary>
    public static async Task<List<string>> FixesAsync(Consumer consumer, Diagnostic diagnostic)
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        using var workspace = new AdhocWorkspace();
        Project project = workspace.AddProject("Consumer", LanguageNames.CSharp).WithParseOptions(Consumer.Language).WithCompilationOptions(consumer.Input.Options)
            .AddMetadataReferences(consumer.Input.References).AddAnalyzerReference(new GeneratorReference());
        project = consumer.Input.SyntaxTrees.Aggregate(project, (before, tree) => before.AddDocument(tree.FilePath, tree.ToString(), filePath: tree.FilePath).Project);
        Document document = project.Documents.First();

        List<CodeAction> actions = [];
        foreach (CodeFixProvider provider in Providers.Where(provider => provider.FixableDiagnosticIds.Contains(diagnostic.Id)))
        {
            await provider.RegisterCodeFixesAsync(new(document, diagnostic, (action, _) => actions.Add(action), cancellation));
        }

        List<string> results = [];
        foreach (CodeAction action in actions)
        {
            Solution changed = (await action.GetOperationsAsync(cancellation)).OfType<ApplyChangesOperation>().Single().ChangedSolution;
            results.Add((await changed.GetDocument(document.Id)!.GetTextAsync(cancellation)).ToString());
        }

        return results;
    }

    private sealed class GeneratorReference : AnalyzerReference
    {
        private readonly ImmutableArray<ISourceGenerator> _generators = [new generator::TypedRanges.Generators.RangeGenerator().AsSourceGenerator()];

        public override string FullPath => "TypedRanges.Generators.dll";

        public override object Id => FullPath;

        public override ImmutableArray<DiagnosticAnalyzer> GetAnalyzers(string language) => [];

        public override ImmutableArray<DiagnosticAnalyzer> GetAnalyzersForAllLanguages() => [];

        public override ImmutableArray<ISourceGenerator> GetGenerators(string language) => _generators;
    }
}
