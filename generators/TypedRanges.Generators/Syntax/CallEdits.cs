using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TypedRanges.Generators.Syntax;

/// <summary>The edits, each of several tokens, that a copied expression needs to keep its meaning in another scope.</summary>
internal sealed class CallEdits
{
    private readonly Dictionary<SyntaxToken, string> _before = [];
    private readonly Dictionary<SyntaxToken, string> _after = [];
    private readonly Dictionary<SyntaxToken, string> _instead = [];

    public CallEdits(SyntaxNode expression, SemanticModel model, Func<ISymbol, bool> canName)
    {
        // Outer nodes come first, so their text goes first where they start at one token.
        foreach (SyntaxNode node in expression.DescendantNodesAndSelf())
        {
            switch (node)
            {
                // The colon of "global::" would start a format.
                case InterpolationSyntax hole:
                    Parenthesise(hole.Expression);
                    break;
                case InterpolationAlignmentClauseSyntax alignment:
                    Parenthesise(alignment.Value);
                    break;

                // Generated code is unchecked, where a type's checked operator would become its other one.
                case BinaryExpressionSyntax or PrefixUnaryExpressionSyntax or CastExpressionSyntax
                    when (model.GetSymbolInfo(node).Symbol as IMethodSymbol).IsChecked():
                    Parenthesise(node, "checked");
                    break;

                // The member takes its name from an expression that may be spelled anew.
                case AnonymousObjectMemberDeclaratorSyntax { NameEquals: null } member:
                    Prefix(member, member.GetLastToken().Text + " = ");
                    break;

                // Its argument may be renamed.
                case InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" } } when model.GetConstantValue(node).Value is string name:
                    Replace(node.DescendantTokens(), CSharpText.Literal(name));
                    break;

                // Other extensions of that name may be nearer to the generated code.
                case InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access } call
                    when model.GetSymbolInfo(call).Symbol is IMethodSymbol { MethodKind: MethodKind.ReducedExtension } method && canName(method) && !IsConditional(access):
                    string types = method.IsGenericMethod && method.TypeArguments.All(type => canName(type)) ? $"<{string.Join(", ", method.TypeArguments.Select(CSharpText.NameOf))}>" : "";
                    Prefix(access.Expression, $"{CSharpText.MemberName(method)}{types}({(method.ReducedFrom?.Parameters[0].RefKind == RefKind.Ref ? "ref " : "")}");
                    Replace([access.OperatorToken, .. access.Name.DescendantTokens(), call.ArgumentList.OpenParenToken], call.ArgumentList.Arguments.Count > 0 ? ", " : "");
                    break;
            }
        }
    }

    /// <param name="token">A token of the expression.</param>
    /// <param name="respell">Gives its new spelling, if no edit replaces it, or null to keep it.</param>
    public string Apply(SyntaxToken token, Func<string?> respell) => Find(_before, token) + (Find(_instead, token) ?? respell() ?? token.Text) + Find(_after, token);

    private static string? Find(Dictionary<SyntaxToken, string> edits, SyntaxToken token) => edits.TryGetValue(token, out string? text) ? text : null;

    private static bool IsConditional(MemberAccessExpressionSyntax access) =>
        access.GetFirstToken().Parent?.AncestorsAndSelf().Take(2).Any(first => first.Kind() is SyntaxKind.MemberBindingExpression or SyntaxKind.ElementBindingExpression) ?? false;

    private void Parenthesise(SyntaxNode node, string keyword = "")
    {
        Prefix(node, keyword + "(");
        _after[node.GetLastToken()] = Find(_after, node.GetLastToken()) + ")";
    }

    private void Prefix(SyntaxNode node, string text) => _before[node.GetFirstToken()] = Find(_before, node.GetFirstToken()) + text;

    private void Replace(IEnumerable<SyntaxToken> tokens, string text)
    {
        foreach (SyntaxToken token in tokens)
        {
            (_instead[token], text) = (text, "");
        }
    }
}
