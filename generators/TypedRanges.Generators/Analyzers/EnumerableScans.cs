using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using TypedRanges.Generators.CallSites;
using TypedRanges.Generators.Diagnostics;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Analyzers;

/// <summary>Finds a predicate on an index that goes to <c>Enumerable</c>, which cannot look inside it.</summary>
internal static class EnumerableScans
{
    public static bool IsOnIndex(IInvocationOperation call) => IsIndex(call.Instance ?? SourceOf(call));

    public static Diagnostic? Find(IInvocationOperation call)
    {
        string name = call.TargetMethod.Name;
        if (!(LambdaCall.IsFilter(name) || name is "First" or "Single" or "SingleOrDefault" or "LongCount") || !call.TargetMethod.ContainingType.IsFramework("System.Linq.Enumerable")
            || call.Arguments is not [{ IsImplicit: true }, { Parameter.Type: INamedTypeSymbol { Name: "Func", Arity: 2 }, Value: var predicate }]
            || call.Syntax is not InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access, ArgumentList.Arguments: [var argument] } || !IsOnIndex(call))
        {
            return null;
        }

        (string Advice, Repair? Repair) remedy = predicate switch
        {
            IDelegateCreationOperation { Target: IAnonymousFunctionOperation } when !LambdaCall.IsFilter(name) => (
                $"Filter with Where first, and then call {name}().",
                new Repair("Filter with Where first", new(access.Name.Span, "Where"), Repair.Insert(call.Syntax.Span.End, $".{name}()"))),
            IDelegateCreationOperation { Target: IMethodReferenceOperation { Method.Name: "Contains", Instance: { } range }, Syntax: MemberAccessExpressionSyntax }
                when name is "Where" or "Count" or "Any" && range.Type.IsKernel() => ("Pass the range itself.", new Repair("Pass the range itself", new TextChange(argument.Expression.Span, range.Syntax.ToString()))),
            ILocalReferenceOperation local when LambdaCall.IsFilter(name) => ("Declare it as an Expression<Func<...>>, or write the lambda here.", AsExpression(local)),
            _ => ("Pass a lambda, an Expression<Func<...>> or a range to Where.", null),
        };
        return Rules.Scan.At(argument.Expression.GetLocation(), $"A Func sends this query to Enumerable.{name}, which tests every item. {remedy.Advice}", remedy.Repair is { } repair ? [repair] : []);
    }

    /// <summary>In query syntax, <c>let</c> and a second <c>from</c> pair each item with something, and the pairs are no index.</summary>
    public static Diagnostic? FindClause(IInvocationOperation filter)
    {
        static bool IsClause(IInvocationOperation call) => call.IsImplicit && call.TargetMethod.ContainingType.IsFramework("System.Linq.Enumerable");
        if (!IsClause(filter) || filter.TargetMethod.Name != "Where")
        {
            return null;
        }

        for (IOperation? source = SourceOf(filter); source is IInvocationOperation { TargetMethod.Name: "Select" or "SelectMany" } clause && IsClause(clause);)
        {
            bool pairsWithIndex = clause.Syntax is FromClauseSyntax && clause.Arguments[1].Descendants().OfType<IReturnOperation>().Take(1)
                .Any(result => IsIndex(result.ReturnedValue));
            if (pairsWithIndex || (clause.Syntax is LetClauseSyntax && IsOnIndex(clause)))
            {
                return Rules.Scan.At(filter.Syntax.GetLocation(), pairsWithIndex
                    ? "After a second 'from', this tests every item of the index. Filter in that clause, as in 'from b in index.Where(b => ...)'."
                    : "After 'let', this tests every item of the index. Put a 'where' on the coordinates before the 'let'.");
            }

            source = SourceOf(clause);
        }

        return null;
    }

    /// <summary>Retypes a local, if it holds an expression lambda that a tree can hold, and has no other use.</summary>
    private static Repair? AsExpression(ILocalReferenceOperation use)
    {
        IOperation root = use;
        while (root.Parent is not null)
        {
            root = root.Parent;
        }

        if (use.Local.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is not VariableDeclaratorSyntax
            {
                Initializer.Value: LambdaExpressionSyntax { ExpressionBody: { } body }, Parent: VariableDeclarationSyntax { Variables.Count: 1, Type: { IsVar: false } type },
            }
            || root.Descendants().OfType<ILocalReferenceOperation>().Count(other => other.Local.Is(use.Local)) > 1
            || body.DescendantNodesAndSelf().Any(node => node is PatternSyntax or ConditionalAccessExpressionSyntax or AssignmentExpressionSyntax or TupleExpressionSyntax or CollectionExpressionSyntax or ThrowExpressionSyntax))
        {
            return null;
        }

        bool isImported = !use.SemanticModel!.LookupNamespacesAndTypes(type.SpanStart, name: "LambdaExpression").IsEmpty;
        return new("Declare it as an expression", new TextChange(type.Span, $"{(isImported ? "" : "System.Linq.Expressions.")}Expression<{type}>"));
    }

    private static IOperation? SourceOf(IInvocationOperation call) => call.Arguments.FirstOrDefault(argument => argument.Parameter?.Ordinal == 0)?.Value;

    private static bool IsIndex(IOperation? source) =>
        (source is IConversionOperation { IsImplicit: true } cast ? cast.Operand : source)?.Type is var type
        && (type.IsLibrary("TypedRanges.PointIndex") || type.IsLibrary("TypedRanges.MappedPointIndex") || type.IsLibrary("TypedRanges.LivePointIndex"));
}
