using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.CallSites;

/// <summary>A call of one of the library's LINQ methods, with its lambda written in place.</summary>
internal sealed record LambdaCall(IInvocationOperation Call, IAnonymousFunctionOperation Lambda)
{
    public const string Class = "TypedRanges.PointQuery";

    /// <summary>A cheap test by spelling, which only saves binding the calls that cannot be ours.</summary>
    public static bool MayBe(SyntaxNode node) =>
        node is InvocationExpressionSyntax call && call.Expression.DescendantTokens().LastOrDefault(token => token.Parent is SimpleNameSyntax { Parent: not TypeArgumentListSyntax }) is var name
        && IsFilter(name.ValueText) && call.ArgumentList.Arguments.Any(argument => argument.Expression is LambdaExpressionSyntax);

    public static bool IsFilter(string name) => name is "Where" or "Count" or "Any" or "All" or "FirstOrDefault";

    public static LambdaCall? Of(IOperation? operation) =>
        operation is IInvocationOperation { TargetMethod: var method } call && method.ContainingType.IsLibrary(Class)
        && call.Arguments.Select(argument => argument.Value).OfType<IConversionOperation>().Select(value => value.Operand).OfType<IAnonymousFunctionOperation>().FirstOrDefault() is { } lambda
            ? new(call, lambda)
            : null;

    /// <summary>Whether the call is only described, for some other LINQ provider to run.</summary>
    public bool IsInExpressionTree
    {
        get
        {
            for (IOperation? outer = Call.Parent; outer is not null; outer = outer.Parent)
            {
                if (outer is IAnonymousFunctionOperation { Parent: IConversionOperation })
                {
                    return true;
                }
            }

            return false;
        }
    }
}
