using Microsoft.CodeAnalysis.Operations;
using TypedRanges.Generators.Lowering;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.CallSites;

/// <summary>What the interpreter can prune by and generated code cannot, since it is known only when the query runs.</summary>
internal static class Interpretation
{
    /// <summary>A key or an exponent is not worth the lambda's helpers, which only generated code can inline.</summary>
    public static bool PrunesBetter(IAnonymousFunctionOperation lambda)
    {
        IOperation[] parts = [.. Hoisting.Parts(lambda)];
        bool IsHelper(IOperation part) =>
            part is IInvocationOperation { TargetMethod: { DeclaringSyntaxReferences.IsEmpty: false } method } && !method.IsRange() && Reads(part, lambda);
        return (IsRange(lambda) && parts.Any(AsksAnotherRange)) || (parts.Any(part => NeedsValue(part, lambda)) && !parts.Any(IsHelper));
    }

    /// <summary>Whether some part of a condition is one that the interpreter follows.</summary>
    public static bool Follows(IOperation condition, IAnonymousFunctionOperation lambda) =>
        Hoisting.Parts(condition).Any(part => (IsRange(lambda) && AsksAnotherRange(part)) || NeedsValue(part, lambda));

    /// <summary>The interpreter can prune by another range's own kernel, where generated code could only ask it.</summary>
    public static bool AsksAnotherRange(IOperation part) => part is IInvocationOperation { TargetMethod: var method } call
        && (method.Name == "Contains"
            ? call.Instance?.Type.IsKernel() ?? false
            : method.DeclaringSyntaxReferences.IsEmpty && method.IsRange());

    /// <summary>Only a range can be combined with another.</summary>
    private static bool IsRange(IAnonymousFunctionOperation lambda) =>
        lambda.Symbol is { Parameters.Length: 1, ReturnType.SpecialType: SpecialType.System_Boolean };

    /// <summary>An element of the point by a captured key, or a power of it by a captured exponent.</summary>
    private static bool NeedsValue(IOperation part, IAnonymousFunctionOperation lambda)
    {
        (IOperation? owner, IOperation? key) = part switch
        {
            IArrayElementReferenceOperation { Indices: [var index] } element => (element.ArrayReference, index),
            IPropertyReferenceOperation { Arguments: [var index] } element => (element.Instance, index.Value),
            IInvocationOperation { TargetMethod: { Name: "Pow" } method, Arguments: [var radix, var exponent] }
                when MathFunctions.IsMathType(method.ContainingType) => (radix.Value, exponent.Value),
            _ => default((IOperation?, IOperation?)),
        };
        key = (key as IConversionOperation)?.Operand ?? key;
        return owner is not null && key is { ConstantValue.HasValue: false } && Reads(owner, lambda) && !Reads(key, lambda)
            && Hoisting.Parts(key).All(step =>
                step is ILocalReferenceOperation or IParameterReferenceOperation or IFieldReferenceOperation or IInstanceReferenceOperation);
    }

    private static bool Reads(IOperation value, IAnonymousFunctionOperation lambda) =>
        Hoisting.Parts(value).Any(part => part is IParameterReferenceOperation use && use.Parameter.ContainingSymbol.Is(lambda.Symbol));
}
