namespace TypedRanges.Tests;

/// <summary>C# whose meaning is easy to lose when it is inlined, hoisted or copied into another scope.</summary>
public class MeaningTests
{
    [Theory]
    [InlineData("=> new V(p.X).A >= 0 && p.Y < r; struct V { public double A; public V(double x) { if (x > 0) A = x; } }")]
    [InlineData("{ (double b, double a) x = (-r, 1); return In(p.X, x); } static bool In(double v, (double a, double b) x) => v >= x.a && v <= x.b;")]
    [InlineData("{ var width = r * 2; return p.X < width - L(nameof(width)) + L(nameof(p.X)); } static int L(string s) => s.Length;")]
    [InlineData("{ double s = 0; for (int i = 0; i < 2; i++) { double v = i == 0 ? p.X : r; if (v is var w) s += w; } return s < 1; }")]
    [InlineData("=> N.Far.In(p.X, r);")]
    [InlineData("""=> p.X < $"{Prefix}{Math.Round(r):F0}".Length; static readonly string Prefix = "n";""")]
    [InlineData("{ double[] w = { r, 1 }; return p.X > -w.Sum(_ => _ * _) && p.X < w.Select((r, i) => (r, i)).Sum(t => t.r * t.i) + (w?.Max() ?? 0); }")]
    [InlineData("""{ var s = "n"; s += r; r %= 1.5; var day = DayOfWeek.Sunday; day++; return p.X < s.Length + r + (int)day; }""")]
    [InlineData("{ double? max = r > 1 ? r : null, min = null; return (max is null || p.X <= max) && !(p.Y > min) && p.Y != min; }")]
    [InlineData("{ double? max = null; max ??= r; object o = r; return (max is not { } m || p.X <= m) && o is double d && p.Y < d; }")]
    [InlineData("=> D.TryGetValue(r, out var m) && p.X < m; static readonly System.Collections.Generic.Dictionary<double, int> D = new() { [2] = 3 };")]
    [InlineData("=> In(p.X, -r, r); static bool In(double x, params double[] ends) => x > ends[0] && x < ends[1];")]
    [InlineData("=> Math.Clamp(p.X, -r, r) < p.Y;")]
    public void The_kernels_alone_give_the_predicates_answer(string body)
    {
        IRange<(double X, double Y)> range = new Consumer($$"""
            public static partial class R
            {
                public static IRange<(double, double)> Result => F(2);
                static double K(this double r) => 2 * r;
                [GeneratedRange] static bool F((double X, double Y) p, double r) {{body}}
            }
            namespace N
            {
                static class Far
                {
                    public static bool In(double x, double r) => x < r.K();
                    public static double K(this double r) => r;
                }
            }
            """).Run<IRange<(double, double)>>();
        var grid = new Subject<(double X, double Y)>(Enumerable.Range(0, 441).Select(i => (((i % 21) - 10) / 2.0, ((i / 21) - 10) / 2.0)), p => p.X, p => p.Y);

        QueryStats stats = grid.Agrees(range);

        Assert.InRange(stats.Count, 1, 440);
        Assert.Equal(0, stats.ItemsTested);
    }

    [Fact]
    public void A_record_may_be_compared_with_null() =>
        new Consumer("record C(double X); partial class A { [GeneratedRange] static bool In(C? p) => p != null && p.X < 1; }").AssertClean();

    [Theory]
    [InlineData("=> p.Inner() < 1;", "base")]
    [InlineData("=> p[DayOfWeek.Sunday] < 1;", "p[DayOfWeek.Sunday]")]
    public void A_member_that_a_path_would_confuse_with_another_is_refused(string body, string underlined) => Errors.AssertOnly(
        $$"""
        class B { public virtual double Z => 0; }
        class C : B { public override double Z => 1; public double Inner() => base.Z; public double this[int i] => 0; public double this[DayOfWeek d] => 1; }
        [GeneratedRange] static bool Bad(C p) {{body}}
        """,
        "TR0008",
        underlined);
}
