using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;

namespace TypedRanges.Lambdas;

/// <summary>Recognises a call that asks another range about the point, whose kernel can then answer for it.</summary>
internal static class EmbeddedRanges
{
    /// <summary>Gives the range in <c>range.Contains(p)</c>, or makes the one for <c>Regions.Ball(p, ...)</c>.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "If the overload was trimmed away, the call is left to the predicate.")]
    public static Expression? Find(MethodCallExpression call, ParameterExpression point)
    {
        MethodInfo method = call.Method;
        if (call.Arguments is not [var first, ..] || first != point || method.GetParameters()[0].ParameterType != point.Type)
        {
            return null;
        }

        if (call is { Object: { } range, Method.Name: nameof(IRange<>.Contains), Arguments.Count: 1 })
        {
            return typeof(IRangeKernel).IsAssignableFrom(range.Type) ? range : null;
        }

        if (method.IsGenericMethod || !(method.IsDefined(typeof(InequalityAttribute)) || method.IsDefined(typeof(GeneratedRangeAttribute))))
        {
            return null;
        }

        Expression[] rest = [.. call.Arguments.Skip(1)];
        Type[] types = [.. method.GetParameters().Skip(1).Select(parameter => parameter.ParameterType)];
        return method.DeclaringType!.GetMethod(method.Name, BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.ExactBinding, types) is { } overload
            && typeof(IRangeKernel).IsAssignableFrom(overload.ReturnType) ? Expression.Call(overload, rest) : null;
    }
}
