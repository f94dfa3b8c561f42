using System.Globalization;

namespace TypedRanges.Tests;

public class BodyErrorTests
{
    [Theory]
    [InlineData("=> p.Y < Math.Sinh(p.X);", "TR0003", "Math.Sinh(p.X)")]
    [InlineData("=> p.X % 2 < 1;", "TR0003", "p.X % 2")]
    [InlineData("=> (int)p.X < 1;", "TR0003", "(int)p.X")]
    [InlineData("=> (decimal)p.X < 1;", "TR0003", "(decimal)p.X")]
    [InlineData("{ calls++; return p.X < 1; } static int calls;", "TR0003", "calls++;")]
    [InlineData("=> p.X < calls++; static int calls;", "TR0003", "calls++")]
    [InlineData("{ Console.WriteLine(); return p.X < 1; }", "TR0003", "Console.WriteLine();")]
    [InlineData("=> Down(p.X) < 1; static double Down(double x) => x < 1 ? x : Down(x / 2);", "TR0003", "Down(x / 2)")]
    [InlineData("{ var v = p.X; for (int i = 0; i < 7; i++) v *= v; return v < 1; }", "TR0005", "v < 1")]
    [InlineData("{ while (r > 1) r /= 2; return p.X < r; }", "TR0008", "while (r > 1) r /= 2;")]
    [InlineData("{ for (int i = 0; i < r; i++) if (p.X < i) return true; return false; }", "TR0008", "i < r")]
    [InlineData("=> p.GetHashCode() < 1;", "TR0008", "p.GetHashCode()")]
    [InlineData("=> Same(p.X) < 1; static T Same<T>(T x) => x;", "TR0008", "Same(p.X)")]
    [InlineData("=> Other.Scale(p.X) < 1; class Other { static readonly double k = 2; public static double Scale(double x) => k * x; }", "TR0008", "k")]
    [InlineData("{ var dice = new Random(1); return p.X < dice.Next() && p.Y < dice.Next(); }", "TR0003", "dice.Next()")]
    [InlineData("{ var c = new C(); return p.X < c.Next(); } struct C { int n; public int Next() => n++; }", "TR0003", "c.Next()")]
    [InlineData("{ bool Wide(bool b) { r = 2; return b; } var up = p.Y > 0; return Wide(up) && p.X < r; }", "TR0003", "r = 2;")]
    [InlineData("=> new V(p.X).A > 0; struct V { public double A; public V(double x) { if (x < 0) return; A = x; } }", "TR0008", "return;")]
    [InlineData("=> p.X < Who().Length; static string Who([System.Runtime.CompilerServices.CallerMemberName] string name = \"\") => name;", "TR0008", "Who")]
    [InlineData("=> Good().Contains(p);", "TR0009", "Good()")]
    public void What_cannot_be_compiled_is_underlined(string body, string id, string underlined) =>
        Errors.AssertOnly($"static int Use => Bad(1).Degree; [GeneratedRange] public static bool Bad(P p, double r) {body}", id, underlined);

    [Theory]
    [InlineData("Math.Round(p.X, 2)", "no digits and no mode")]
    [InlineData("Math.Round(p.X, MidpointRounding.AwayFromZero)", "no digits and no mode")]
    [InlineData("Math.Log(p.X, 3)", "no base")]
    [InlineData("int.Log2(p.X > 0 ? 2 : 4)", "a double or a float")]
    public void An_overload_that_cannot_be_used_is_told_from_the_one_that_can(string call, string advice) => Assert.Contains(
        advice, Errors.AssertOnly($"[GeneratedRange] public static bool Bad(P p) => {call} < 1;", "TR0003", call).GetMessage(CultureInfo.InvariantCulture));

    [Theory]
    [InlineData("=> p.X * ;")]
    [InlineData("=> p.Nope < 1;")]
    [InlineData("=> p.X < Nope(r);")]
    [InlineData("=> p.X;")]
    [InlineData("{ }")]
    [InlineData("{ var a = ; return p.X < a; }")]
    [InlineData(";")]
    public void A_half_typed_range_gets_a_diagnostic_and_valid_code(string body) =>
        Errors.AssertOnly($"[GeneratedRange] public static bool Bad(P p, double r) {body}", "TR0009", null, sourceCompiles: false);

    [Theory]
    [InlineData("[GeneratedRange(MaxDegree = 2)] static bool Bad(P p) => p.X * p.X * p.Y < 1;")]
    [InlineData("""[Inequality("x^2 < 1", MaxDegree = 3), Inequality("x^3 < y", MaxDegree = 2)] private static partial bool Bad(P p);""")]
    public void A_range_may_not_pass_its_own_MaxDegree(string member) =>
        Errors.AssertOnly(member + "[GeneratedRange(MaxDegree = 2)] static bool Fine(P p) => p.X * p.Y < 1;", "TR0005", "MaxDegree = 2");

    [Fact]
    public void A_range_that_is_no_polynomial_has_no_degree_to_limit() => Assert.Contains(
        "has no degree",
        Errors.AssertOnly("[GeneratedRange(MaxDegree = 2)] static bool Bad(P p) => Math.Sin(p.X) < p.Y;", "TR0005", "MaxDegree = 2").GetMessage(CultureInfo.InvariantCulture));

    [Fact]
    public void A_sum_of_5000_terms_is_refused() =>
        Errors.AssertOnly($"[GeneratedRange] public static bool Bad(P p) => {string.Join(" + ", Enumerable.Repeat("p.X", 5000))} < 1;", "TR0005", null);

    [Fact]
    public void Helpers_that_double_the_work_at_each_level_are_refused()
    {
        IEnumerable<string> helpers = Enumerable.Range(0, 40).Select(i => $"static bool H{i}(P p) => H{i + 1}(p) & H{i + 1}(p);");

        Errors.AssertOnly($"[GeneratedRange] public static bool Bad(P p) => H0(p); static bool H40(P p) => p.X < 1; {string.Concat(helpers)}", "TR0005", null);
    }

    [Fact]
    public void Values_that_double_their_text_at_each_step_compile()
    {
        string steps = string.Concat(Enumerable.Repeat("v = Math.Abs(v + v); r = Math.Max(r, r * r); if (v > r) v -= 1;", 40));

        Consumer.WithMembers($"[GeneratedRange] public static bool Deep(P p, double r) {{ var v = p.X; {steps} return v < r; }}").AssertClean();
    }
}
