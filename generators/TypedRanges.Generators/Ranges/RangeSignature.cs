namespace TypedRanges.Generators.Ranges;

internal enum DeclarationForm
{
    Formula,
    Method,
    Lambda,
}

/// <summary>A parameter of a declaration, as C# text.</summary>
/// <param name="Name">Its name, unescaped.</param>
/// <param name="Type">Its type, fully qualified.</param>
/// <param name="Modifiers">Its modifiers, each followed by a space.</param>
/// <param name="Default">Its default value, if it has one.</param>
internal sealed record SignatureParameter(string Name, string Type, string Modifiers, string? Default);

/// <summary>A declaration's place and shape, as C# text.</summary>
internal sealed record RangeSignature
{
    public required string HintName { get; init; }

    public required DeclarationForm Form { get; init; }

    public required string? Namespace { get; init; }

    /// <summary>The header of each enclosing type, outermost first.</summary>
    public required EquatableArray<string> Containers { get; init; }

    /// <summary>The innermost enclosing type, fully qualified.</summary>
    public required string Container { get; init; }

    /// <summary>The declaration's name, unescaped.</summary>
    public required string Name { get; init; }

    public required string Accessibility { get; init; }

    /// <summary>The modifiers to repeat if the declaration is a partial method that awaits its body, or else null.</summary>
    public required string? BodyModifiers { get; init; }

    /// <summary>A generic method's type parameters in their brackets, or nothing.</summary>
    public required string TypeParameters { get; init; }

    /// <summary>Their <c>where</c> clauses, each after a space.</summary>
    public required string Constraints { get; init; }

    /// <summary>The type parameters in scope, whose names generated code must leave alone.</summary>
    public required EquatableArray<string> TypeParameterNames { get; init; }

    /// <summary>The point, or the two items, and then the range's parameters.</summary>
    public required EquatableArray<SignatureParameter> AllParameters { get; init; }

    public required string ReturnType { get; init; }

    /// <summary>False if the struct or its overload could not compile, whatever their bodies.</summary>
    public bool HasStruct { get; init; }

    /// <summary>One, or two for a lambda on pairs.</summary>
    public int PointCount { get; init; } = 1;

    /// <summary>Whether it is a lambda that gives a number or takes two items, and so is no range.</summary>
    public bool IsFunction => Form == DeclarationForm.Lambda && (PointCount > 1 || ReturnType != "bool");

    /// <summary>The last, if there are two.</summary>
    public SignatureParameter Point => AllParameters[PointCount - 1];

    public IEnumerable<SignatureParameter> Parameters => AllParameters.Skip(PointCount);

    public string StructName => IsFunction ? Name + "Function" : StructNameOf(Name);

    public static string StructNameOf(string declaration) => declaration + "Range";
}
