using Microsoft.CodeAnalysis;

namespace TypedRanges.Tests;

public class FormulaErrorTests
{
    [Theory]
    [InlineData("x = 1", "TR0001", "=", "Write '=='")]
    [InlineData("x ** 2 < 1", "TR0001", "**", "Write '^'")]
    [InlineData("x² < 1", "TR0001", "²", "Write '^2'")]
    [InlineData("x < 1 & y < 1", "TR0001", "&", "Write '&&'")]
    [InlineData("x % 2 < 1", "TR0001", "%", "cannot be used")]
    [InlineData("2x < 1", "TR0001", "x", "Write '*'")]
    [InlineData("y < 1 && 2x < 1", "TR0001", "x", "Write '*'")]
    [InlineData("x < 1,5", "TR0001", ",", "decimal separator")]
    [InlineData("(x < 1", "TR0001", "\"", "Expected ')'")]
    [InlineData("x < ", "TR0001", "\"", "end of the formula")]
    [InlineData("", "TR0001", "\"", "end of the formula")]
    [InlineData("x + y", "TR0001", "x + y", "condition is needed")]
    [InlineData("x < 1 or y + 1", "TR0001", "y + 1", "condition is needed")]
    [InlineData("(x < 1) + 2 > 0", "TR0001", "(x < 1)", "number is needed")]
    [InlineData("x < 1e999", "TR0001", "1e999", "too large")]
    [InlineData("min(x) < 1", "TR0001", "min(x)", "two or more")]
    [InlineData("x + w < 1", "TR0002", "w", "The names there are: p, r, ab, aB, X, Y")]
    [InlineData("x < AB", "TR0002", "AB", "'ab' or 'aB'")]
    [InlineData("p.z < 1", "TR0002", "z", "a member of 'P'")]
    [InlineData("p < 1", "TR0002", "p", "not a number")]
    [InlineData("p[0] < 1", "TR0002", "0", "no elements")]
    [InlineData("x^y < 1", "TR0003", "y", "whole number")]
    [InlineData("x^0.5 < 1", "TR0003", "0.5", "sqrt")]
    [InlineData("x^-1 < 1", "TR0003", "-1", "from 0 up")]
    [InlineData("sinh(x) < 1", "TR0003", "sinh", "as a parameter")]
    [InlineData("(x+y+r)^200 < 1", "TR0005", "200", "limit of 64")]
    [InlineData("x < 1 && (x^40)^2 < 1", "TR0005", "(x^40)^2 < 1", "limit of 64")]
    public void A_wrong_formula_is_underlined_at_the_cause(string formula, string id, string underlined, string advice) =>
        Assert.Contains(advice, AssertOnlyError($"\"{formula}\"", id, underlined).GetMessage(null));

    [Theory]
    [InlineData("sqrt(x) + sqrt(y) < 1")]
    [InlineData("sqrt(sqrt(x)) < 1")]
    [InlineData("sqrt(x) < sqrt(y) + 1")]
    [InlineData("sqrt(x) * sqrt(y) + 1 < r")]
    public void An_exact_formula_may_not_need_two_squarings(string formula) => AssertOnlyError($"\"r > 0 and {formula}\", Exact = true", "TR0007", formula);

    [Theory]
    [InlineData("""  "x\t+ \u0079 + oops < 1"  """)]
    [InlineData("  @\"x +\n  oops < 1\"  ")]
    [InlineData("  \"\"\"x + oops < 1\"\"\"  ")]
    [InlineData("  \"\"\"\n    x +\n\n      y + oops\n    \"\"\"  ")]
    [InlineData("  \"\"\"\r\n    x +\r\n    oops < 1\r\n    \"\"\"  ")]
    public void The_cause_is_found_in_every_kind_of_literal(string literal) => AssertOnlyError(literal, "TR0002", "oops");

    [Fact]
    public void A_formula_that_is_not_one_literal_is_underlined_whole() => AssertOnlyError("\"x + \" + \"oops < 1\"", "TR0002", "\"x + \" + \"oops < 1\"");

    [Fact]
    public void A_null_formula_is_an_error() => AssertOnlyError("null!", "TR0001", "Inequality(null!)");

    [Theory]
    [InlineData("x+", 5000, "")]
    [InlineData("x+", 50_000, "")]
    [InlineData("(", 5000, ")")]
    [InlineData("-", 5000, "")]
    [InlineData("2^", 5000, "")]
    public void A_huge_formula_is_refused(string before, int count, string after) =>
        AssertOnlyError($"\"{string.Concat(Enumerable.Repeat(before, count))}x{string.Concat(Enumerable.Repeat(after, count))} < 1\"", "TR0005", null);

    private static Diagnostic AssertOnlyError(string arguments, string id, string? underlined) =>
        Errors.AssertOnly($"[Inequality({arguments})] public static partial bool Bad(P p, double r, double ab, double aB);\nstatic int Use => Bad(1, 2, 3).Not().Degree;", id, underlined);
}
