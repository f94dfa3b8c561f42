namespace TypedRanges.Tests;

/// <summary>Exact ranges against rational arithmetic, with their roots squared away by hand.</summary>
public partial class ExactTests
{
    private static readonly Subject<Star> Tenths = Sky.Of(Sky.Generate(1500, random => random.Number(awkwardShare: 0.02)));

    [Fact]
    public void A_point_that_rounds_onto_the_circle_is_outside_it_exactly()
    {
        var point = new Star("", 0.6, 0.8, 0);

        Assert.Equal((true, false), (Regions.Ball(point, 0, 0, 0, 1), Disk(point, 0, 1)));
    }

    [Theory]
    [InlineData(1.0, 0.0)]
    [InlineData(1e-170, 0.0)]
    [InlineData(1e170, 0.0)]
    [InlineData(0.05, 5e6)]
    public void Points_within_ulps_of_a_circle_are_placed_as_fractions_place_them(double r, double cx)
    {
        var random = new Random(5);
        Subject<Star> ring = Sky.Of(Enumerable.Range(0, 1000).Select(i => new Star("", Awkward.Nudge(cx + (r * Math.Cos(i)), random.Next(-2, 3)), r * Math.Sin(i), 0)));

        QueryStats stats = ring.Agrees(Disk(cx, r), s => Squared((Fraction)s.X - cx) + Squared(s.Y) <= Squared(r));

        Assert.InRange(stats.Count, 200, 800);
    }

    [Fact]
    public void The_filter_settles_all_but_the_closest_points()
    {
        QueryStats stats = Sky.Uniform.Agrees(Disk(1, 2));

        Assert.Equal(0, stats.ItemsTested);
        Assert.InRange(stats.PointsTested, 1, 6000);
    }

    [Fact]
    public void An_undefined_comparison_is_false_and_not_complements_it()
    {
        Tenths.Agrees(Apart(), s => ((Fraction)s.X / s.Y - 1.0).Sign() is < 0 or > 0);
        Tenths.Agrees(NotEqual(), s => ((Fraction)s.X / s.Y - 1.0).Sign() is not 0);
        Tenths.Agrees(ZerothPower(), s => double.IsFinite(s.X));
        Assert.Equal(0, Tenths.Agrees(Disk(0, double.PositiveInfinity)).Count);
    }

    [Fact]
    public void One_root_is_removed_by_squaring()
    {
        Tenths.Agrees(Cone(), s => (Fraction)s.Z >= 0.0 && Squared(s.X) + Squared(s.Y) <= Squared(s.Z));
        Tenths.Agrees(Torus(1, 0.5), s => Squared(Squared(s.X) + Squared(s.Y) + Squared(s.Z) + 0.75) <= 4.0 * (Squared(s.X) + Squared(s.Y)));
        Tenths.Agrees(OverRoot(), s => s.X >= 0 && (s.Y >= 0 ? (Fraction)s.X + Squared(s.Y) > 0.0 : (Fraction)s.X > Squared(s.Y)));
    }

    [Fact]
    public void Products_of_roots_are_compared_by_squaring_both_sides() =>
        Tenths.Agrees(Roots(), s => s.X >= 0 && s.Y >= 0 && s.Z >= 0 && (Fraction)s.X * s.Y <= 4.0 * (Fraction)s.Z);

    [Fact]
    public void A_condition_on_the_parameters_is_exact_too()
    {
        Assert.Equal(0, Tenths.Agrees(IfSum(0.1, 0.2, 0.1 + 0.2)).Count);
        Tenths.Agrees(IfSum(0.25, 0.5, 0.75), s => s.X > 0 && double.IsFinite(s.X));
    }

    [Fact]
    public void An_exact_formula_stays_exact_beside_a_rounded_one_and_inside_a_method()
    {
        Tenths.Agrees(Mixed(), s => (s.X * s.X) + (s.Y * s.Y) <= 1 && Squared(s.X) + Squared(s.Y) > 1.0);
        Tenths.Agrees(Caller(0.5), s => Squared((Fraction)s.X - (s.Z * 0.1)) + Squared(s.Y) <= 1.0);
    }

    private static Fraction Squared(Fraction value) => value * value;

    [Inequality("(x - cx)^2 + y^2 <= r^2", Exact = true)]
    private static partial bool Disk(Star p, double cx, double r);

    [Inequality("x / y != 1", Exact = true)]
    private static partial bool Apart(Star p);

    [Inequality("!(x / y == 1)", Exact = true)]
    private static partial bool NotEqual(Star p);

    [Inequality("x^0 == 1", Exact = true)]
    private static partial bool ZerothPower(Star p);

    [Inequality("sqrt(x^2 + y^2) <= z", Exact = true)]
    private static partial bool Cone(Star p);

    [Inequality("(sqrt(x^2 + y^2) - major)^2 + z^2 <= minor^2", Exact = true)]
    private static partial bool Torus(Star p, double major, double minor);

    [Inequality("1 / (sqrt(x) + y) > 0", Exact = true)]
    private static partial bool OverRoot(Star p);

    [Inequality("sqrt(x) * sqrt(y) <= 2 * sqrt(z)", Exact = true)]
    private static partial bool Roots(Star p);

    [Inequality("a + b == sum && x > 0", Exact = true)]
    private static partial bool IfSum(Star p, double a, double b, double sum);

    [Inequality("x^2 + y^2 <= 1")]
    [Inequality("x^2 + y^2 > 1", Exact = true)]
    private static partial bool Mixed(Star p);

    [GeneratedRange]
    private static bool Caller(Star p, double half) => Disk(p, p.Z * 0.1, 2 * half);
}
