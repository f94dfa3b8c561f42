namespace TypedRanges.Tests;

/// <summary>Each construct of a C# body gives the predicate's own answer, and prunes.</summary>
public partial class MethodBodyTests
{
    private const double Third = 1.0 / 3;

    [Fact]
    public void Branches_and_assignments_are_followed() => AssertPrunes(Branches(1.5));

    [Fact]
    public void Patterns_are_followed() => AssertPrunes(Patterns());

    [Fact]
    public void Switch_expressions_are_followed() => AssertPrunes(Switched(2));

    [Fact]
    public void Calls_of_other_ranges_and_helpers_are_inlined() => AssertPrunes(Composed(new("", 1, 0.5, 0)));

    [Fact]
    public void The_users_own_vector_types_are_followed() => AssertPrunes(OwnVectors(new(0.5, 0.2)));

    [Fact]
    public void A_choice_between_structs_is_followed() => AssertPrunes(Nearer(new(-1, 0), new(1, 1)));

    [Fact]
    public void Pow_is_bounded() => AssertPrunes(Powers());

    [Fact]
    public void A_condition_that_is_not_geometry_is_left_to_the_predicate()
    {
        QueryStats stats = Sky.Uniform.Agrees(Named('A'));

        Assert.Equal(["Name"], stats.UnindexedVariables);
        Assert.Equal(Sky.Uniform.Items.Count(s => s.X > 9), stats.ItemsTested);
    }

    private static void AssertPrunes<TRange>(TRange range)
        where TRange : IRange<Star>
    {
        Sky.Hostile.Agrees(range);
        QueryStats stats = Sky.Uniform.Agrees(range);

        Assert.InRange(stats.Count, 1, 19_999);
        Assert.InRange(stats.PointsTested, 1, 10_000);
        Assert.Equal(0, stats.ItemsTested);
    }

    [GeneratedRange]
    private static bool Branches(Star p, double r)
    {
        if (p.Z < -r)
        {
            return false;
        }

        double size = p.X;
        if (size < 0)
        {
            size = -size;
            if (p.Y > 1)
            {
                return p.Z < Third;
            }
        }
        else if (r > 1)
        {
            size *= 2;
            r++;
        }

        size += p.Y > 0 ? p.Y : -2 * p.Y;
        return size <= r ^ (p.Z > 9);
    }

    [GeneratedRange]
    private static bool Patterns(Star p) =>
        (p is { X: > -1 and <= 2, Y: not (< -1.5 or 0.5) } && (p.Z, p.X + p.Y) is ( < 1, var sum) && sum < 3) || p.Z is double.NaN || !double.IsFinite(p.Y);

    [GeneratedRange]
    private static bool Switched(Star p, int mode) => Math.Abs(p.Y) < p.X switch
    {
        < -1 => mode switch { 1 => 0.5, 2 => 0.7, _ => throw new ArgumentException("unknown mode") },
        < 1 when p.Z > 0 => p.Z / 4,
        _ => -1,
    };

    [GeneratedRange]
    private static bool Composed(Star p, Star centre)
    {
        double Offset(double value) => value - centre.X;
        return (Regions.Ball(p, r: 2, cx: centre.X, cy: centre.Y, cz: p.X / 8) && !Regions.Torus(p, 1, 0.3)) || Square(Offset(p.Y)) + Square(p.X, 2) + Square(p.Z) < 1;
    }

    private static double Square(double value, double scale = 1) => scale * (value * value);

    [GeneratedRange]
    private static bool OwnVectors(Star p, Flat centre)
    {
        var (x, y) = new Flat(p.X, p.Y) - centre;
        return new Scaled(new Flat { X = x, Y = y }.Norm, p.Z).Sum <= 3;
    }

    [GeneratedRange]
    private static bool Nearer(Star p, Flat left, Flat right) => (new Flat(p.X, p.Y) - (p.X < 0 ? left : right)).Norm < 1;

    [GeneratedRange]
    private static bool Powers(Star p) => Math.Pow(p.X, 4) + Math.Pow(p.Y - 0.05, 2) + Math.Pow(p.Z + 30.0, -1) + Math.Pow(p.Z, 0) < 3;

    [GeneratedRange]
    private static bool Named(Star p, char initial) => p.X > 9 && p.Name?.StartsWith(initial) == true;

    private readonly record struct Flat(double X, double Y)
    {
        public double Norm => (X * X) + (Y * Y);

        public static Flat operator -(Flat a, Flat b) => new(a.X - b.X, a.Y - b.Y);
    }

    private readonly struct Scaled
    {
        private readonly double _first;

        public Scaled(double first, double second)
        {
            _first = first;
            Second = second / 10;
        }

        public double Second { get; }

        public double Sum => _first + Second;
    }
}
