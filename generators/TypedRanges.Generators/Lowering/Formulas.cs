using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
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

    /// <summary>Checks a condition against the <c>MaxDegree</c> of the attribute that declares it.</summary>
    public static void RequireDegree(AttributeData attribute, Node condition)
    {
        if (attribute.NamedArguments.FirstOrDefault(named => named.Key == "MaxDegree").Value.Value is int limit && Degrees.Of(condition) is var degree && degree > limit
            && attribute.ApplicationSyntaxReference?.GetSyntax() is AttributeSyntax { ArgumentList.Arguments: var arguments })
        {
            throw new FindingException(
                arguments.First(argument => argument.NameEquals?.Name.Identifier.ValueText == "MaxDegree"),
                Fault.Limit,
                degree == Degrees.None
                    ? "The range applies a function such as Sin to the point, so it has no degree. Remove the function, or remove MaxDegree."
                    : $"The range has degree {degree}, above its MaxDegree of {NumberText.Of(limit)}. Write it with lower powers, or raise MaxDegree.");
        }
    }

    private static Node Parse(this Frame frame, AttributeData attribute, FormulaNames names)
    {
        var syntax = attribute.ApplicationSyntaxReference?.GetSyntax() as AttributeSyntax;
        FormulaLocation? text = syntax?.ArgumentList?.Arguments.FirstOrDefault(a => a.NameEquals is null)?.Expression is { } argument ? new(argument) : null;
        bool exact = attribute.NamedArguments.Any(named => named is { Key: "Exact", Value.Value: true });
        void Note(Node equality, (int Start, int Length) left, (int Start, int Length) right, bool isChained) => frame.Context.Remarks.Equalities.AddRange(text is null ? [] :
        [
            new(equality, text.Underline((left.Start, right.Start + right.Length - left.Start)), !isChained && (text.Find(left), text.Find(right)) is ({ } a, { } b) ? (a, b) : null, IsFormula: true),
        ]);

        try
        {
            Node condition = attribute.ConstructorArguments is [{ Value: string formula }]
                ? FormulaParser.Parse(formula, frame.Graph, exact, names.Resolve, Note)
                : throw new RangeFaultException(Fault.Syntax, "The formula is missing. Give a constant string, such as \"x^2 + y^2 <= r^2\".");
            RequireDegree(attribute, condition);
            return condition;
        }
        catch (RangeFaultException fault) when (syntax is not null)
        {
            throw new FindingException(text is not null && fault.Span is { } span
                ? Finding.At(text.Underline(span), fault.Fault, fault.Message, Repairs(fault, text.Find(span), syntax, names.Undeclared))
                : Finding.At(syntax.GetLocation(), fault.Fault, fault.Message));
        }
    }

    private static IEnumerable<Repair> Repairs(RangeFaultException fault, TextSpan? cause, AttributeSyntax attribute, string? undeclared)
    {
        foreach (string replacement in cause is null ? [] : fault.Replacements)
        {
            yield return new($"Write '{replacement}'", new TextChange(cause!.Value, replacement));
        }

        // A new parameter goes before any that are optional.
        if (undeclared is not null && attribute.Parent?.Parent is MethodDeclarationSyntax { ParameterList.Parameters: { Count: > 0 } parameters })
        {
            ParameterSyntax last = parameters.Skip(1).TakeWhile(p => p.Default is null && p.Modifiers.All(m => m.Text != "params")).LastOrDefault() ?? parameters[0];
            yield return new($"Add the parameter '{undeclared}'", Repair.Insert(last.Span.End, $", double {CSharpText.Identifier(undeclared)}"));
        }
    }
}
