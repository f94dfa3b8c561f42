using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Lowering;

/// <summary>Builds and takes apart vectors, tuples and the user's own small types.</summary>
internal static class Construction
{
    public static Value Tuple(ITypeSymbol type, IEnumerable<Value> elements) =>
        new Aggregate(type, elements.Select((element, i) => (element, i)).ToDictionary(e => "Item" + NumberText.Of(e.i + 1), e => e.element));

    public static Value Create(this Frame frame, IObjectCreationOperation creation)
    {
        IMethodSymbol constructor = creation.Constructor!;
        IReadOnlyList<Value> arguments = frame.Arguments(creation.Arguments);
        Value created = constructor is { IsImplicitlyDeclared: true, ContainingType.IsValueType: true }
            ? new Aggregate(creation.Type!, new Dictionary<string, Value>())
            : frame.TryVector(constructor, arguments) ?? frame.Construct(constructor, arguments);

        Dictionary<string, Value> members = ((Aggregate)created).Members.ToDictionary(member => member.Key, member => member.Value);
        foreach (IOperation initializer in creation.Initializer?.Initializers ?? [])
        {
            if (initializer is not ISimpleAssignmentOperation { Target: IMemberReferenceOperation { Member: var member } } assignment || !Members.IsStored(member))
            {
                throw Expressions.Unsupported("this initializer", "Set only fields and automatic properties.");
            }

            members[Members.KeyOf(member)] = frame.Lower(assignment.Value);
        }

        return new Aggregate(creation.Type!, members);
    }

    /// <summary>An array that C# makes without <c>new</c>: from an initializer, or for a <c>params</c> parameter.</summary>
    public static Value Array(this Frame frame, ITypeSymbol type, IEnumerable<IOperation> elements)
    {
        Uniform[] inputs = [.. elements.Select(element => frame.Lower(element) as Uniform
            ?? throw Expressions.Unsupported("an array of values that depend on the point", "Use a tuple, or separate parameters."))];
        return frame.Hoist(
            type,
            new($"new {CSharpText.NameOf(type.WithNullableAnnotation(NullableAnnotation.None))} {{ {string.Join(", ", inputs.Select(input => input.Name))} }}"),
            new($"[{string.Join(", ", inputs.Select(input => input.Display))}]"),
            inputs,
            mayThrow: false);
    }

    /// <summary>One element of a tuple, or of a positional record that has the compiler's own <c>Deconstruct</c>.</summary>
    public static Value Deconstruct(this Frame frame, Value whole, int position, int count)
    {
        ISymbol? member = whole.Type is INamedTypeSymbol { IsTupleType: true } tuple
            ? tuple.TupleElements[position]
            : whole.Type.GetMembers("Deconstruct") is [IMethodSymbol { IsImplicitlyDeclared: true } method] && count == method.Parameters.Length
                ? whole.Type.VisibleMembers().FirstOrDefault(visible => visible.Name == method.Parameters[position].Name)
                : null;
        return frame.Member(whole, member ?? throw Expressions.Unsupported($"the deconstruction of a '{whole.Type}'", "Read its members by name."));
    }

    private static Aggregate Construct(this Frame frame, IMethodSymbol constructor, IReadOnlyList<Value> arguments)
    {
        INamedTypeSymbol type = constructor.ContainingType;
        SyntaxNode? declaration = constructor.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
        if (declaration is ConstructorDeclarationSyntax { Initializer: not null } || (!type.IsValueType && type.BaseType?.SpecialType != SpecialType.System_Object))
        {
            throw Expressions.Unsupported($"a constructor of '{type.Name}' that calls another", "Set the members plainly, or use a tuple or a positional record.");
        }

        (Frame callee, IOperation? body) = frame.Enter(constructor, null, arguments);
        ISymbol[] stored = [.. type.GetMembers().Where(member => member is IFieldSymbol or IPropertySymbol && !member.IsStatic && Members.IsStored(member))];
        foreach (ISymbol member in stored)
        {
            callee.Variables[member] = callee.InitialValue(member) ?? frame.Context.Uniforms.Constant(null, member.ValueType());
        }

        if (body is not null)
        {
            callee.Run(body);
        }

        return new(type, stored.ToDictionary(Members.KeyOf, member => callee.Variables[member]));
    }

    private static Value? InitialValue(this Frame constructor, ISymbol member) => member.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() switch
    {
        ParameterSyntax => constructor.Method.Parameters.Where(parameter => parameter.Name == member.Name).Select(constructor.Find).FirstOrDefault(),
        PropertyDeclarationSyntax { Initializer: { } initializer } => constructor.Initializer(initializer),
        VariableDeclaratorSyntax { Initializer: { } initializer } => constructor.Initializer(initializer),
        _ => null,
    };

    private static Value Initializer(this Frame constructor, EqualsValueClauseSyntax initializer) =>
        initializer.SyntaxTree == constructor.Model.SyntaxTree && Bodies.Of(initializer, constructor.Model) is { } value
            ? constructor.Lower(value)
            : throw Expressions.Unsupported("a type whose initializers and constructor are in different files", "Keep them together.");
}
