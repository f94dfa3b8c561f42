using TypedRanges.Generators.Ranges;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Lowering;

/// <summary>The point, or a part of it. Its type is the part's own, whatever it has since been cast to.</summary>
internal sealed class PathValue : Value
{
    /// <summary>The elements that a tuple holds itself. The others are in its <c>Rest</c>.</summary>
    private const int TupleWidth = 7;

    private readonly string _path;
    private readonly string _display;
    private readonly string _read;
    private readonly bool _mayThrow;

    /// <summary>Null unless the point is one of two.</summary>
    private readonly bool? _isLeft;

    private PathValue(ITypeSymbol type, string path, string display, string read, bool mayThrow, bool? isLeft)
        : base(type) => (_path, _display, _read, _mayThrow, _isLeft) = (path, display, read, mayThrow, isLeft);

    public bool IsPoint => _path == PointPath.Item;

    /// <summary>Whether it came from <see cref="AsColumn"/>, so that its path may not be followed further.</summary>
    public bool IsColumn { get; private init; }

    public static PathValue Point(IParameterSymbol point, bool? isLeft = null) =>
        new(point.Type, PointPath.Item, point.Name, CSharpText.Identifier(point.Name), false, isLeft);

    public RangeVariable ToVariable() =>
        new(_path, _display, Type.Kind() == ValueKind.Double ? new(_read) : CSharpText.Cast("double", new(_read)), _mayThrow, _isLeft == true);

    public PathValue Member(ISymbol member) => new(
        member.ValueType(),
        PathTo(member),
        IsPoint && _isLeft is null ? member.Name : $"{_display}.{member.Name}",
        $"{_read}.{CSharpText.Identifier(member.Name)}",
        _mayThrow || (!IsPoint && (!Type.IsValueType || Type.Underlying() is not null)),
        _isLeft);

    /// <summary>A nullable member's value, or any member's number. It has the column of the member itself.</summary>
    public PathValue AsColumn()
    {
        ITypeSymbol? inner = Type.Underlying();
        return new(inner ?? Type, Measures.PathOf(_path, (inner ?? Type).Measure(), inner is not null), _display, _read, _mayThrow, _isLeft) { IsColumn = true };
    }

    /// <param name="key">An <see cref="int"/> or a <see cref="string"/>.</param>
    /// <param name="type">The element's type.</param>
    /// <param name="indexer">The indexer, or null for an array.</param>
    public PathValue Element(object key, ITypeSymbol type, IPropertySymbol? indexer)
    {
        (string spelled, string literal) = key is int position ? (NumberText.Of(position).Text, NumberText.Of(position).Text) : ($"\"{key}\"", CSharpText.Literal((string)key));
        string owner = indexer is null || Type is IArrayTypeSymbol || IsOwn(indexer) ? _path : PointPath.InterfaceMember(_path, ContractName(indexer.ContainingType), "Item");
        return new(type, PointPath.Element(owner, spelled), $"{_display}[{literal}]", $"{_read}[{literal}]", true, _isLeft);
    }

    private string PathTo(ISymbol member)
    {
        if (member is IFieldSymbol { CorrespondingTupleField: { } field, ContainingType.IsTupleType: true })
        {
            int position = member.ContainingType.TupleElements.TakeWhile(element => element.CorrespondingTupleField?.Name != field.Name).Count();
            string owner = Enumerable.Repeat("Rest", position / TupleWidth).Aggregate(_path, PointPath.Member);
            return PointPath.Member(owner, "Item" + NumberText.Of((position % TupleWidth) + 1));
        }

        return IsOwn(member) ? PointPath.Member(_path, member.Name) : PointPath.InterfaceMember(_path, ContractName(member.ContainingType), member.Name);
    }

    /// <summary>
    /// Whether a selector that names this member on the part's own type reads the same thing. It may not if the member
    /// is reached through an interface or a base class.
    /// </summary>
    private bool IsOwn(ISymbol member)
    {
        if (member.ContainingType.TypeKind == TypeKind.Interface && Type.TypeKind != TypeKind.Interface)
        {
            return (Type.IsValueType || Type.IsSealed) && Type.FindImplementationForInterfaceMember(member) is { } own && own.Name == member.Name && IsOwn(own);
        }

        return (member.ContainingType.TypeKind != TypeKind.Interface || ContractName(member.ContainingType) == member.ContainingType.MetadataName)
            && (member.ContainingType.Is(Type) || Type.VisibleMembers().Any(visible => Original(visible).Is(Original(member))));
    }

    /// <summary>The bare name of an interface or a base class, unless this type has another of that name.</summary>
    private string ContractName(INamedTypeSymbol contract) =>
        Type.Supertypes().Where(type => type.MetadataName == contract.MetadataName).ToList() is [var only] && only.Is(contract)
            ? contract.MetadataName
            : FullName(contract);

    private static string FullName(ITypeSymbol type)
    {
        static IEnumerable<INamedTypeSymbol> Nesting(INamedTypeSymbol? inner) => inner is null ? [] : Nesting(inner.ContainingType).Append(inner);
        return type switch
        {
            IArrayTypeSymbol array => $"{FullName(array.ElementType)}[{new string(',', array.Rank - 1)}]",
            INamedTypeSymbol named => PointPath.FullName(
                named.ContainingNamespace is { IsGlobalNamespace: false } space ? space.ToDisplayString().Replace("@", "") : null,
                Nesting(named).Select(level => level.MetadataName),
                Nesting(named).SelectMany(level => level.TypeArguments).Select(FullName)),

            // No selector spells this, since it may stand for any type.
            _ => "?" + type.Name,
        };
    }

    private static ISymbol Original(ISymbol member) => member is IPropertySymbol { OverriddenProperty: { } parent } ? Original(parent) : member.OriginalDefinition;
}
