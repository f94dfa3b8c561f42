using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using TypedRanges.Generators.CallSites;
using TypedRanges.Generators.Diagnostics;
using TypedRanges.Generators.Lowering;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Analyzers;

/// <summary>Says where a query on an index scans, or does more work than it need.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class QueryAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        [Rules.Scan, Rules.ItemByItem, Rules.LambdaInLoop, Rules.Selector, Rules.NativeInteger, .. Slips.Descriptors];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterOperationAction(
            call =>
            {
                IEnumerable<Diagnostic?> found = LambdaCall.Of(call.Operation) is { } query ? Analyze(query, call) : new[] { EnumerableScans.Find((IInvocationOperation)call.Operation) ?? EnumerableScans.FindClause((IInvocationOperation)call.Operation) };
                found.OfType<Diagnostic>().Concat(SelectorChecks.In((IInvocationOperation)call.Operation)).ToList().ForEach(call.ReportDiagnostic);
            },
            OperationKind.Invocation);
    }

    private static IEnumerable<Diagnostic?> Analyze(LambdaCall query, OperationAnalysisContext context)
    {
        IAnonymousFunctionOperation lambda = query.Lambda;
        foreach (Diagnostic fault in NativeIntegers.In(lambda))
        {
            yield return fault;
        }

        SemanticModel model = lambda.SemanticModel!;
        var remarks = new Remarks();
        Node? Meaning(ISymbol host, bool inlines) => CallSiteAnalysis.Meaning(lambda, host, remarks = new(), admitsAnyCondition: true, inlines, context.CancellationToken);
        Node? condition = Meaning(context.ContainingSymbol.ContainingType, inlines: true);
        bool losesHelpers = remarks.HasInlined && !(CallSiteAnalysis.CanIntercept(lambda.Syntax.SyntaxTree.Options)
            && CallSiteAnalysis.Of(query, model, context.CancellationToken) is not null);

        // Generated code lies outside the lambda's type, and may not reach all that its helpers read.
        condition = losesHelpers ? Meaning(context.ContainingSymbol.ContainingType, inlines: false)
            : remarks.HasInlined ? Meaning(model.Compilation.Assembly, inlines: true)
            : condition;
        string? reach = remarks.OutOfReach is { } hidden ? $"Generated code cannot reach '{hidden}'. Make it internal or a constant." : null;
        Location place = lambda.Syntax.GetLocation();
        foreach (Diagnostic slip in Slips.In(lambda.Syntax, model, condition is { DependsOnPoint: true, Kind: ValueKind.Boolean } ? condition : null, remarks, place))
        {
            yield return slip;
        }

        if (lambda.Symbol.ReturnType.SpecialType == SpecialType.System_Double)
        {
            // A histogram's number is computed only for the pairs that match, whatever it is.
            if (condition is null && query.Call.TargetMethod.Name != "Histogram" && EnumerableScans.IsOnIndex(query.Call) && IsBound(lambda)
                && !Interpretation.PrunesBetter(lambda))
            {
                yield return Rules.Scan.At(place, "This number has no bounds, so the ranking computes it for every item. " + (losesHelpers
                    ? "It is interpreted, so its helpers are not inlined. Write their arithmetic here."
                    : "Write it with the arithmetic that a range may use, or call OrderBy to say that you mean to scan."));
            }

            yield break;
        }

        if (condition is not { DependsOnPoint: true })
        {
            yield break;
        }

        bool IsFollowed(IOperation part) => Interpretation.PrunesBetter(lambda) && Interpretation.Follows(part, lambda);
        IOperation[] opaque = [.. remarks.OpaqueConditions.Where(part => part.Syntax.SyntaxTree == lambda.Syntax.SyntaxTree && lambda.Syntax.Span.Contains(part.Syntax.Span)
            && !IsFollowed(part))];
        if (condition.CountInequalities() == 0 && !IsFollowed(lambda))
        {
            if (query.IsFunction)
            {
                yield return Rules.Scan.At(place, "No part of this predicate can prune, so the join tests every pair. " + (losesHelpers
                    ? "It is interpreted, so its helpers are not inlined. Write their conditions here."
                    : reach ?? "Add a condition on the coordinates of both items."));
            }
            else if (IsTheOnlyFilter(query.Call))
            {
                yield return Rules.Scan.At(place, "No part of this predicate can prune, so the query tests every item. " + (losesHelpers
                    ? "It is interpreted, so its helpers are not inlined. Mark a helper as [GeneratedRange], or write its condition here."
                    : reach ?? "Add a condition on the coordinates, or call AsEnumerable() first to say that you mean to scan."));
            }

            yield break;
        }

        foreach (IOperation part in opaque.Where(part => !opaque.Any(outer => outer.Syntax != part.Syntax && outer.Syntax.Span.Contains(part.Syntax.Span))).GroupBy(part => part.Syntax).Select(same => same.First()))
        {
            yield return Rules.ItemByItem.At(part.Syntax.GetLocation(), $"This condition cannot prune. It is tested on each {(query.IsFunction ? "pair" : "item")} that the rest of the predicate lets through.");
        }

        if (!query.IsFunction && IsInLoop(query.Call) && RangeExtraction.Of(query, context.ContainingSymbol.ContainingType, context.CancellationToken) is { } repair)
        {
            yield return Rules.LambdaInLoop.At(place, "C# builds this lambda's expression tree on every round, which takes some microseconds. A declared range takes none.", repair);
        }
    }

    private static bool IsBound(IAnonymousFunctionOperation lambda) =>
        !lambda.Descendants().Any(part => part is IInvalidOperation || part.Type is { TypeKind: TypeKind.Error });

    /// <summary>Whether the call is on the index itself, and nothing can narrow its result further.</summary>
    private static bool IsTheOnlyFilter(IInvocationOperation call) => call.TargetMethod.Name switch
    {
        // A summary is always of a whole index.
        "TryFold" => true,

        // LINQ has no scan to say these with.
        "Explain" or "GetCells" or "RemoveWhere" => false,
        "Where" => EnumerableScans.IsOnIndex(call) && IsRunAsItIs(call),
        _ => EnumerableScans.IsOnIndex(call),
    };

    /// <summary>Whether a deferred query goes straight to a loop, to LINQ, or to a verb that takes no range.</summary>
    private static bool IsRunAsItIs(IInvocationOperation query)
    {
        IOperation? user = query.Parent;
        while (user is IConversionOperation or IArgumentOperation or ITranslatedQueryOperation)
        {
            user = user.Parent;
        }

        return user switch
        {
            IForEachLoopOperation => true,
            IInvocationOperation { TargetMethod: var next } =>
                next.ContainingType.IsFramework("System.Linq.Enumerable") || next is { Parameters.IsEmpty: true, Name: not "Explain" },
            _ => false,
        };
    }

    private static bool IsInLoop(IOperation call)
    {
        for (IOperation inner = call; inner.Parent is { } outer and not (IAnonymousFunctionOperation or ILocalFunctionOperation); inner = outer)
        {
            if (outer is ILoopOperation loop && (loop.Body == inner || loop is IWhileLoopOperation))
            {
                return call.Syntax is InvocationExpressionSyntax;
            }
        }

        return false;
    }
}
