using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Lowering;

/// <summary>Reads a field, property or element of a value.</summary>
internal static class Members
{
    /// <summary>Whether a member just holds what it was given: a field, or a property with no code of its own.</summary>
    public static bool IsStored(ISymbol member) => member is IFieldSymbol || member.DeclaringSyntaxReferences.Any(reference => reference.GetSyntax() switch
    {
        ParameterSyntax => true,
        PropertyDeclarationSyntax { AccessorList: { } accessors } property =>
            !member.IsAbstract && !property.Modifiers.Any(SyntaxKind.PartialKeyword) && accessors.Accessors.All(a => a is { Body: null, ExpressionBody: null }),
        _ => false,
    });

    /// <summary>The name under which an <see cref="Aggregate"/> keeps a member.</summary>
    public static string KeyOf(ISymbol member) => (member as IFieldSymbol)?.CorrespondingTupleField?.Name ?? member.Name;

    public static Value Member(this Frame frame, Value owner, ISymbol member) => owner switch
    {
        not Uniform when owner.IsLifted() && member.Name == "HasValue" => frame.Context.Condition(frame.Unwrap(owner).Presence.HasValue),
        Lifted lifted when member.Name == "Value" => lifted.Inner,
        PathValue { IsColumn: false } path when !member.IsInExtension() => path.Member(member),
        Choice choice => frame.Distribute(choice, value => frame.Member(value, member)),
        Aggregate whole when IsStored(member) && whole.Members.TryGetValue(KeyOf(member), out Value? part) => part,
        Uniform uniform when !member.IsInExtension() && frame.Context.Relocation.CanName(member, frame.Context.Compilation) => frame.Hoist(
            member.ValueType(),
            new($"{uniform.Name}.{CSharpText.Identifier(KeyOf(member))}"),
            new($"{uniform.Display.AtLeast(Precedence.Primary)}.{member.Name}"),
            [uniform],
            mayThrow: !uniform.Type.IsValueType || !IsStored(member)),
        _ when member is IPropertySymbol { GetMethod: { } getter } && !IsStored(member) => frame.Inline(getter, owner, []),
        Uniform => throw Expressions.Unsupported($"'{member.Name}', which generated code cannot reach", "Make it internal or public, or pass the value in as a parameter."),
        _ => throw Expressions.Unsupported($"what '{member.Name}' holds here", "Set it plainly in the constructor, or use a tuple or a positional record."),
    };

    public static Value Element(this Frame frame, Value owner, Value key, ITypeSymbol type, IPropertySymbol? indexer) => (owner, key) switch
    {
        (PathValue path, Uniform { Constant.Value: { } constant and (int or string), Type.TypeKind: not TypeKind.Enum }) => path.Element(constant, type, indexer),
        (Choice choice, _) => frame.Distribute(choice, value => frame.Element(value, key, type, indexer)),
        (Uniform list, Uniform position) =>
            frame.Hoist(type, new($"{list.Name}[{position.Name}]"), new($"{list.Display.AtLeast(Precedence.Primary)}[{position.Display}]"), [list, position], mayThrow: true),
        (PathValue, Uniform) => throw Expressions.Unsupported("an element of the point whose position is not a constant", "Write the position out, as in p[0], or choose with ?:."),
        _ => throw new RangeFaultException(Fault.NotSemialgebraic, "A lookup that depends on the point is not a polynomial. Use comparisons and ?: to choose a value."),
    };

    private static Value Distribute(this Frame frame, Choice choice, Func<Value, Value> read)
    {
        frame.Context.Step();
        Node test = frame.Context.NodeOf(choice.Condition);
        return frame.Select(choice.Condition, frame.When(test, () => read(choice.WhenTrue)), frame.When(frame.Graph.Not(test), () => read(choice.WhenFalse)));
    }
}
