using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.FindSymbols;
using Microsoft.CodeAnalysis.Operations;

namespace TypedRanges.CodeFixes;

/// <summary>Removes a range's unused parameter, with its arguments in calls of the predicate, the overload and the constructor.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class RemoveParameterProvider : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ["TR0012"];

    /// <summary>None: two removals from one list would overlap.</summary>
    public override FixAllProvider? GetFixAllProvider() => null;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        SyntaxNode? root = await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false);
        if (root?.FindNode(context.Span) is ParameterSyntax { Parent: ParameterListSyntax list } parameter)
        {
            string title = $"Remove the parameter '{parameter.Identifier.ValueText}'";
            context.RegisterCodeFix(CodeAction.Create(title, cancellation => RemoveAsync(context.Document, list, parameter, cancellation), title), context.Diagnostics);
        }
    }

    private static async Task<Solution> RemoveAsync(Document document, ParameterListSyntax list, ParameterSyntax parameter, CancellationToken cancellation)
    {
        Solution solution = document.Project.Solution;
        SemanticModel model = (await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false))!;
        VariableDeclaratorSyntax? field = list.Parent is LambdaExpressionSyntax ? list.FirstAncestorOrSelf<VariableDeclaratorSyntax>() : null;
        ISymbol range = model.GetDeclaredSymbol(field ?? list.Parent!, cancellation)!;

        // A lambda's parameter also has its place among the delegate's type arguments.
        List<SyntaxNode> doomed = [parameter];
        GenericNameSyntax? delegateType = (field?.Parent as VariableDeclarationSyntax)?.Type.DescendantNodesAndSelf().OfType<GenericNameSyntax>().FirstOrDefault(type => type.Identifier.Text == "Func");
        doomed.AddRange(delegateType is null ? [] : [delegateType.TypeArgumentList.Arguments[list.Parameters.IndexOf(parameter)]]);

        INamedTypeSymbol? rangeStruct = range.ContainingType.GetTypeMembers(range.Name + "Range").FirstOrDefault();
        IEnumerable<IMethodSymbol> callees = range.ContainingType.GetMembers(range.Name).OfType<IMethodSymbol>()
            .Where(method => SymbolEqualityComparer.Default.Equals(method, range) || SymbolEqualityComparer.Default.Equals(method.ReturnType.OriginalDefinition, rangeStruct))
            .Concat(rangeStruct?.InstanceConstructors ?? []);
        foreach (IMethodSymbol callee in callees)
        {
            IEnumerable<ReferencedSymbol> found = await SymbolFinder.FindReferencesAsync(callee, solution, cancellation).ConfigureAwait(false);
            foreach (ReferenceLocation use in found.SelectMany(symbol => symbol.Locations).Where(use => use.Document is not SourceGeneratedDocument))
            {
                doomed.AddRange(await ArgumentsAsync(use, callee, parameter.Identifier.ValueText, cancellation).ConfigureAwait(false));
            }
        }

        foreach (IGrouping<SyntaxTree, SyntaxNode> file in doomed.Distinct().GroupBy(node => node.SyntaxTree))
        {
            SyntaxNode root = await file.Key.GetRootAsync(cancellation).ConfigureAwait(false);
            solution = solution.WithDocumentSyntaxRoot(document.Project.Solution.GetDocumentId(file.Key)!, root.RemoveNodes(file, SyntaxRemoveOptions.KeepNoTrivia)!);
        }

        return solution;
    }

    private static async Task<IEnumerable<SyntaxNode>> ArgumentsAsync(ReferenceLocation use, IMethodSymbol callee, string name, CancellationToken cancellation)
    {
        SemanticModel model = (await use.Document.GetSemanticModelAsync(cancellation).ConfigureAwait(false))!;
        SyntaxNode root = await model.SyntaxTree.GetRootAsync(cancellation).ConfigureAwait(false);
        SyntaxNode? call = root.FindNode(use.Location.SourceSpan, getInnermostNodeForTie: true)
            .FirstAncestorOrSelf<SyntaxNode>(node => node is InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax or ArgumentSyntax);
        return (call is null or ArgumentSyntax ? [] : model.GetOperation(call, cancellation)?.ChildOperations.OfType<IArgumentOperation>() ?? [])
            .Where(argument => argument.Parameter?.Name == name && argument.Parameter.ContainingSymbol.Name == callee.Name && argument.Syntax is ArgumentSyntax)
            .Select(argument => argument.Syntax);
    }
}
