using Microsoft.CodeAnalysis.CSharp.Syntax;
using TypedRanges.Generators.Ranges;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Declarations;

/// <summary>A member that carries one of the attributes.</summary>
/// <param name="Form">How it states its range.</param>
/// <param name="Member">The method or field.</param>
/// <param name="Predicate">The method, or the field's lambda.</param>
/// <param name="Syntax">The predicate's syntax.</param>
internal sealed record Declaration(DeclarationForm Form, ISymbol Member, IMethodSymbol Predicate, SyntaxNode Syntax)
{
    public INamedTypeSymbol Container => Member.ContainingType;

    /// <summary>The enclosing types, outermost first.</summary>
    public IEnumerable<INamedTypeSymbol> Containers => Outward(Container).Reverse();

    /// <summary>Whether it is a partial method that the generator must give a body.</summary>
    public bool AwaitsBody => Predicate.WithBody().IsPartialDefinition;

    public Location Location => Member.Locations[0];

    public SyntaxTokenList Modifiers => Syntax is MethodDeclarationSyntax method ? method.Modifiers : default;

    private static IEnumerable<INamedTypeSymbol> Outward(INamedTypeSymbol? type)
    {
        for (; type is not null; type = type.ContainingType)
        {
            yield return type;
        }
    }
}
