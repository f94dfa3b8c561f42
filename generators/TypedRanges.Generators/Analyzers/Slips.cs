using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using TypedRanges.Generators.Diagnostics;
using TypedRanges.Generators.Lowering;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Analyzers;

/// <summary>Finds what compiles, or nearly, but is plainly not what its author meant: in a declaration or in a lambda.</summary>
internal static class Slips
{
    public static IEnumerable<DiagnosticDescriptor> Descriptors => [Rules.Trivial, Rules.FloatEquality, Rules.Xor, Rules.IntegerDivision];

    /// <param name="syntax">The declaration or lambda.</param>
    /// <param name="model">Its semantic model.</param>
    /// <param name="condition">Its meaning, if it has one.</param>
    /// <param name="remarks">What its lowering noticed.</param>
    /// <param name="name">What to underline for a remark on the whole range.</param>
    public static IEnumerable<Diagnostic> In(SyntaxNode syntax, SemanticModel model, Node? condition, Remarks remarks, Location name)
    {
        IEnumerable<Diagnostic?> found =
        [
            condition is null ? null : Trivial(condition, name),
            .. remarks.Equalities.Where(equality => equality.Place.SourceTree == syntax.SyntaxTree && syntax.Span.Contains(equality.Place.SourceSpan))
                .GroupBy(equality => equality.Place.SourceSpan).Select(uses => FloatEquality(uses.First())),
            .. syntax.DescendantNodes().OfType<BinaryExpressionSyntax>().Select(binary => Xor(binary, model) ?? IntegerDivision(binary, model)),
        ];
        return found.OfType<Diagnostic>();
    }

    private static Diagnostic? Trivial(Node condition, Location name) => (condition.DependsOnPoint, Triviality.Of(condition)) switch
    {
        (false, _) => Rules.Trivial.At(name, "The range ignores the point, so it holds every point or none. Check that its names are the point's members, and not parameters."),
        (_, false) => Rules.Trivial.At(name, "No point can be in this range, whatever its parameters. Check its signs, and whether an 'and' should be an 'or'."),
        (_, true) => Rules.Trivial.At(name, "Every point is in this range, whatever its parameters. Check its signs, and whether an 'or' should be an 'and'."),
        _ => null,
    };

    /// <summary>A member may well equal a given value, and so may its size or the lesser of two. Arithmetic that rounds seldom does.</summary>
    private static Diagnostic? FloatEquality(Equality equality)
    {
        if (equality.Node is not { Op: Op.Equal, Operands: [{ Kind: ValueKind.Double or ValueKind.Single } side, _] }
            || !equality.Node.Closure().Any(node => node.DependsOnPoint && !node.Kind.IsInteger() && Rounds(node))
            || equality.Node.Operands.Any(operand => operand.Op == Op.Call && !Rounds(operand)))
        {
            return null;
        }

        string tolerance = side.Kind == ValueKind.Single ? "1e-5f" : "1e-9";
        Repair Band(TextSpan left, TextSpan right) => new(
            "Compare within a tolerance",
            Repair.Insert(left.Start, equality.IsFormula ? "abs(" : "Math.Abs("),
            new(TextSpan.FromBounds(left.End, right.Start), " - ("),
            Repair.Insert(right.End, $")) <= {tolerance}"));
        return Rules.FloatEquality.At(
            equality.Place,
            "Rounding keeps nearly every point off an exact equality. Use a tolerance band, as in 'abs(a - b) <= t'.",
            equality.Parts is var (left, right) ? [Band(left, right)] : []);
    }

    /// <summary>
    /// <c>^</c> binds more loosely than comparisons, so a power written with it is found by its tokens. It is plainly a
    /// power if it does not compile, or if its result is added, multiplied or ordered.
    /// </summary>
    private static Diagnostic? Xor(BinaryExpressionSyntax xor, SemanticModel model)
    {
        SyntaxToken exponent = xor.OperatorToken.GetNextToken();
        if (!xor.IsKind(SyntaxKind.ExclusiveOrExpression) || exponent is not { Value: int power and >= 2 and <= 9, Text.Length: 1 }
            || xor.OperatorToken.GetPreviousToken().Parent?.AncestorsAndSelf().TakeWhile(node => node != xor)
                .LastOrDefault(node => node is ExpressionSyntax && (Hoisting.PrecedenceOf(node) == Precedence.Primary || node is ParenthesizedExpressionSyntax or LiteralExpressionSyntax)) is not { } radix
            || model.GetTypeInfo(radix).Type is not { TypeKind: not TypeKind.Enum } type || type.Kind() is null or ValueKind.Boolean)
        {
            return null;
        }

        bool isArithmetic = Outer(xor) is BinaryExpressionSyntax user && (Hoisting.PrecedenceOf(user) is Precedence.Additive or Precedence.Multiplicative
            || user.Kind() is >= SyntaxKind.LessThanExpression and <= SyntaxKind.GreaterThanOrEqualExpression);
        if (!isArithmetic && model.GetSymbolInfo(xor).Symbol is not null)
        {
            return null;
        }

        var span = TextSpan.FromBounds(radix.SpanStart, exponent.Span.End);
        string product = string.Join(" * ", Enumerable.Repeat(radix.ToString(), power));
        bool isAlone = xor.Span == span && xor.Parent is ParenthesizedExpressionSyntax;
        string meant = radix.ToString() == "10" ? $"1e{power}" : isAlone || radix.GetFirstToken().GetPreviousToken().Text is not ("/" or "%" or "*") ? product : $"({product})";
        return Rules.Xor.At(xor.SyntaxTree.GetLocation(span), $"In C#, '^' is exclusive or. For a power, write '{meant}'.", new Repair($"Write '{meant}'", new TextChange(span, meant)));

    }

    /// <summary>A fraction of literals that is then used as a floating-point number.</summary>
    private static Diagnostic? IntegerDivision(BinaryExpressionSyntax division, SemanticModel model)
    {
        if (!division.IsKind(SyntaxKind.DivideExpression) || (division.Left is PrefixUnaryExpressionSyntax sign ? sign.Operand : division.Left) is not LiteralExpressionSyntax { Token.Value: int above } literal
            || division.Right is not LiteralExpressionSyntax { Token.Value: int below and not 0 } || above % below == 0 || !literal.Token.Text.All(char.IsDigit))
        {
            return null;
        }

        SyntaxNode value = division.AncestorsAndSelf().First(node => node.Parent is not ParenthesizedExpressionSyntax);
        string? suffix = model.GetTypeInfo(value).ConvertedType.Kind() switch { ValueKind.Double => ".0", ValueKind.Single => "f", _ => null };
        string meant = $"{division.Left}{suffix} / {division.Right}";
        return suffix is null ? null : Rules.IntegerDivision.At(
            division.GetLocation(), $"'{division}' divides integers, and drops the fraction. Write '{meant}'.", new Repair($"Write '{meant}'", Repair.Insert(literal.Span.End, suffix)));
    }

    private static bool Rounds(Node node) =>
        node.Op is (>= Op.Add and <= Op.Sqrt) or Op.Dot || (node.Op == Op.Call && !((MathFunction)node.Index).IsRounding());

    private static SyntaxNode? Outer(SyntaxNode node) => node.Ancestors().FirstOrDefault(outer => outer is not ParenthesizedExpressionSyntax);
}
