using Microsoft.CodeAnalysis.CSharp.Syntax;
using TypedRanges.Generators.Diagnostics;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Lowering;

/// <summary>Lowers a method's <c>[Inequality]</c> attributes, for the method itself or for a call of it.</summary>
internal static class Formulas
{
    public static Value? TryFormula(this Frame frame, IMethodSymbol method, IReadOnlyList<Value> arguments)
    {
        Node? all = null;
        foreach (AttributeData attribute in method.Attributes(Symbols.InequalityAttribute))
        {
            Node earlier = all ?? frame.Graph.Truth(true);
            all = frame.Graph.And(earlier, frame.When(earlier, () => frame.Parse(attribute, new FormulaNames(frame, method, arguments))));
        }

        return all is null ? null : frame.Context.Condition(all);
    }

    private static Node Parse(this Frame frame, AttributeData attribute, FormulaNames names)
    {
        var syntax = attribute.ApplicationSyntaxReference?.GetSyntax() as AttributeSyntax;
        ExpressionSyntax? argument = syntax?.ArgumentList?.Arguments.FirstOrDefault(a => a.NameEquals is null)?.Expression;
        bool exact = attribute.NamedArguments.Any(named => named is { Key: "Exact", Value.Value: true });
        try
        {
            return attribute.ConstructorArguments is [{ Value: string text }]
                ? FormulaParser.Parse(text, frame.Graph, exact, names.Resolve)
                : throw new RangeFaultException(Fault.Syntax, "The formula is missing. Give a constant string, such as \"x^2 + y^2 <= r^2\".");
        }
        catch (RangeFaultException fault) when (syntax is not null)
        {
            Location place = argument is not null && fault.Span is var (start, length) ? FormulaLocation.Of(argument, start, length) : syntax.GetLocation();
            throw new FindingException(Finding.At(place, fault.Fault, fault.Message));
        }
    }
}
