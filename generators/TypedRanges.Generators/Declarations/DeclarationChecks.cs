using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using TypedRanges.Generators.Diagnostics;
using TypedRanges.Generators.Ranges;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Declarations;

/// <summary>Checks a declaration's form. Each check gives the first fault of its kind, or null.</summary>
internal static class DeclarationChecks
{
    /// <summary>A fault that rules out generating anything.</summary>
    public static Finding? Place(Declaration declaration, Compilation compilation)
    {
        foreach (INamedTypeSymbol type in declaration.Containers)
        {
            if (type.IsFileLocal)
            {
                return Wrong(declaration, $"A range cannot be declared in the file-local type '{type.Name}', since generated code is in another file. Make the type internal.");
            }

            if (type.TypeParameters.Any(parameter => parameter.Variance != VarianceKind.None))
            {
                return Wrong(declaration, $"C# allows no struct in '{type.Name}', which has an 'in' or 'out' type parameter. Declare the range in a class.");
            }

            if (!type.DeclaringSyntaxReferences.All(part => part.GetSyntax() is TypeDeclarationSyntax syntax && syntax.Modifiers.Any(SyntaxKind.PartialKeyword)))
            {
                return Wrong(declaration, $"Add 'partial' to '{type.Name}', so that the range's struct can be generated in it.", new Repair("Add 'partial'", Modifiers.MakePartial(declaration.Syntax)));
            }
        }

        IMethodSymbol predicate = declaration.Predicate;
        IEnumerable<ITypeSymbol> types = predicate.Parameters.Select(parameter => parameter.Type).Append(predicate.ReturnType);
        if (types.SelectMany(Symbols.Parts).FirstOrDefault(type => type.NeedsAlias(compilation)) is { } aliased)
        {
            return Wrong(declaration, $"Generated code cannot name '{aliased.Name}' through an extern alias. Add 'global' to that reference's aliases.");
        }

        bool isBroken = types.SelectMany(Symbols.Parts).Any(type => type.TypeKind == TypeKind.Error)
            || predicate.Parameters.Any(parameter => parameter.Name.Length == 0)
            || (declaration.Form != DeclarationForm.Lambda && predicate.Parameters.Select(parameter => parameter.Name).Distinct().Count() < predicate.Parameters.Length);
        return isBroken ? Finding.At(declaration.Location, Fault.DoesNotBind, "The range cannot be generated until its signature compiles. It cannot use generated types.") : null;
    }

    /// <summary>A fault that rules out the struct, though a partial method can still be given a body.</summary>
    public static Finding? Shape(Declaration declaration)
    {
        IMethodSymbol predicate = declaration.Predicate;
        if (predicate.Parameters.IsEmpty)
        {
            return Wrong(declaration, $"'{declaration.Member.Name}' has no point. Add it as the first parameter.");
        }

        foreach (IParameterSymbol parameter in predicate.Parameters)
        {
            bool allowsRefStruct = parameter.Type is ITypeParameterSymbol { AllowsRefLikeType: true };
            if (parameter.RefKind is RefKind.Ref or RefKind.Out || parameter.Type is { IsRefLikeType: true } or IPointerTypeSymbol or IFunctionPointerTypeSymbol || allowsRefStruct)
            {
                return Finding.At(parameter.Locations[0], Fault.Declaration, $"A range cannot keep '{parameter.Name}'. Pass it by value or with 'in', and use an array in place of a span or a pointer.");
            }
        }

        return Clash(declaration);
    }

    /// <summary>A fault that leaves the struct and its overload able to compile, so that their uses stay quiet.</summary>
    public static Finding? Form(Declaration declaration)
    {
        string name = declaration.Member.Name;
        (string? message, string? modifier) = declaration switch
        {
            _ when !CSharpText.CanCompile(declaration.Syntax.SyntaxTree.Options) =>
                ("A declared range needs C# 12 or later. Raise or remove the project's LangVersion.", null),
            { Member.IsStatic: false } => ($"Add 'static' to '{name}'. Pass what it needs of the instance as parameters.", "static"),
            { Member.IsAbstract: true } or { Member.IsVirtual: true } => ($"'{name}' cannot be abstract or virtual. Remove the modifier.", null),
            { Member: IFieldSymbol { IsReadOnly: false } } => ($"Add 'readonly' to '{name}', since its range is compiled from the lambda as written.", "readonly"),
            { Form: DeclarationForm.Formula } when declaration.Member.Attributes(Symbols.GeneratedRangeAttribute).Any() =>
                ($"'{name}' has both [Inequality] and [GeneratedRange]. Keep the first for a formula, or the second for a C# body.", null),
            { Form: DeclarationForm.Formula, AwaitsBody: false } => (
                $"Declare '{name}' as 'static partial' with no body: the generator writes it from the formula.",
                declaration.Syntax is MethodDeclarationSyntax { Body: null, ExpressionBody: null } && !declaration.Predicate.IsPartialDefinition ? "partial" : null),
            { Form: DeclarationForm.Method, AwaitsBody: true } or { Predicate.IsExtern: true } => ($"Give '{name}' a body, or use [Inequality] with a formula.", null),
            _ => default((string?, string?)),
        };
        if (message is null && declaration.Predicate is { ReturnType.SpecialType: not SpecialType.System_Boolean } or { RefKind: not RefKind.None })
        {
            return Wrong(declaration, $"'{name}' must return bool.", declaration.Syntax is MethodDeclarationSyntax method ? [new("Return bool", new TextChange(method.ReturnType.Span, "bool"))] : []);
        }

        return message is null ? null : Wrong(declaration, message, modifier is null ? [] : [Modifiers.Add(declaration, modifier)]);
    }

    private static Finding? Clash(Declaration declaration)
    {
        string name = declaration.Member.Name;
        string structName = RangeSignature.StructNameOf(name);
        INamedTypeSymbol container = declaration.Container;
        ISymbol[] namesakes = [.. container.GetMembers(name).Where(member => !member.IsOurs())];
        string? message = null;
        if (!container.GetMembers(structName).All(Symbols.IsOurs) || container.Name == structName
            || container.TypeParameters.Concat(declaration.Predicate.TypeParameters).Any(parameter => parameter.Name == structName))
        {
            message = $"The struct for '{name}' would be named '{structName}', which is taken in '{container.Name}'. Rename one of them.";
        }
        else if (namesakes.FirstOrDefault(Symbols.IsRange) is { } first && !first.Is(declaration.Member))
        {
            message = $"Two ranges named '{name}' would both generate '{structName}'. Give each its own name.";
        }
        else if (namesakes.OfType<IMethodSymbol>().Any(other => IsOverloadWithoutPoint(other, declaration.Predicate)))
        {
            message = $"'{container.Name}' already has the overload of '{name}' without the point, which the generator writes. Rename one of them.";
        }

        return message is null ? null : Finding.At(declaration.Location, Fault.Clash, message);
    }

    private static bool IsOverloadWithoutPoint(IMethodSymbol other, IMethodSymbol predicate) =>
        other.Arity == predicate.Arity
        && (other.Arity == 0 ? other : other.Construct([.. predicate.TypeParameters])).Parameters.Select(parameter => parameter.Type)
            .SequenceEqual<ISymbol>(predicate.Parameters.Skip(1).Select(parameter => parameter.Type), SymbolEqualityComparer.Default);

    private static Finding Wrong(Declaration declaration, string message, params Repair[] repairs) => Finding.At(declaration.Location, Fault.Declaration, message, repairs);
}
