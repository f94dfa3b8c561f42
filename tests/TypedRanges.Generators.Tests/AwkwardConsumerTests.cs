using System.Globalization;

namespace TypedRanges.Tests;

/// <summary>Projects of the kinds that break source generators.</summary>
public class AwkwardConsumerTests
{
    [Theory]
    [InlineData("""namespace @event.@class { partial class @int { [Inequality("x < @base + in")] internal static partial bool @if(P @this, double @base, int @in); } }""")]
    [InlineData("""partial record A<T> { private partial record struct B { internal partial interface I<U> { [Inequality("x < 1")] private static partial bool In(P p, T t); } } }""")]
    [InlineData("""partial class A<TLanes, TOther> { [GeneratedRange] protected static bool In<point>(P p, TLanes a, TOther[] b, point c) where point : class?, new() => p.X < b.Length; }""")]
    [InlineData("""partial class A { [Inequality("x < 1")] public static partial bool Disk(P p); [Inequality("x < 1")] public static partial bool disk(P p); } partial class B { [Inequality("x < 1")] public static partial bool Disk(P p); }""")]
    [InlineData("""namespace N { class System; class Math; class TypedRanges; class Verdict; class __tr; partial class A { [Inequality("abs(x) < v1^2 + _c1 + t1 + points + other + point")] static private partial bool In(P test, double v1, double _c1, float c1, int t1, int points, int other, int point); } }""")]
    [InlineData("""partial class A { [GeneratedRange] static bool In(P p) => p.X is > double.NegativeInfinity and < double.MaxValue && p.Y != double.NaN && p.X * -0.0 > double.Epsilon - 1e21 && (float)p.X < float.MaxValue; }""")]
    [InlineData("""partial class A { [Obsolete] static double Old => 1; [Obsolete, GeneratedRange] static bool In(P p) => p.X < Old; }""")]
    [InlineData("partial class A { [Inequality(\"x < 1 &&\\n y > 1 \\u2028 && x > 0\")] public static partial bool In(P p); }")]
    [InlineData("""static partial class A { [Inequality("x < r")] public static partial bool In(this in P p, decimal r = 1.5m, string? s = null, char c = 'c', long? n = -3); }""")]
    [InlineData("""partial class A { [GeneratedRange] static readonly Func<P, int, int, bool> In = (p, _, _) => p.X < Limit; static double Limit => 1; }""")]
    [InlineData("""partial class A { [GeneratedRange] private static partial bool In(P p, double r); private static partial bool In(P p, double r) => p.X < r; }""")]
    [InlineData("""using M = System.Math; using static System.MathF; partial class A { [GeneratedRange] static bool In(P p, string s) => p.X < M.Cos(Sin(s.Length)) + new { s }.s.Length + $"{s}{nameof(s)}".Length; }""")]
    [InlineData("""partial class A { [GeneratedRange] static bool In(P p, object o) => p.X < (o is int n ? n : 0) && Twice(p.Y, o) < Twice(p.X, o); static double Twice(double v, object o) => v * (o is int n ? n : 1); }""")]
    [InlineData("""partial class A { [GeneratedRange] static bool All(P p) => true; [GeneratedRange] static bool If(P p, bool b) => b; [Inequality("1 < 2", Exact = true)] private static partial bool Fixed(P p); }""")]
    public void Generated_code_compiles_with_no_warning(string source) => new Consumer(source).AssertClean();

    [Theory]
    [InlineData("p => new { t.Lon, N, p.X }.Lon > p.X")]
    [InlineData("""p => p.X > 1 && $"{p.Y,Width}" == "1" """)]
    [InlineData("p => p.X > (int)level")]
    [InlineData("p => p.X > Gone")]
    public void A_lambda_that_is_hard_to_copy_compiles_and_means_the_same(string lambda) => Assert.True(Consumer.WithMembers($$"""
        public const int Width = 1;
        private const int N = 3;
        private enum Level { High = 2 }
        [Obsolete("", true)] internal static double Gone => 1;
        [Obsolete] public static bool Result
        {
            get
            {
                const Level level = Level.High;
                var t = (Lon: 4.0, Lat: (int)level);
                P[] points = [.. Enumerable.Range(0, 20).Select(i => new P(i, t.Lat - 1))];
                return points.ToPointIndex(p => p.X).Count({{lambda}}) == points.Count({{lambda}});
            }
        }
        """).Run<bool>());

    [Fact]
    public void Checked_arithmetic_does_not_upset_the_generated_code() => Assert.Equal(3, Consumer.WithMembers("""
        [GeneratedRange] static bool In(int p, int n) => unchecked(p * p < n * n);
        public static int Result => new[] { 1, 46341, 46342, 100_000 }.ToPointIndex(p => p).Count(In(65537));
        """).Run<int>(checkOverflow: true));

    [Theory]
    [InlineData("sv-SE")]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void The_generated_bytes_are_the_same_in_every_culture(string culture)
    {
        static string Generate() => string.Concat(Consumer.WithMembers("""
            [Inequality("MIN(I, -1.5e-7) < X * 0.1")] public static partial bool In(P p, int i = -1);
            [GeneratedRange] public static bool Index((int I, long L) p, decimal m = -0.5m) => Math.Pow(p.I, -2) < -2.5f && p.L > -5L;
            """).Generated.Select(tree => tree.FilePath + tree));
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        string expected = Generate();

        CultureInfo.CurrentCulture = new CultureInfo(culture);

        Assert.Contains("-1.5E-07", expected);
        Assert.Equal(expected, Generate());
    }
}
