using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using TypedRanges.Generators.Diagnostics;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Lowering;

/// <summary>Fetches code to lower, once it is known to bind and to be shallow enough for recursion.</summary>
internal static class Bodies
{
    /// <summary>The body of a method, accessor, constructor, local function or lambda, or an initializer's value.</summary>
    public static IOperation? Of(SyntaxNode declaration, SemanticModel model)
    {
        if (declaration is TypeDeclarationSyntax)
        {
            return null;
        }

        IOperation? body = model.GetOperation(declaration) switch
        {
            IMethodBodyBaseOperation method => method.BlockBody ?? method.ExpressionBody,
            ILocalFunctionOperation function => function.Body,
            IAnonymousFunctionOperation lambda => lambda.Body,
            ISymbolInitializerOperation initializer => initializer.Value,
            var other => other,
        };

        Require(declaration, body);
        return body;
    }

    public static void Require(SyntaxNode declaration, IOperation? body)
    {
        RequireShallow(declaration);

        // The last in document order is an innermost one.
        SyntaxNode? broken = declaration.DescendantTokens().FirstOrDefault(token => token.IsMissing).Parent
            ?? body?.DescendantsAndSelf().LastOrDefault(part => part is IInvalidOperation || part.Type is { TypeKind: TypeKind.Error } || IsImpossible(part))?.Syntax;
        if (broken is not null)
        {
            throw new FindingException(
                broken.Span.IsEmpty ? broken.Parent ?? broken : broken,
                Fault.DoesNotBind,
                "The range cannot be generated until this compiles. A declaration cannot use generated members: to use another range, call its predicate with the point.");
        }
    }

    private static bool IsImpossible(IOperation part) => part is IConversionOperation { Conversion.Exists: false } || (part.Type?.IsOurs() ?? false);

    private static void RequireShallow(SyntaxNode declaration)
    {
        Stack<(SyntaxNode Node, int Depth)> pending = new([(declaration, 0)]);
        while (pending.Count > 0)
        {
            (SyntaxNode node, int depth) = pending.Pop();
            if (depth > Limits.Depth)
            {
                throw new FindingException(
                    node.AncestorsAndSelf().LastOrDefault(outer => outer is ExpressionSyntax and not LambdaExpressionSyntax) ?? node,
                    Fault.Limit,
                    $"The expression chains more than {Limits.Depth} operations. Split it into ranges joined by And or Or.");
            }

            foreach (SyntaxNode child in node.ChildNodes())
            {
                pending.Push((child, depth + 1));
            }
        }
    }
}
