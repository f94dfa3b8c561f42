namespace TypedRanges.Generators.Ranges;

/// <summary>How one call is redirected.</summary>
/// <param name="Range">The lambda's struct, fully qualified.</param>
/// <param name="Method">The method that was called.</param>
/// <param name="ReturnType">Its return type.</param>
/// <param name="Inputs">The point or the two items, and then what the lambda captures.</param>
/// <param name="Statics">The inputs that are static members.</param>
/// <param name="Attribute">The attribute that locates the call. It changes with every edit to the call's file.</param>
internal sealed record Interception(string Range, string Method, string ReturnType, EquatableArray<SignatureParameter> Inputs, EquatableArray<string> Statics, string Attribute)
{
    /// <summary>The input that is the lambda's own tree, compiled at run time, where generated code cannot hold a copy.</summary>
    public const string Predicate = "__predicate";

    /// <summary>The type whose overload for a range is to be called. It is null for LINQ's filters, which have code of their own.</summary>
    public string? Receiver { get; init; }

    /// <summary>That method's parameters after the range. For a lambda that is no range, all of them.</summary>
    public EquatableArray<SignatureParameter> Rest { get; init; }

    /// <summary>How many of the inputs are items.</summary>
    public int PointCount { get; init; } = 1;

    /// <summary>The result of a lambda that is no range.</summary>
    public string? FunctionResult { get; init; }
}

/// <summary>A lambda that was compiled at its call site.</summary>
internal sealed record CallSite(RangeSignature Signature, RangeBody Body, Interception Interception);
