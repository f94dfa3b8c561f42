using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using TypedRanges.Generators.Ranges;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Declarations;

/// <summary>Turns a declaration's symbols into text.</summary>
internal static class SignatureReader
{
    private static readonly SymbolDisplayFormat NamespaceFormat = SymbolDisplayFormat.FullyQualifiedFormat.WithGlobalNamespaceStyle(SymbolDisplayGlobalNamespaceStyle.Omitted);

    public static RangeSignature Read(Declaration declaration)
    {
        IMethodSymbol predicate = declaration.Predicate;
        INamespaceSymbol space = declaration.Container.ContainingNamespace;
        var names = new NameScope(predicate.Parameters.Select(parameter => parameter.Name));
        return new()
        {
            HintName = HintName(declaration),
            Form = declaration.Form,
            Namespace = space.IsGlobalNamespace ? null : space.ToDisplayString(NamespaceFormat),
            Containers = new(declaration.Containers.Select(Header)),
            Container = CSharpText.NameOf(declaration.Container),
            Name = declaration.Member.Name,
            Accessibility = SyntaxFacts.GetText(declaration.Member.DeclaredAccessibility),
            BodyModifiers = declaration.AwaitsBody ? string.Join(" ", declaration.Modifiers.Select(modifier => modifier.Text)) : null,
            TypeParameters = TypeParameters(predicate.TypeParameters),
            Constraints = string.Concat(predicate.TypeParameters.Select(Constraints)),
            TypeParameterNames = new(declaration.Containers.SelectMany(type => type.TypeParameters).Concat(predicate.TypeParameters).Select(parameter => parameter.Name)),
            AllParameters = new(predicate.Parameters.Select(parameter => new SignatureParameter(
                parameter.IsDiscard ? names.Next("unused") : parameter.Name,
                CSharpText.NameOf(parameter.Type),
                string.Concat(ModifiersOf(parameter).Select(modifier => modifier.Text + " ")),
                parameter.HasExplicitDefaultValue ? DefaultOf(parameter) : null))),
            ReturnType = (predicate.ReturnsByRefReadonly ? "ref readonly " : predicate.ReturnsByRef ? "ref " : "") + CSharpText.NameOf(predicate.ReturnType),
        };
    }

    private static string DefaultOf(IParameterSymbol parameter) => CSharpText.Literal(parameter.ExplicitDefaultValue, parameter.Type).Text;

    private static SyntaxTokenList ModifiersOf(IParameterSymbol parameter) =>
        parameter.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is ParameterSyntax syntax ? syntax.Modifiers : default;

    /// <summary>File names ignore letter case and allow few characters, so a hash of the whole signature tells them apart.</summary>
    private static string HintName(Declaration declaration)
    {
        string identity = declaration.Member.GetDocumentationCommentId() ?? declaration.Member.ToDisplayString();
        string readable = new([.. $"{declaration.Container.Name}.{declaration.Member.Name}".Select(c => c < 128 ? c : '_')]);
        return $"{readable}.{StableHash.Of(identity)}.g.cs";
    }

    private static string Header(INamedTypeSymbol type)
    {
        string kind = type switch
        {
            { IsRecord: true } => type.IsValueType ? "record struct" : "record",
            { TypeKind: TypeKind.Interface } => "interface",
            _ => type.IsValueType ? "struct" : "class",
        };
        return $"partial {kind} {CSharpText.Identifier(type.Name)}{TypeParameters(type.TypeParameters)}";
    }

    private static string TypeParameters(IReadOnlyList<ITypeParameterSymbol> parameters) =>
        parameters.Count == 0 ? "" : $"<{string.Join(", ", parameters.Select(parameter => CSharpText.Identifier(parameter.Name)))}>";

    private static string Constraints(ITypeParameterSymbol parameter)
    {
        string? primary = parameter switch
        {
            { HasUnmanagedTypeConstraint: true } => "unmanaged",
            { HasValueTypeConstraint: true } => "struct",
            { HasReferenceTypeConstraint: true } => parameter.ReferenceTypeConstraintNullableAnnotation == NullableAnnotation.Annotated ? "class?" : "class",
            { HasNotNullConstraint: true } => "notnull",
            _ => null,
        };
        string?[] all =
        [
            primary,
            .. parameter.ConstraintTypes.Select(CSharpText.NameOf),
            parameter.HasConstructorConstraint ? "new()" : null,
            parameter.AllowsRefLikeType ? "allows ref struct" : null,
        ];
        string list = string.Join(", ", all.OfType<string>());
        return list.Length == 0 ? "" : $" where {CSharpText.Identifier(parameter.Name)} : {list}";
    }
}
