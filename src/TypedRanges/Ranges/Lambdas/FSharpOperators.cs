using System.Reflection;

namespace TypedRanges.Lambdas;

/// <summary>Recognises the functions that F# writes into a tree where C# would call <c>Math</c>.</summary>
internal static class FSharpOperators
{
    /// <summary>The function of <c>Math</c> that a method stands for, or null. Its own arguments are its last ones.</summary>
    /// <remarks>
    /// <c>pown</c> multiplies by squaring, which errs by no more than the bounds of <c>Pow</c> allow for a positive exponent.
    /// </remarks>
    public static string? NameOf(MethodInfo method)
    {
        string? name = method.Name switch
        {
            "op_Exponentiation" or "op_Exponentiation$W" or "PowInteger" or "PowInteger$W" => "Pow",
            "Sqrt" or "Sqrt$W" => "Sqrt",
            "Abs" or "Abs$W" => "Abs",
            _ => null,
        };
        return name is not null && method.IsGenericMethod && method.DeclaringType?.FullName == "Microsoft.FSharp.Core.Operators"
            && (method.ReturnType == typeof(double) || name != "Pow") ? name : null;
    }
}
