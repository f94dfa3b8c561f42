using System.Linq.Expressions;

namespace TypedRanges.Tests;

/// <summary>What does not depend on the point is computed once, and only where the predicate would compute it.</summary>
public partial class ParameterTests
{
    [GeneratedRange]
    internal static readonly Expression<Func<Star, double[], double, bool>> Weighted =
        (p, weights, w) => p.X < weights.Where(x => x > w).Sum(w => w * 2) + (from x in weights select x).Max();

    [Fact]
    public void An_expression_of_the_parameters_is_computed_once()
    {
        var meter = new Meter();
        TurnedRange range = Turned(0.7, meter);

        int count = Sky.Uniform.Indexes.First().Count(range);

        Assert.Equal(1, meter.Reads);
        Assert.Equal(Sky.Uniform.Items.Count(range.Contains), count);
    }

    [Fact]
    public void A_parameter_may_use_any_CSharp() => AssertPruned(new WeightedRange([0.5, 1, -3], 0.6), s => s.X < 3);

    [Fact]
    public void Integer_division_stays_integer_division()
    {
        AssertPruned(WholeHalf(3), s => s.X < 1);
        AssertPruned(TrueHalf(3), s => s.X < 1.5);
    }

    [Fact]
    public void A_guard_on_the_parameters_is_respected_without_losing_the_pruning()
    {
        AssertPruned(Guarded(0, null), s => s.Y > 9);
        AssertPruned(Guarded(5, [4]), s => s.Y > 9 || (s.X < 2 && s.X > -4));
    }

    [Fact]
    public void A_guard_keeps_a_computation_that_never_ends_from_starting() => AssertPruned(EarlyReturn(-1), _ => false);

    [Fact]
    public void A_parameter_that_throws_is_harmless_if_no_point_reaches_it() => Assert.Equal(0, Sky.Uniform.Agrees(GuardedByThePoint(0, 99)).Count);

    [Fact]
    public void A_parameter_that_throws_does_so_as_in_the_scan() =>
        Assert.Throws<DivideByZeroException>(() => Sky.Uniform.Indexes.First().Count(GuardedByThePoint(0, 5)));

    [Fact]
    public void A_default_struct_means_its_predicate_with_default_arguments() => Sky.Uniform.Agrees(default(ShiftedRange), s => s.X < 1);

    [Fact]
    public void Optional_and_params_parameters_carry_over() => AssertPruned(Optional(), s => s.X < -2.5);

    private static void AssertPruned<TRange>(TRange range, Func<Star, bool> expected)
        where TRange : IRange<Star> => Assert.InRange(Sky.Uniform.Agrees(range, expected).PointsTested, 0, 10_000);

    [GeneratedRange]
    private static bool Turned(Star p, double angle, Meter meter)
    {
        var (sin, cos) = Math.SinCos(angle);
        return (cos * p.X) + (sin * p.Y) < Math.Cos(angle) * meter.Read();
    }

    [GeneratedRange]
    private static bool WholeHalf(Star p, int n) => p.X < n / 2;

    [GeneratedRange]
    private static bool TrueHalf(Star p, int n) => p.X < (double)n / 2;

    [GeneratedRange]
    private static bool Guarded(Star p, int n, int[]? bounds) => p.Y > 9 || (n != 0 && p.X < 10 / n && (bounds is null || p.X > -bounds[0]));

    [GeneratedRange]
    private static bool EarlyReturn(Star p, int n)
    {
        if (n < 0)
        {
            return false;
        }

        return p.X < Triangle(n);
    }

    private static double Triangle(double n) => n == 0 ? 0 : n + Triangle(n - 1);

    [GeneratedRange]
    private static bool GuardedByThePoint(Star p, int n, double from) => p.X > from && p.Y < 10 / n;

    [Inequality("x < a + 1")]
    private static partial bool Shifted(Star p, double a);

    [GeneratedRange]
    private static bool Optional(in Star p, float limit = -2.5f, DayOfWeek day = DayOfWeek.Friday, params double[] extra) => p.X < limit + extra.Length && day == DayOfWeek.Friday;

    private sealed class Meter
    {
        public int Reads { get; private set; }

        public double Read()
        {
            Reads++;
            return 2;
        }
    }
}
