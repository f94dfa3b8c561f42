using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace TypedRanges.Generators.CallSites;

/// <summary>A call of one of the library's methods that take a predicate or a number, with its lambda written in place.</summary>
internal sealed record LambdaCall(IInvocationOperation Call, IAnonymousFunctionOperation Lambda)
{
    /// <summary>A cheap test by spelling, which only saves binding the calls that cannot be ours.</summary>
    public static bool MayBe(SyntaxNode node) =>
        node is InvocationExpressionSyntax call && call.Expression.DescendantTokens().LastOrDefault(token => token.Parent is SimpleNameSyntax { Parent: not TypeArgumentListSyntax }) is var name
        && TakesLambda(name.ValueText) && call.ArgumentList.Arguments.Any(argument => argument.Expression is LambdaExpressionSyntax);

    /// <summary>Whether a method is one that LINQ has too.</summary>
    public static bool IsFilter(string name) => name is "Where" or "Count" or "Any" or "All" or "FirstOrDefault";

    /// <summary>A lambda with statements is no expression tree, and is left to the compiler's own error.</summary>
    public static LambdaCall? Of(IOperation? operation) =>
        operation is IInvocationOperation { TargetMethod: { ContainingAssembly.Name: "TypedRanges" } method } call && TakesLambda(method.Name)
        && call.Arguments.Select(argument => argument.Value).OfType<IConversionOperation>().Select(value => value.Operand).OfType<IAnonymousFunctionOperation>().FirstOrDefault()
            is { Syntax: not AnonymousFunctionExpressionSyntax { Block: not null }, Symbol.Parameters.Length: 1 or 2 } lambda
            ? new(call, lambda)
            : null;

    /// <summary>Whether the lambda is no range: it gives a number, or takes two items.</summary>
    public bool IsFunction => TakesFunction(Call.TargetMethod.Name);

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

    private static bool TakesFunction(string name) => name is "Smallest" or "Largest" or "Ascending" or "Descending" or "Pairs" or "Histogram";

    private static bool TakesLambda(string name) =>
        IsFilter(name) || TakesFunction(name) || name is "Explain" or "CopyIndicesTo" or "TryFold" or "GetCells" or "RemoveWhere";
}
