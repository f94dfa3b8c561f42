namespace TypedRanges.Generators.Syntax;

/// <summary>Questions about types and members.</summary>
internal static class Symbols
{
    public const string InequalityAttribute = "TypedRanges.InequalityAttribute";
    public const string GeneratedRangeAttribute = "TypedRanges.GeneratedRangeAttribute";

    /// <summary>The arithmetic of a type, or null if the model has none for it.</summary>
    public static ValueKind? Kind(this ITypeSymbol? type) => ((type as INamedTypeSymbol)?.EnumUnderlyingType ?? type)?.SpecialType switch
    {
        SpecialType.System_Boolean => ValueKind.Boolean,
        SpecialType.System_Double => ValueKind.Double,
        SpecialType.System_Single => ValueKind.Single,
        SpecialType.System_Decimal => ValueKind.Decimal,
        SpecialType.System_SByte => ValueKind.SByte,
        SpecialType.System_Byte => ValueKind.Byte,
        SpecialType.System_Int16 => ValueKind.Int16,
        SpecialType.System_UInt16 or SpecialType.System_Char => ValueKind.UInt16,
        SpecialType.System_Int32 => ValueKind.Int32,
        SpecialType.System_UInt32 => ValueKind.UInt32,
        SpecialType.System_Int64 => ValueKind.Int64,
        SpecialType.System_UInt64 => ValueKind.UInt64,
        _ => null,
    };

    /// <summary>The name of one of the <see cref="Measures"/>, or nothing for any other type.</summary>
    public static string Measure(this ITypeSymbol type) =>
        Measures.KindOf(type.Name) is not null && type.IsFramework("System." + type.Name) ? type.Name : "";

    /// <summary>The kind of the number that a type is, or that it compares by.</summary>
    public static ValueKind? Order(this ITypeSymbol type) => type.Kind() ?? Measures.KindOf(type.Measure());

    /// <summary>Whether a type is a number that C# can convert to a double.</summary>
    public static bool IsNumber(this ITypeSymbol type) =>
        type.Order() is not (null or ValueKind.Boolean) && Measures.CounterOf(type.Measure()) is null;

    /// <summary>Whether this is the framework's type of a name, and not a user's own of that name.</summary>
    public static bool IsFramework(this ITypeSymbol? type, string name) =>
        type.IsNamed(name) && type!.DeclaringSyntaxReferences.IsEmpty;

    /// <summary>Whether a type's assembly is known only by an <c>extern alias</c>, which generated code does not have.</summary>
    public static bool NeedsAlias(this ITypeSymbol type, Compilation compilation) =>
        type.ContainingAssembly is { } assembly && compilation.GetMetadataReference(assembly)?.Properties.Aliases is [_, ..] aliases
        && !aliases.Contains("global");

    /// <summary>Whether a member is in an extension block, whose type has no name.</summary>
    public static bool IsInExtension(this ISymbol member) => member.ContainingType is { Name: "", ContainingType: not null };

    public static bool IsLibrary(this ITypeSymbol? type, string name) => type.IsNamed(name) && type!.ContainingAssembly.Name == "TypedRanges";

    /// <summary>The components of <c>Vector2</c>, <c>Vector3</c> or <c>Vector4</c>, or zero for any other type.</summary>
    public static int VectorSize(this ITypeSymbol? type) =>
        type.IsFramework("System.Numerics.Vector2") ? 2 : type.IsFramework("System.Numerics.Vector3") ? 3 : type.IsFramework("System.Numerics.Vector4") ? 4 : 0;

    /// <summary>The name of a type of System.Numerics, or nothing for any other type.</summary>
    public static string NumericsName(this ITypeSymbol type) => type.IsFramework("System.Numerics." + type.Name) ? type.Name : "";

    /// <summary>The <c>T</c> of a nullable value type, or null for any other type.</summary>
    public static ITypeSymbol? Underlying(this ITypeSymbol? type) =>
        type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable ? nullable.TypeArguments[0] : null;

    public static ITypeSymbol ValueType(this ISymbol fieldOrProperty) =>
        fieldOrProperty is IFieldSymbol field ? field.Type : ((IPropertySymbol)fieldOrProperty).Type;

    public static IEnumerable<AttributeData> Attributes(this ISymbol symbol, string name) =>
        symbol.GetAttributes().Where(attribute => attribute.AttributeClass?.ToDisplayString() == name);

    /// <summary>Whether a method is a type's own checked operator.</summary>
    public static bool IsChecked(this IMethodSymbol? method) =>
        method is { MethodKind: not MethodKind.BuiltinOperator } && method.Name.StartsWith("op_Checked", StringComparison.Ordinal);

    public static bool IsRange(this ISymbol member) => member.Attributes(InequalityAttribute).Any() || member.Attributes(GeneratedRangeAttribute).Any();

    public static bool IsKernel(this ITypeSymbol? type) => type?.AllInterfaces.Any(contract => contract.IsLibrary("TypedRanges.CompilerServices.IRangeKernel")) ?? false;

    /// <summary>Whether the generator wrote a file. The analyzers see such files, and must look past them to find what it found.</summary>
    public static bool IsOurs(this SyntaxTree tree) => tree.FilePath.Contains("TypedRanges.Generators.RangeGenerator");

    public static bool IsOurs(this ISymbol symbol) => !symbol.Locations.IsEmpty && symbol.Locations.All(place => place.SourceTree?.IsOurs() ?? false);

    /// <summary>The part of a partial method that has the user's own body, or else the method.</summary>
    public static IMethodSymbol WithBody(this IMethodSymbol method) => method.PartialImplementationPart is { } part && !part.IsOurs() ? part : method;

    public static bool Is(this ISymbol? symbol, ISymbol? other) => SymbolEqualityComparer.Default.Equals(symbol, other);

    public static bool IsDeclaredIn(this ISymbol symbol, SyntaxNode syntax) =>
        symbol.Locations.Any(place => place.SourceTree == syntax.SyntaxTree && syntax.Span.Contains(place.SourceSpan));

    /// <summary>A type and every type that it is made of.</summary>
    public static IEnumerable<ITypeSymbol> Parts(this ITypeSymbol type)
    {
        IEnumerable<ITypeSymbol> inner = type switch
        {
            IArrayTypeSymbol array => [array.ElementType],
            INamedTypeSymbol named => named.ContainingType is { } outer ? [outer, .. named.TypeArguments] : named.TypeArguments,
            _ => [],
        };
        return inner.SelectMany(Parts).Prepend(type);
    }

    /// <summary>The instance fields and properties that code sees on a type: the most derived of each name.</summary>
    public static IEnumerable<ISymbol> VisibleMembers(this ITypeSymbol type) => Ancestry(type)
        .SelectMany(ancestor => ancestor.GetMembers())
        .Where(member => member is IFieldSymbol { IsStatic: false } or IPropertySymbol { IsStatic: false, GetMethod: not null })
        .GroupBy(member => member is IPropertySymbol { IsIndexer: true } indexer ? string.Join(",", indexer.Parameters.Select(p => p.Type)) + "[]" : member.Name)
        .Select(group => group.First());

    /// <summary>A type, its base classes and its interfaces, each once.</summary>
    public static IEnumerable<ITypeSymbol> Supertypes(this ITypeSymbol type) =>
        Ancestry(type).SelectMany(ancestor => ancestor.AllInterfaces.Prepend(ancestor)).Distinct<ITypeSymbol>(SymbolEqualityComparer.Default);

    private static bool IsNamed(this ITypeSymbol? type, string name) =>
        type is INamedTypeSymbol { ContainingNamespace: { } space } && name.EndsWith(type.Name, StringComparison.Ordinal) && $"{space.ToDisplayString()}.{type.Name}" == name;

    private static IEnumerable<ITypeSymbol> Ancestry(ITypeSymbol type) => type switch
    {
        ITypeParameterSymbol parameter => parameter.ConstraintTypes.SelectMany(Ancestry),
        { TypeKind: TypeKind.Interface } => [type, .. type.AllInterfaces],
        _ => type.BaseType is { } parent ? Ancestry(parent).Prepend(type) : [type],
    };
}
