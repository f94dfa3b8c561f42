using System.Diagnostics;
using System.Linq.Expressions;
using System.Numerics;
using TypedRanges.CompilerServices;
using TypedRanges.Kernels;
using TypedRanges.Lambdas;
using TypedRanges.Programs;

namespace TypedRanges.Tests;

/// <summary>A program that is used much is compiled in the background. Between them, these use every step that it can have.</summary>
public class HotProgramTests
{
    private static readonly Dictionary<string, Expression<Func<Body, bool>>> Lambdas = Written(flag: true, k: 3, big: 40_000_000_000);

    private static readonly Subject<Body> Bodies = new(
        Sky.Generate(5000, random => random.Next(-40, 41) / 8.0).Select(s => new Body(s.X, s.Y, (float)s.Z, (int)s.Mass - 50, s.Name)),
        b => b.X,
        b => b.Y,
        b => b.F,
        b => b.N);

    public static TheoryData<string> Names => [.. Lambdas.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_lambda_agrees_with_the_scan_before_and_after_it_is_compiled(string name)
    {
        IRange<Body> range = LambdaRange.Of(Lambdas[name]);
        Func<Body, bool> plain = Lambdas[name].Compile();

        QueryStats cold = Bodies.Agrees(range, plain);
        Heat(range);
        QueryStats hot = Bodies.Agrees(range, plain);

        Assert.InRange(hot.Count, 100, 4900);
        Assert.Equal(cold.ToString(), hot.ToString());
    }

    [Fact]
    public void An_exact_formula_agrees_with_itself_once_it_is_compiled()
    {
        Formula<Body> exact = Formula.Parse<Body>("x^2 + y^2 <= r^2 / 3 && x != y", ("r", 5)).Exact();
        Heat(exact);

        Assert.InRange(Bodies.Agrees(exact, b => (3 * ((b.X * b.X) + (b.Y * b.Y))) <= 25 && b.X != b.Y).Count, 100, 4900);
    }

    private static Dictionary<string, Expression<Func<Body, bool>>> Written(bool flag, double k, long big) => new()
    {
        ["arithmetic"] = b => (b.X + b.Y) * (b.X - b.Y) / (b.Y + 9) - (k - b.X) / k < -b.Y * k + k && (flag || b.X > k),
        ["functions"] = b => Math.Sqrt(b.X * b.X + b.Y * b.Y) <= Math.Max(Math.Abs(b.X * b.X * b.X), Math.Min(b.Y, k)) ^ b.X == b.Y,
        ["conditionals"] = b => (b.X > b.Y ? Math.Pow(b.X, 3) : Math.Pow(b.Y + 9, -1)) >= 0.125 && !(b.X <= -k) && b.Name.Length > 3,
        ["floats"] = b => Vector2.Dot(new((float)b.X, b.F), new(b.F, 2)) < new Vector2(b.F, 1).LengthSquared() - MathF.Pow(b.F, 2),
        ["decimals"] = b => b.N * 0.1m / 3 > 0.5m,
        ["integers"] = b => b.N / 7 * b.N > 100 || b.N * big < big,
    };

    /// <summary>Runs a range until a query gets other kernels for it than the interpreter's.</summary>
    private static void Heat(IRange<Body> range)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            var builder = new KernelBuilder();
            builder.Start([], null);
            range.AddTo(builder);
            if (builder.KernelAt(0) is not Kernel<Interpreter>)
            {
                return;
            }

            Assert.True(waited.Elapsed < TimeSpan.FromMinutes(2), "The program was never compiled.");
            Bodies[Partitioning.Boxes].Count(range);
            Thread.Sleep(0);
        }
    }

    public sealed record Body(double X, double Y, float F, int N, string Name);
}
