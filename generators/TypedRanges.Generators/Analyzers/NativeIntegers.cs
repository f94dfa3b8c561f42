using Microsoft.CodeAnalysis.Operations;
using TypedRanges.Generators.Diagnostics;
using TypedRanges.Generators.Lowering;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Analyzers;

/// <summary>Finds what C# lets a lambda do with a <c>nint</c> or a <c>nuint</c>, but .NET cannot put in an expression tree.</summary>
internal static class NativeIntegers
{
    public static IEnumerable<Diagnostic> In(IAnonymousFunctionOperation lambda) => Hoisting.Parts(lambda).Where(Throws).Select(part =>
        Rules.NativeInteger.At(
            part.Syntax.GetLocation(),
            "An expression tree cannot order a native integer or convert it to a double, so this call throws. Use a long instead."));

    private static bool Throws(IOperation part) => part switch
    {
        IBinaryOperation binary =>
            Operators.OpOf(binary.OperatorKind) is >= Op.Less and <= Op.GreaterOrEqual && IsNative(binary.LeftOperand.Type),
        IConversionOperation cast => cast.Type.Kind() == ValueKind.Double && IsNative(cast.Operand.Type),
        _ => false,
    };

    private static bool IsNative(ITypeSymbol? type) =>
        (type.Underlying() ?? type)?.SpecialType is SpecialType.System_IntPtr or SpecialType.System_UIntPtr;
}
