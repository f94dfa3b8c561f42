using Microsoft.CodeAnalysis;

namespace TypedRanges.Tests;

/// <summary>Each warning with its underlined text, and its near misses, which must get none.</summary>
public class WarningTests
{
    [Theory]
    [InlineData("x^2 + y^2 < -1 and r > 0", "TR0011 F")]
    [InlineData("x > 2 && x < 1 && y < r", "TR0011 F")]
    [InlineData("x < r && r < x", "TR0011 F")]
    [InlineData("abs(x - r) + 1 <= 0.5", "TR0011 F")]
    [InlineData("x < 2 || x > 1 || y < r", "TR0011 F")]
    [InlineData("-(x - r)^2 <= 0", "TR0011 F")]
    [InlineData("r < 1", "TR0011 F")]
    [InlineData("x < 1", "TR0012 r")]
    [InlineData("y > 0 and x^2 + y^2 == r", "TR0013 x^2 + y^2 == r")]
    [InlineData("(x - r)^2 + y^2 <= 0", "")]
    [InlineData("x^3 + r < -1", "")]
    [InlineData("x^2 - y^2 < -1 and r > 0", "")]
    [InlineData("x^2 < -r", "")]
    [InlineData("x >= 2 && x <= 2 && y < r", "")]
    [InlineData("x > 2 && y < 1 && r > 0", "")]
    [InlineData("x < 1 || x > 1 || r < 0", "")]
    [InlineData("sqrt(x - r) >= 0", "")]
    [InlineData("!(x > r) && !(x <= r)", "")]
    [InlineData("x == r or abs(y) == 1 or x == y or x == 2 * r", "")]
    [InlineData("x^2 != r", "")]
    public void Formulas(string formula, string expected) => AssertFindings($"[Inequality(\"{formula}\")] public static partial bool F(P p, double r, int _unused);", expected);

    [Fact]
    public void An_exact_equality_is_meant() => AssertFindings("""[Inequality("x^2 + y^2 == 25", Exact = true)] public static partial bool F(P p);""", "");

    [Theory]
    [InlineData("p.X is > 2 and < 1 && n > 0", "TR0011 F")]
    [InlineData("n > 0", "TR0011 F")]
    [InlineData("p.I % 2 == n", "TR0016 F")]
    [InlineData("p.X < 1", "TR0012 n")]
    [InlineData("p.X * 2 == n", "TR0013 p.X * 2 == n")]
    [InlineData("(p.I ^ 2) + 1 < n", "TR0016 F; TR0014 p.I ^ 2")]
    [InlineData("p.X < n * (2 / 3.0) + 4 / 3 * p.X", "TR0015 4 / 3")]
    [InlineData("p.I * p.I < 0 && n > 0", "")]
    [InlineData("!double.IsNaN(p.X) || n > 0", "")]
    [InlineData("p.I * 2 == n", "")]
    [InlineData("(p.I ^ 2) == n || ((p.I ^ 3) & 1) == 0 || (p.I ^ 0x2) > 1 || (p.I ^ 31) > n", "TR0016 F")]
    [InlineData("p.X < 1 ^ 2 < n", "")]
    [InlineData("p.X < n / 2 && p.X > 4 / 2 && p.I < 7 / 2 && p.X < (int)(7 / 2) + 1", "")]
    public void Methods(string body, string expected) => AssertFindings($"[GeneratedRange] static bool F((double X, int I) p, int n) => {body};", expected);

    [Fact]
    public void A_power_that_does_not_compile_is_explained_for_each_caret() =>
        Assert.Equal(["p.X^2", "p.Y^2", "r^2"], Findings("[GeneratedRange] static bool F(P p, double r) => p.X^2 + p.Y^2 <= r^2;").Where(f => f.Id == "TR0014").Select(f => f.Text));

    [Theory]
    [InlineData("index.Count(p => p.Name.StartsWith('A'))", "TR0016 p => p.Name.StartsWith('A')")]
    [InlineData("index.Where(p => Math.Sinh(p.X) > 0).ToList()", "TR0016 p => Math.Sinh(p.X) > 0")]
    [InlineData("(from p in index where p.Name == \"\" select p.X).Sum()", "TR0016 p.Name == \"\"")]
    [InlineData("index.Smallest(3, p => p.Name.Length + Math.IEEERemainder(p.X, 2))", "TR0016 p => p.Name.Length + Math.IEEERemainder(p.X, 2)")]
    [InlineData("index.Where(p => p.X < 1).Ascending(p => Math.IEEERemainder(p.X, 2))", "")]
    [InlineData("index.Largest(3, p => p.X * p.X + 1 / 2)", "TR0015 1 / 2")]
    [InlineData("index.Descending(p => p.X * p.X)", "")]
    [InlineData("index.Pairs((a, b) => a.Name == b.Name)", "TR0016 (a, b) => a.Name == b.Name")]
    [InlineData("index.Pairs(index, (a, b) => a.X < b.X && a.Name == b.Name)", "TR0017 a.Name == b.Name")]
    [InlineData("index.Pairs((a, b) => a.X < b.X && b.X < a.X)", "TR0011 (a, b) => a.X < b.X && b.X < a.X")]
    [InlineData("index.Pairs((a, b) => a.X - b.X == 0.1)", "TR0013 a.X - b.X == 0.1")]
    [InlineData("index.Pairs((a, b) => a.X < b.X).Histogram((a, b) => Math.IEEERemainder(a.X, b.X), [0, 1])", "")]
    [InlineData("index.Where(func)", "TR0016 func")]
    [InlineData("index.Count(p => p.X < 1 && !(p.Name == \"a\" || p.X < 0))", "TR0017 p.Name == \"a\"")]
    [InlineData("index.Any(p => p.X > 2 && p.X < 1)", "TR0011 p => p.X > 2 && p.X < 1")]
    [InlineData("from p in index let d = p.X - 1 where d < 1 select p", "TR0016 where d < 1")]
    [InlineData("from a in new[] { 1.0 } from p in index where p.X < a select p", "TR0016 where p.X < a")]
    [InlineData("(from p in index where Heavy(p) select p).Count()", "TR0016 Heavy(p)")]
    [InlineData("index.Summarize(p => p.X).TryFold(p => p.Name == \"\", out _)", "TR0016 p => p.Name == \"\"")]
    [InlineData("from p in index where p.X < 2 let d = p.X - 1 where d < 1 select p", "")]
    [InlineData("index.Count(p => Heavy(p))", "")]
    [InlineData("index.Count(p => p.X < Own())", "")]
    [InlineData("index.Count(p => Math.Pow(p.X, n) < 1)", "")]
    [InlineData("index.ToPointIndex(p => p.X, p => p.Name)", "TR0021 p.Name")]
    [InlineData("new (DateTime? A, Vector2 B)[0].ToLivePointIndex(p => p.A, p => p.B)", "")]
    [InlineData("new (nint N, int I)[0].ToPointIndex(p => p.I).Count(p => p.I > 0 && p.N > -1)", "TR0022 p.N > -1")]
    [InlineData("new (nint N, int I)[0].ToPointIndex(p => p.I, p => p.N)", "TR0022 p.N")]
    [InlineData("new (nuint N, int I)[0].ToPointIndex(p => p.I).Count(p => p.I > 0 && p.N == 1)", "")]
    [InlineData("index.Count(p => p.X < 1)", "")]
    [InlineData("index.Count(p => true)", "")]
    [InlineData("index.Count(p => range.Contains(p))", "")]
    [InlineData("index.Where(p => p.X < 1).Count(p => p.Name == \"a\")", "")]
    [InlineData("index.Where(p => p.Name == \"a\").Count(range)", "")]
    [InlineData("index.Where(p => p.Name == \"a\")", "")]
    [InlineData("from p in index where p.Name == \"\" where p.X < 1 select p", "")]
    [InlineData("index.Where(range).Count(func) + index.AsEnumerable().Count(func) + Enumerable.Count(index, func)", "")]
    [InlineData("index.Select(p => p.X).Where((x, i) => x < i).Count() + index.Sum(p => p.X)", "")]
    public void Queries(string query, string expected) =>
        AssertFindings(
            $$"""
            internal record S(string Name, double X);
            class Host
            {
                static bool Heavy(S p) => p.X > 9;
                double Own() => 1;
                object M(PointIndex<S> index, Func<S, bool> func, IRange<S> range, int n) => {{query}};
            }
            """,
            expected);

    [Theory]
    [InlineData("const double Scale = 2;", "")]
    [InlineData("static readonly double Scale = 2;", "")]
    [InlineData("static double Scale => 2;", "")]
    [InlineData("internal static double Scale = 2;", "")]
    [InlineData("static double Scale = 2;", "TR0016 p => Scaled(p.X) < Scaled(r)")]
    [InlineData("static readonly double Scale = 2; static A() { Scale = 3; }", "TR0016 p => Scaled(p.X) < Scaled(r)")]
    public void A_helper_prunes_if_what_it_reads_can_be_reached_or_followed(string member, string expected) => AssertFindings(
        $"internal class A {{ {member} static double Scaled(double x) => x * Scale; static int M(PointIndex<P> index, double r) => index.Count(p => Scaled(p.X) < Scaled(r)); }}",
        expected);

    [Theory]
    [InlineData("LivePointIndex")]
    [InlineData("MappedPointIndex")]
    public void A_Func_scans_any_kind_of_index(string kind) => AssertFindings($"static int M({kind}<double> index, Func<double, bool> func) => index.Count(func);", "TR0016 func");

    [Theory]
    [InlineData("for (int i = 0; i < 9; i++) index.Count(p => p.X < i);", "TR0018 p => p.X < i")]
    [InlineData("foreach (P near in index.Where(p => p.X < 1)) { }", "")]
    [InlineData("for (int i = 0; i < 9; i++) { Func<int> later = () => index.Count(p => p.X < 1); }", "")]
    public void Loops(string body, string expected) => AssertFindings($"static void M(PointIndex<P> index) {{ {body} }}", expected);

    [Fact]
    public void A_pragma_suppresses_a_warning() => AssertFindings("#pragma warning disable TR0011\n[Inequality(\"x^2 < -1\")] public static partial bool F(P p);", "");

    [Fact]
    public void Every_rule_has_the_section_that_its_help_link_names()
    {
        string[] headings = File.ReadAllLines(Path.Combine(AppContext.BaseDirectory, "diagnostics.md"));
        DiagnosticDescriptor[] rules = [.. Consumer.Analyzers.SelectMany(analyzer => analyzer.SupportedDiagnostics).Distinct()];

        Assert.Equal(20, rules.Length);
        Assert.All(rules, rule => Assert.Contains(headings, line => line == $"## {rule.Id}" && rule.HelpLinkUri == "docs/diagnostics.md#" + line[3..].ToLowerInvariant()));
    }

    [Fact]
    public void Hovering_over_a_range_shows_its_inequalities_degree_and_variables()
    {
        INamedTypeSymbol host = Consumer.WithMembers("[GeneratedRange] static bool F(P p) => p.X * p.X < p.Y;").Output.GetTypeByMetadataName("R")!;

        Assert.All(
            [host.GetTypeMembers("FRange")[0], host.GetMembers("F")[1]],
            symbol => Assert.Contains("<c>X^2 &lt; Y</c>, of degree 2 in <c>X</c>, <c>Y</c>.", symbol.GetDocumentationCommentXml(cancellationToken: TestContext.Current.CancellationToken)));
    }

    private static IEnumerable<(string Id, string Text)> Findings(string members) =>
        Consumer.WithMembers(members) is var consumer ? consumer.Findings.Select(finding => (finding.Id, finding.Location.IsInSource ? consumer.Underlined(finding) : finding.ToString())) : [];

    private static void AssertFindings(string members, string expected) => Assert.Equal(expected, string.Join("; ", Findings(members).Select(finding => $"{finding.Id} {finding.Text}")));
}
