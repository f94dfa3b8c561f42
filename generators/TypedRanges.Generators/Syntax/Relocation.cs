using System.Text;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using TypedRanges.Generators.Diagnostics;

namespace TypedRanges.Generators.Syntax;

/// <summary>
/// Copies the user's expressions into generated code, which has neither their using directives nor their locals.
/// </summary>
/// <param name="host">The type or assembly within which the copies are compiled.</param>
/// <param name="names">The names of the method in which they are.</param>
internal sealed class Relocation(ISymbol host, NameScope names)
{
    /// <summary>The directives that the copies need for their extension methods.</summary>
    public SortedSet<string> Usings { get; } = new(StringComparer.Ordinal);

    /// <summary>Writes an expression on one line, without its comments, with some tokens replaced.</summary>
    public static string Rewrite(SyntaxNode expression, Func<SyntaxToken, string?> replace)
    {
        var text = new StringBuilder();
        int end = expression.SpanStart;
        foreach (SyntaxToken token in expression.DescendantTokens())
        {
            text.Append(token.SpanStart > end ? " " : "").Append(replace(token) ?? token.Text);
            end = token.Span.End;
        }

        return text.ToString();
    }

    /// <summary>Whether generated code can name a symbol.</summary>
    public bool CanName(ISymbol symbol, Compilation compilation) =>
        compilation.IsSymbolAccessibleWithin((symbol as IPropertySymbol)?.GetMethod ?? symbol, host)
        && (symbol as ITypeSymbol ?? symbol.ContainingType).Parts().All(type => type is not INamedTypeSymbol { IsFileLocal: true } && !type.IsAnonymousType
            && !type.NeedsAlias(compilation)
            && (host is ITypeSymbol || type.TypeKind is not (TypeKind.TypeParameter or TypeKind.Dynamic)));

    /// <param name="expression">The expression.</param>
    /// <param name="model">Its semantic model.</param>
    /// <param name="outerName">Gives the generated name of a local, a parameter or a captured member, or null.</param>
    /// <param name="innerName">Gives the copy's name for a variable that it declares.</param>
    /// <exception cref="FindingException">It uses something that generated code cannot reach.</exception>
    public string Copy(SyntaxNode expression, SemanticModel model, Func<ISymbol, string?> outerName, out Func<ISymbol, string> innerName)
    {
        if (expression.DescendantNodesAndSelf().OfType<QueryExpressionSyntax>().Any())
        {
            Usings.Add("using global::System.Linq;");
        }

        foreach (SyntaxNode node in expression.DescendantNodesAndSelf().Where(n => n is BaseObjectCreationExpressionSyntax or ElementAccessExpressionSyntax))
        {
            RequireReachable(model.GetSymbolInfo(node).Symbol, node, model);
        }

        // The expression's own variables are renamed, so that they neither hide nor repeat the constructor's.
        Dictionary<ISymbol, string> inner = new(SymbolEqualityComparer.Default);
        string Rename(ISymbol symbol) => inner.TryGetValue(symbol, out string? name) ? name : inner[symbol] = names.Take(symbol.Name);

        innerName = Rename;
        var edits = new CallEdits(expression, model, symbol => CanName(symbol, model.Compilation));
        return Rewrite(expression, token => edits.Apply(token, () => Respell(token)));

        string? Respell(SyntaxToken token)
        {
            if (token.Parent?.FirstAncestorOrSelf<MemberAccessExpressionSyntax>() is { Expression: ThisExpressionSyntax } own && !token.IsKind(SyntaxKind.IdentifierToken))
            {
                return own.Name.Span.Contains(token.Span) ? null : "";
            }

            if (!token.IsKind(SyntaxKind.IdentifierToken) || token.Parent is not { } parent)
            {
                return null;
            }

            if (parent is not SimpleNameSyntax name)
            {
                return model.GetDeclaredSymbol(parent) is { Name: not "" } declared and not IParameterSymbol { IsDiscard: true } && IsVariable(declared) ? Rename(declared) : null;
            }

            ISymbol? symbol = model.GetSymbolInfo(name).Symbol;

            // A tuple's element names belong to its static type, which the copy may not share.
            if (symbol is IFieldSymbol { CorrespondingTupleField: { } element } && name.Parent is not NameColonSyntax { Parent: ArgumentSyntax })
            {
                return element.Name;
            }

            if (symbol is null || name.Parent is NameColonSyntax or NameEqualsSyntax)
            {
                return null;
            }

            if (!IsVariable(symbol))
            {
                bool isBare = !IsQualified(name) || name.Parent is MemberAccessExpressionSyntax { Expression: ThisExpressionSyntax };
                return (isBare && symbol is IFieldSymbol or IPropertySymbol ? outerName(symbol) : null) ?? Qualify(name, symbol, model);
            }

            return symbol.IsDeclaredIn(expression) ? Rename(symbol) : outerName(symbol) ?? throw new FindingException(
                name, Fault.Unsupported, $"'{symbol.Name}' is declared where the generator cannot follow it. Give it a declaration of its own, as in 'var {symbol.Name} = ...;'.");
        }
    }

    private static bool IsVariable(ISymbol symbol) => symbol is ILocalSymbol or IParameterSymbol or IRangeVariableSymbol;

    private static bool IsQualified(SimpleNameSyntax name) => name.Parent switch
    {
        MemberAccessExpressionSyntax access => access.Name == name,
        QualifiedNameSyntax qualified => qualified.Right == name,
        _ => name.Parent is MemberBindingExpressionSyntax or AliasQualifiedNameSyntax,
    };

    private static bool ReportsItsCaller(SyntaxNode use, SemanticModel model) =>
        (use.Parent is MemberAccessExpressionSyntax access && access.Name == use ? access : use) is { Parent: InvocationExpressionSyntax call }
        && model.GetOperation(call) is IInvocationOperation { TargetMethod.ReturnsVoid: false } invocation
        && invocation.Arguments.Any(argument => argument.ArgumentKind == ArgumentKind.DefaultValue
            && argument.Parameter!.GetAttributes().Any(attribute => attribute.AttributeClass?.Name.StartsWith("Caller", StringComparison.Ordinal) ?? false));

    private string? Qualify(SimpleNameSyntax name, ISymbol symbol, SemanticModel model)
    {
        if (name is IdentifierNameSyntax { IsVar: true } && symbol is ITypeSymbol { Name: not "var" })
        {
            return null;
        }

        if (symbol is IFieldSymbol { HasConstantValue: true } constant && !IsQualified(name) && !CanName(symbol, model.Compilation) && CanName(constant.Type, model.Compilation))
        {
            return CSharpText.Literal(constant.ConstantValue, constant.Type).AtLeast(Precedence.Primary);
        }

        RequireReachable(symbol, name, model);
        if (name.Parent is AliasQualifiedNameSyntax { Alias.Identifier.Text: not "global" })
        {
            throw new FindingException(name.Parent, Fault.Unsupported, "Generated code cannot use this alias. Write the full name.");
        }

        // An extension has no static form after "?.", as a method group, or in an extension block, whose type has no name.
        if (symbol is IMethodSymbol { MethodKind: MethodKind.ReducedExtension } || symbol.IsInExtension())
        {
            Usings.Add($"using static {CSharpText.NameOf(symbol.ContainingType.ContainingType ?? symbol.ContainingType)};");
        }

        return IsQualified(name) ? null : symbol switch
        {
            INamedTypeSymbol when name is GenericNameSyntax => CSharpText.MemberName(symbol),
            INamespaceOrTypeSymbol => CSharpText.NameOf(symbol),
            { IsStatic: true } and not IMethodSymbol { MethodKind: MethodKind.LocalFunction } => CSharpText.MemberName(symbol),
            _ => null,
        };
    }

    private void RequireReachable(ISymbol? symbol, SyntaxNode use, SemanticModel model)
    {
        // A copy is not in the obsolete member that let the original use another, and has another caller to report.
        if ((symbol?.Attributes("System.ObsoleteAttribute").Any(obsolete => obsolete.ConstructorArguments is [_, { Value: true }]) ?? false) || ReportsItsCaller(use, model))
        {
            throw new FindingException(use, Fault.Unsupported, $"'{use}' would not mean the same in generated code. Pass its value in as a parameter.");
        }

        bool isTypeOrMember = symbol is ITypeSymbol or IFieldSymbol or IPropertySymbol or IMethodSymbol { MethodKind: not MethodKind.LocalFunction };
        if (symbol is IPropertySymbol { SetMethod: { } setter } && use.Parent is AssignmentExpressionSyntax assignment && assignment.Left == use)
        {
            symbol = setter;
        }

        if (isTypeOrMember && symbol!.ContainingType is not ({ IsAnonymousType: true } or { Name: "" }) && !CanName(symbol, model.Compilation))
        {
            throw new FindingException(use, Fault.Unsupported, $"The range's generated code, in '{host.Name}', cannot reach '{use}'. Make it internal or public, or pass the value in as a parameter.");
        }
    }
}
