namespace TypedRanges.Generators.Lowering;

/// <summary>What a C# expression stands for while a declaration is run symbolically.</summary>
internal abstract class Value(ITypeSymbol type)
{
    public ITypeSymbol Type { get; } = type;
}

/// <summary>A number or a condition that the model computes.</summary>
internal sealed class Computed(ITypeSymbol type, Node node) : Value(type)
{
    public Node Node { get; } = node;
}

/// <summary>A nullable value that depends on the point.</summary>
internal sealed class Lifted(ITypeSymbol type, Presence presence, Value inner) : Value(type)
{
    public Presence Presence { get; } = presence;

    /// <summary>What it is if it is there.</summary>
    public Value Inner { get; } = inner;
}

/// <summary>A vector, tuple or small object that is built from other values, by member name.</summary>
internal sealed class Aggregate(ITypeSymbol type, IReadOnlyDictionary<string, Value> members) : Value(type)
{
    public IReadOnlyDictionary<string, Value> Members { get; } = members;
}

/// <summary>One of two values that are not numbers. The choice is made on their members, when those are read.</summary>
internal sealed class Choice(Value condition, Value whenTrue, Value whenFalse) : Value(whenTrue.Type)
{
    public Value Condition { get; } = condition;

    public Value WhenTrue { get; } = whenTrue;

    public Value WhenFalse { get; } = whenFalse;
}

/// <summary>A value of any type that does not depend on the point. The range's constructor computes it.</summary>
internal sealed class Uniform(ITypeSymbol type, string name, Code display) : Value(type)
{
    /// <summary>The constructor's parameter or local that holds it.</summary>
    public string Name { get; } = name;

    public Code Display { get; } = FormulaPrinter.Shortened(display);

    /// <summary>The C# that computes it, or null for a parameter of the range.</summary>
    public Code? Expression { get; init; }

    /// <summary>It is computed only if this is true.</summary>
    public Uniform? Guard { get; init; }

    public IReadOnlyList<Uniform> Inputs { get; init; } = [];

    public bool MayThrow { get; init; }

    /// <summary>Whether the predicate itself creates it, and so could change it and still be pure.</summary>
    public bool IsNew { get; set; }

    /// <summary>Its value, if that is known now.</summary>
    public Optional<object?> Constant { get; init; }
}
