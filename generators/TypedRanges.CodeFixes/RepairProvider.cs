using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using TypedRanges.Generators.Diagnostics;

namespace TypedRanges.CodeFixes;

/// <summary>Offers the edits that a diagnostic carries.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class RepairProvider : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ["TR0001", "TR0002", "TR0004", "TR0013", "TR0014", "TR0015", "TR0016", "TR0018"];

    /// <summary>None: each repair is a guess at one author's meaning, to be looked at on its own.</summary>
    public override FixAllProvider? GetFixAllProvider() => null;

    /// <inheritdoc/>
    public override Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (Diagnostic diagnostic in context.Diagnostics)
        {
            foreach (Repair repair in Repair.Read(diagnostic))
            {
                async Task<Document> Apply(CancellationToken cancellation) =>
                    context.Document.WithText((await context.Document.GetTextAsync(cancellation).ConfigureAwait(false)).WithChanges(repair.Edits));
                context.RegisterCodeFix(CodeAction.Create(repair.Title, Apply, repair.Title), diagnostic);
            }
        }

        return Task.CompletedTask;
    }
}
