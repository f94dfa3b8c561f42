using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Lowering;

/// <summary>Resolves the names in a method's formula. A name is a parameter, or else a member of the point.</summary>
internal sealed class FormulaNames(Frame frame, IMethodSymbol method, IReadOnlyList<Value> arguments)
{
    /// <summary>The name that could not be found, if a new parameter would be it.</summary>
    public string? Undeclared { get; private set; }

    public Node Resolve(IReadOnlyList<NameStep> name)
    {
        ISymbol[] members = MembersOf(method.Parameters[0].Type);
        bool IsKnown(ISymbol symbol) => string.Equals(symbol.Name, name[0].Member, StringComparison.OrdinalIgnoreCase);
        Undeclared = name.Count == 1 && !method.Parameters.Any(IsKnown) && !members.Any(IsKnown) ? name[0].Member : null;
        ISymbol first = Find(name[0], [[.. method.Parameters], members], $"a parameter of '{method.Name}' or a member of '{method.Parameters[0].Type.Name}'");
        frame.Context.Remarks.NamedParameters.Add(first);
        Value value = arguments[(first as IParameterSymbol)?.Ordinal ?? 0];
        ITypeSymbol type = (first as IParameterSymbol ?? method.Parameters[0]).Type;
        foreach (NameStep step in name.Skip(first is IParameterSymbol ? 1 : 0))
        {
            ISymbol? member = step.Position is null ? Find(step, [MembersOf(type)], $"a member of '{type}'") : IndexerOf(type, step);
            type = member?.ValueType() ?? ((IArrayTypeSymbol)type).ElementType;
            value = Read(value, step, member, type);
        }

        return type.IsNumber()
            ? frame.Context.DoubleOf(value)
            : throw new RangeFaultException(Fault.Name, $"This is a '{type}', not a number. Name a numeric member, or use a [GeneratedRange] method.");
    }

    private static ISymbol Find(NameStep step, ISymbol[][] scopes, string expected) => NameLookup.Find(step, scopes, symbol => symbol.Name, expected);

    /// <summary>The indexer that takes a position, or null for an array.</summary>
    private IPropertySymbol? IndexerOf(ITypeSymbol type, NameStep step) => type is IArrayTypeSymbol { Rank: 1 }
        ? null
        : Readable(type).OfType<IPropertySymbol>().FirstOrDefault(property => property.Parameters is [{ Type.SpecialType: SpecialType.System_Int32 }])
            ?? throw NameLookup.Wrong(step, $"A '{type}' has no elements by position. Name a member instead.");

    private ISymbol[] MembersOf(ITypeSymbol type) => [.. Readable(type).Where(member => member.CanBeReferencedByName)];

    private IEnumerable<ISymbol> Readable(ITypeSymbol type) =>
        type.VisibleMembers().Where(member => frame.Context.Compilation.IsSymbolAccessibleWithin((member as IPropertySymbol)?.GetMethod ?? member, method.ContainingType));

    private Value Read(Value owner, NameStep step, ISymbol? member, ITypeSymbol type)
    {
        // A path into a parameter stays one expression, since the formula's own method has no locals to hold its steps.
        if (owner is Uniform uniform && frame.Caller is null && method.Is(frame.Method))
        {
            string suffix = step.Position is { } index ? $"[{NumberText.Of(index)}]" : "." + CSharpText.Identifier(member!.Name);
            bool mayThrow = uniform.MayThrow || !uniform.Type.IsValueType || step.Position is not null || !Members.IsStored(member!);
            return frame.Hoist(type, new((uniform.Expression?.Text ?? uniform.Name) + suffix), new(uniform.Display + suffix), [], mayThrow);
        }

        return step.Position is { } position
            ? frame.Element(owner, frame.Context.Uniforms.Constant(position, frame.Context.Compilation.GetSpecialType(SpecialType.System_Int32)), type, (IPropertySymbol?)member)
            : frame.Member(owner, member!);
    }
}
