using Microsoft.CodeAnalysis;

namespace TypedRanges.Tests;

/// <summary>Each fix gives the expected text, which then compiles with no diagnostic of that rule.</summary>
public class CodeFixTests
{
    [Theory]
    [InlineData("x = 1", "x == 1")]
    [InlineData("x**2 < 1", "x^2 < 1")]
    [InlineData("x ≤ 1", "x <= 1")]
    [InlineData("2x < 1", "2 * x < 1")]
    [InlineData("1 < abs(x", "1 < abs(x)")]
    public Task A_plain_slip_in_a_formula_is_repaired(string formula, string repaired) => AssertFixes("TR0001", Formula(formula), Formula(repaired));

    [Fact]
    public Task An_unknown_name_becomes_the_nearest_or_a_parameter() => AssertFixes(
        "TR0002",
        Formula("x < raduis", ", double radius, int n = 0"),
        Formula("x < radius", ", double radius, int n = 0"),
        Formula("x < raduis", ", double radius, double raduis, int n = 0"));

    [Fact]
    public Task A_name_that_is_near_nothing_can_only_be_a_parameter() => AssertFixes("TR0002", Formula("x < r"), Formula("x < r", ", double r"));

    [Fact]
    public Task An_ambiguous_name_becomes_either() =>
        AssertFixes("TR0002", Formula("x < AB", ", double ab, double aB"), Formula("x < ab", ", double ab, double aB"), Formula("x < aB", ", double ab, double aB"));

    [Theory]
    [InlineData("""[Inequality("x < 1")] public partial bool F(P p);""", """[Inequality("x < 1")] public static partial bool F(P p);""")]
    [InlineData("""[Inequality("x < 1")] static bool F(P p);""", """[Inequality("x < 1")] private static partial bool F(P p);""")]
    [InlineData("""[Inequality("x < 1")] public static partial int F(P p);""", """[Inequality("x < 1")] public static partial bool F(P p);""")]
    [InlineData("[GeneratedRange] static Func<P, bool> F = p => p.X < 1;", "[GeneratedRange] static readonly Func<P, bool> F = p => p.X < 1;")]
    [InlineData("class A { struct B { [GeneratedRange] static bool F(P p) => p.X < 1; } }", "partial class A { partial struct B { [GeneratedRange] static bool F(P p) => p.X < 1; } }")]
    public Task A_missing_modifier_is_added(string member, string repaired) => AssertFixes("TR0004", member, repaired);

    [Theory]
    [InlineData(
        """[Inequality("x < b")] private static partial bool F(P p, double a, double b); object[] M() => [F(default, 1, 2), F(b: 2, a: 1), new FRange(1, Math.Max(2, 3))];""",
        """[Inequality("x < b")] private static partial bool F(P p, double b); object[] M() => [F(default, 2), F(b: 2), new FRange(Math.Max(2, 3))];""")]
    [InlineData(
        "[GeneratedRange] static readonly Expression<Func<P, int, double, bool>> F = (p, n, r) => p.X < r; FRange M() => new(1, 2.5);",
        "[GeneratedRange] static readonly Expression<Func<P, double, bool>> F = (p, r) => p.X < r; FRange M() => new(2.5);")]
    public Task An_unused_parameter_goes_with_its_arguments(string members, string repaired) => AssertFixes("TR0012", members, repaired);

    [Fact]
    public async Task An_equality_becomes_a_band()
    {
        await AssertFixes("TR0013", Formula("x^2 + y^2 == y + 1 or x > 5"), Formula("abs(x^2 + y^2 - (y + 1)) <= 1e-9 or x > 5"));
        await AssertFixes("TR0013", Method("p.X * p.X == r - 1"), Method("Math.Abs(p.X * p.X - (r - 1)) <= 1e-9"));
    }

    [Theory]
    [InlineData("TR0014", "(p.X ^ 2) < r", "(p.X * p.X) < r")]
    [InlineData("TR0014", "1 / (p.X - r) ^ 2 < r", "1 / ((p.X - r) * (p.X - r)) < r")]
    [InlineData("TR0014", "p.X < r * (10 ^ 6)", "p.X < r * (1e6)")]
    [InlineData("TR0015", "p.Y < 1 / 2 * r * p.X", "p.Y < 1.0 / 2 * r * p.X")]
    [InlineData("TR0015", "(float)p.Y * (-4 / 3) < r", "(float)p.Y * (-4f / 3) < r")]
    public Task The_intended_arithmetic_is_written(string id, string body, string repaired) => AssertFixes(id, Method(body), Method(repaired));

    [Theory]
    [InlineData("Func<P, bool> f = p => p.X < 1; return index.Count(f);", "Expression<Func<P, bool>> f = p => p.X < 1; return index.Count(f);")]
    [InlineData("return index.Count(range.Contains);", "return index.Count(range);")]
    [InlineData("return index.First(p => p.X < 1);", "return index.Where(p => p.X < 1).First();")]
    public Task A_scan_becomes_a_query(string body, string repaired) =>
        AssertFixes("TR0016", $"object M(PointIndex<P> index, IRange<P> range) {{ {body} }}", $"object M(PointIndex<P> index, IRange<P> range) {{ {repaired} }}");

    [Fact]
    public Task A_lambda_in_a_loop_becomes_a_declared_range() => AssertFixes(
        "TR0018",
        "class A\n{\n  void M(PointIndex<P> index, float[] all) { foreach (var r in all) index.Count(p => p.X < r * all.Length); }\n}",
        "partial class A\n{\n  void M(PointIndex<P> index, float[] all) { foreach (var r in all) index.Count(Matches(r, all)); }\n\n"
        + "  [GeneratedRange]\n  private static bool Matches(P p, float r, float[] all) => p.X < r * all.Length;\n}");

    private static string Formula(string text, string parameters = "") => $"[Inequality(\"{text}\")] public static partial bool F(P p{parameters});";

    private static string Method(string body) => $"[GeneratedRange] static bool F(P p, double r) => {body};";

    private static async Task AssertFixes(string id, string members, params string[] expected)
    {
        static string File(string members) => $"partial class R\n{{\n{members}\n}}";
        var consumer = new Consumer(File(members));
        Diagnostic diagnostic = Assert.Single(consumer.Findings, finding => finding.Id == id);

        Assert.Equal(expected.Select(File), await Editor.FixesAsync(consumer, diagnostic));
        Assert.All(expected.Select(repaired => new Consumer(File(repaired))), repaired =>
        {
            repaired.AssertClean();
            Assert.DoesNotContain(repaired.Findings, finding => finding.Id == id);
        });
    }
}
