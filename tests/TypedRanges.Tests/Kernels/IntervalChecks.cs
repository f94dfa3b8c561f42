using TypedRanges.CompilerServices;

namespace TypedRanges.Tests;

/// <summary>Each interval rule against the scalar operation, on every pair of intervals between awkward ends.</summary>
internal static class IntervalChecks<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private static readonly double[] Ends = [double.NegativeInfinity, double.MinValue, -2e19, -3, -0.1, -double.Epsilon, -0.0, 0, 1e-170, 0.1, 1, 1e170, double.PositiveInfinity, double.NaN];

    private static readonly Dictionary<string, (Func<Interval<TLanes>, Interval<TLanes>, Interval<TLanes>> Rule, Func<double, double, double> Plain)> Rules = new()
    {
        ["+"] = ((a, b) => a + b, (a, b) => a + b),
        ["-"] = ((a, b) => a - b, (a, b) => a - b),
        ["*"] = ((a, b) => a * b, (a, b) => a * b),
        ["/"] = ((a, b) => a / b, (a, b) => a / b),
        ["min"] = ((a, b) => a.Min(b), Math.Min),
        ["max"] = ((a, b) => a.Max(b), Math.Max),
        ["abs"] = ((a, b) => (-a).Abs() - b, (a, b) => Math.Abs(-a) - b),
        ["sqrt"] = ((a, b) => a.Sqrt() * b, (a, b) => Math.Sqrt(a) * b),
        ["powers"] = ((a, b) => a.Square() + b.Power(3), (a, b) => (a * a) + (b * b * b)),
        ["single"] = ((a, b) => (a.ToSingle() / b.ToSingle()).ToSingle(), (a, b) => (float)a / (float)b),
        ["pow"] = ((a, b) => a.Pow(3).Max(b.Pow(-2)), (a, b) => Math.Max(Math.Pow(a, 3), Math.Pow(b, -2))),
        ["pow single"] = ((a, b) => a.ToSingle().PowSingle(2).Min(b.ToSingle().PowSingle(-1)), (a, b) => MathF.Min(MathF.Pow((float)a, 2), MathF.Pow((float)b, -1))),
        ["select"] = ((a, b) => (a < b).Enclose(a.Sqrt(), b), (a, b) => a < b ? Math.Sqrt(a) : b),
    };

    private static IEnumerable<(Interval<TLanes> Bounds, double[] Values)> Intervals =>
        from low in Enumerable.Range(0, Ends.Length)
        from high in Enumerable.Range(low, Ends.Length - low)
        select (Interval<TLanes>.FromBounds(Ends[low], Ends[high]), Ends[low..(high + 1)]);

    public static void Operations()
    {
        foreach ((string name, var (rule, plain)) in Rules)
        {
            foreach (var (a, b) in Intervals.SelectMany(_ => Intervals, (a, b) => (a, b)))
            {
                AssertEncloses(name, rule(a.Bounds, b.Bounds), a.Values.SelectMany(_ => b.Values, plain));
            }
        }
    }

    public static void OperationsWithParameter()
    {
        foreach (((Interval<TLanes> a, double[] values), double k) in Intervals.SelectMany(_ => Ends, (a, k) => (a, k)))
        {
            AssertEncloses("+", k + a, values.Select(x => k + x));
            AssertEncloses("-", a - k, values.Select(x => x - k));
            AssertEncloses("*", k * a, values.Select(x => k * x));
            AssertEncloses("/", a / k, values.Select(x => x / k));
        }
    }

    public static void Comparisons()
    {
        foreach (var (a, b) in Intervals.SelectMany(_ => Intervals, (a, b) => (a, b)))
        {
            void AssertSound(Verdict verdict, Func<double, double, bool> plain)
            {
                bool[] outcomes = [.. a.Values.SelectMany(_ => b.Values, plain)];
                Assert.False((verdict.True & 1) != 0 && outcomes.Contains(false));
                Assert.False((verdict.False & 1) != 0 && outcomes.Contains(true));
                Assert.True(outcomes.Length > 1 || ((verdict.True | verdict.False) & 1) != 0, "Two single values are always decided.");
            }

            AssertSound(a.Bounds < b.Bounds, (x, y) => x < y);
            AssertSound(a.Bounds <= b.Bounds, (x, y) => x <= y);
            AssertSound(a.Bounds > b.Bounds, (x, y) => x > y);
            AssertSound(a.Bounds >= b.Bounds, (x, y) => x >= y);
            AssertSound(!a.Bounds.IsEqualTo(b.Bounds), (x, y) => x != y);
        }
    }

    public static void Pow()
    {
        var random = new Random(6);
        for (int i = 0; i < 50_000; i++)
        {
            int exponent = random.Next(1, 65) * random.Pick(1, -1);
            double x = Math.ScaleB(random.NextDouble() - 0.5, random.Next(-1100, 1100) / exponent);
            float y = (float)Math.ScaleB(random.NextDouble() - 0.5, random.Next(-155, 135) / exponent);
            AssertEncloses("Pow", Interval<TLanes>.Of(x).Pow(exponent), [Math.Pow(x, exponent)]);
            AssertEncloses("PowSingle", Interval<TLanes>.Of(y).PowSingle(exponent), [MathF.Pow(y, exponent)]);
        }
    }

    private static void AssertEncloses(string rule, Interval<TLanes> bounds, IEnumerable<double> results)
    {
        foreach (double result in results)
        {
            uint holds = double.IsNaN(result) ? bounds.MayBeNaN : TLanes.LessOrEqual(bounds.Low, result) & TLanes.LessOrEqual(result, bounds.High) & ~bounds.IsNaN;
            if ((holds & 1) == 0)
            {
                Assert.Fail($"The rule '{rule}' misses {result}.");
            }
        }
    }
}
