namespace TypedRanges.Tests;

/// <summary>Ranges in which a variable repeats, whose cells are bounded in centred form.</summary>
public partial class SlopeTests
{
    private const string TorusText = "((x - c)^2 + (y - c)^2 + z^2 + 0.91)^2 <= 4 * ((x - c)^2 + (y - c)^2)";

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    public void Whole_leaves_within_a_float_of_a_torus_agree_with_the_scan(double offset)
    {
        // Each leaf is one tight clump, so it is the cell test that must not decide it wrongly.
        var random = new Random(11);
        Subject<Star> sky = Sky.Of(Enumerable.Range(0, 400).SelectMany(_ =>
        {
            (double around, double across, double minor) = (7 * random.NextDouble(), 7 * random.NextDouble(), 0.3 + (random.Pick(1e-9, 1e-7, 1e-5) * (random.NextDouble() - 0.5)));
            double ring = 1 + (minor * Math.Cos(across));
            return Enumerable.Repeat(new Star("", offset + (ring * Math.Cos(around)), offset + (ring * Math.Sin(around)), minor * Math.Sin(across)), 64);
        }));

        sky.Agrees(Torus(offset));
        sky.Agrees(Torus(offset).Not());
        sky.Agrees(Formula.Parse<Star>(TorusText, ("c", offset)));
    }

    [Theory]
    [InlineData("x * y - x * z > 3 + y")]
    [InlineData("abs(x^2 - x * y) <= 4 + z")]
    [InlineData("-abs(abs(x - y) - x) * z < x / -3")]
    [InlineData("(x + y)^3 - x^3 >= 20 * z || x * x * y == 0")]
    [InlineData("x * y / (z + 40) < x")]
    [InlineData("min(x, y) * x < 7")]
    public void Each_operation_agrees_with_the_scan(string formula) => Assert.InRange(Sky.Uniform.Agrees(Formula.Parse<Star>(formula)).Count, 100, 19_900);

    [Fact]
    public void A_variable_that_cancels_leaves_few_points_to_test()
    {
        PointIndex<Star> index = Sky.Uniform.Items.ToPointIndex(new PointIndexOptions { VectorWidth = CompilerServices.VectorWidth.Bits256 }, s => s.X, s => s.Y, s => s.Z);

        Assert.InRange(index.Explain(Formula.Parse<Star>("20 * (x + y) - 20 * x - 20 * y + z < 0.5")).PointsTested, 1, 2 * index.Explain(Formula.Parse<Star>("z < 0.5")).PointsTested);
    }

    [Fact]
    public void A_comparison_of_enclosed_parameters_agrees_with_the_scan() => Assert.InRange(Sky.Uniform.Agrees(Enclosed(3, 4)).Count, 100, 19_900);

    [GeneratedRange]
    private static bool Enclosed(Star p, double c, double d) => Math.Pow(c * Math.Pow(p.X, 0), 3) < Math.Pow(d * Math.Pow(p.X, 0), 3) && (p.X * p.Y) + p.X < 5;

    [Inequality(TorusText)]
    private static partial bool Torus(Star p, double c);
}
