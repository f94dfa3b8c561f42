using System.Globalization;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Lowering;

/// <summary>Recognises the functions of <c>Math</c>, <c>MathF</c> and the number types that a range may apply to the point.</summary>
internal static class MathFunctions
{
    public static bool IsMathType(ITypeSymbol type) => type.IsFramework("System.Math") || type.IsFramework("System.MathF") || type.Kind() is not null;

    public static Value? TryMath(this Frame frame, IMethodSymbol method, IReadOnlyList<Value> arguments)
    {
        if (!method.IsStatic || !IsMathType(method.ContainingType) || arguments.Any(argument => argument.Type.Kind() is null or ValueKind.Boolean))
        {
            return null;
        }

        Node? result = frame.Graph.MathCall(
            method.ContainingType.Name,
            method.Name,
            arguments.Count,
            i => frame.Context.NodeOf(arguments[i]),
            () => arguments[1] is Uniform { Constant.Value: { } constant } ? Convert.ToDouble(constant, CultureInfo.InvariantCulture) : double.NaN);
        if (result is not null)
        {
            return new Computed(method.ReturnType, result);
        }

        // These have other overloads that can be used, so a list of names would not say what is wrong.
        string limit = (method.Name, arguments.Count) switch
        {
            ("Round", > 1) => "Round can be used only with no digits and no mode.",
            ("Log", 2) => "Log can be used only with no base, so divide by the logarithm of the base.",
            ("Log2", 1) => "Log2 can be used only on a double or a float.",
            _ => $"Only Sqrt, Abs, Min, Max, Clamp, {string.Join(", ", MathFunctionFacts.All)} can.",
        };
        throw new RangeFaultException(
            Fault.NotSemialgebraic,
            $"'{method.ContainingType.Name}.{method.Name}' of a value that depends on the point cannot be used in a range. {limit} "
            + "Apply it to a parameter instead, or store its result in a member of the point.");
    }
}
