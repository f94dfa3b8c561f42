namespace TypedRanges.Generators.Ranges;

/// <summary>How one call is redirected.</summary>
/// <param name="Range">The lambda's struct, fully qualified.</param>
/// <param name="Method">The method that was called.</param>
/// <param name="ReturnType">Its return type.</param>
/// <param name="Inputs">The point, and then what the lambda captures.</param>
/// <param name="Statics">The inputs that are static members.</param>
/// <param name="Attribute">The attribute that locates the call. It changes with every edit to the call's file.</param>
internal sealed record Interception(string Range, string Method, string ReturnType, EquatableArray<SignatureParameter> Inputs, EquatableArray<string> Statics, string Attribute);

/// <summary>A lambda that was compiled at its call site.</summary>
internal sealed record CallSite(RangeSignature Signature, RangeBody Body, Interception Interception);
