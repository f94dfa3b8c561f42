using Microsoft.CodeAnalysis.Operations;
using TypedRanges.Generators.Diagnostics;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Analyzers;

/// <summary>Finds a selector whose member can be no coordinate. Its overload takes any type, so the compiler cannot tell.</summary>
internal static class SelectorChecks
{
    public static IEnumerable<Diagnostic> In(IInvocationOperation call)
    {
        if (!call.TargetMethod.ContainingType.IsLibrary("TypedRanges.PointIndex")
            || call.Arguments.LastOrDefault()?.Value is not IArrayCreationOperation { Initializer: { } selectors })
        {
            yield break;
        }

        foreach (IOperation selector in selectors.ElementValues)
        {
            if (selector is not IConversionOperation { Operand: IAnonymousFunctionOperation lambda })
            {
                continue;
            }

            foreach (Diagnostic fault in NativeIntegers.In(lambda))
            {
                yield return fault;
            }

            if (lambda.Body.Operations is [IReturnOperation result]
                && result.ReturnedValue is IConversionOperation { Type.SpecialType: SpecialType.System_Object, Operand.Type: { } member }
                && (member.Underlying() ?? member) is { TypeKind: not (TypeKind.TypeParameter or TypeKind.Error) } type
                && type.Order() is null or ValueKind.Boolean && type.VectorSize() == 0)
            {
                yield return Rules.Selector.At(
                    result.Syntax.GetLocation(),
                    $"A '{type}' cannot be a coordinate. Use a number, an enum, a date, a time or a vector, or a nullable one.");
            }
        }
    }
}
