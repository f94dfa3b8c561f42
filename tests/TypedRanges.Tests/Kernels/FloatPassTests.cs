using TypedRanges.Trees;

namespace TypedRanges.Tests;

/// <summary>The first pass reads floats, so these points lie closer to a boundary than a float can tell.</summary>
public partial class FloatPassTests
{
    public static TheoryData<double, double> Frames => new() { { 0, 1 }, { 300, 1 }, { -0.7, 1e-3 }, { 0, 1e-8 }, { 4e9, 1e8 } };

    [Theory]
    [MemberData(nameof(Frames))]
    public void Points_within_a_float_of_a_sphere_agree_with_the_scan(double offset, double scale)
    {
        Subject<Star> sky = Around(offset, scale, (u, v, w) =>
        {
            double length = Math.Sqrt((u * u) + (v * v) + (w * w));
            return (u / length, v / length, w / length);
        });

        sky.Agrees(Regions.Ball(offset, offset, offset, scale));
        sky.Agrees(Regions.OpenBall(offset, offset, offset, scale).Not());
        sky.Agrees(Formula.Parse<Star>("(x - c)^2 + (y - c)^2 + (z - c)^2 <= r^2", ("c", offset), ("r", scale)));
    }

    [Theory]
    [MemberData(nameof(Frames))]
    public void Points_within_a_float_of_a_flat_face_agree_with_the_scan(double offset, double scale)
    {
        Subject<Star> sky = Around(offset, scale, (u, v, w) => (w < 0 ? 0.3 : u, w < 0 ? v : 0.7 - (0.1 * Math.Abs(u)), w));

        sky.Agrees(Wedge(offset, scale));
        sky.Agrees(Wedge(offset, scale).Not());
        sky.Agrees(Level(offset + (0.3 * scale)));
    }

    [Theory]
    [MemberData(nameof(Frames))]
    public void Points_within_a_float_of_a_quotient_agree_with_the_scan(double offset, double scale) =>
        Around(offset, scale, (u, v, _) => (u, v, u * u * u / (v + 9))).Agrees(Quotient(offset, scale));

    [Theory]
    [InlineData(1e25)]
    [InlineData(1e-30)]
    [InlineData(1e60)]
    [InlineData(1e-60)]
    public void A_parameter_beyond_the_range_of_floats_agrees_with_the_scan(double factor) =>
        Assert.InRange(Sky.Uniform.Agrees(Scaled(factor)).Count, 1, Sky.Uniform.Items.Length - 1);

    [Theory]
    [InlineData("abs(z - k * (x / y)^2) <= 100000")]
    [InlineData("(z - k * (x / y)^2)^2 <= 1e10")]
    [InlineData("min(k * (x / y), z) > 1000")]
    [InlineData("max(k * (x / y), z) < -1000")]
    public void A_divisor_smaller_than_the_margin_agrees_with_the_scan(string formula)
    {
        Subject<Star> sky = Sky.Of(Enumerable.Range(0, 1000).Select(i => new Star("", 1, 0.01 + (i * 1e-6), (i - 500) * 1000.0)));

        Assert.All([0, 1e-50, 1], k => sky.Agrees(Formula.Parse<Star>(formula, ("k", k))));
    }

    /// <summary>Half the points fill a cube. The rest lie on a surface in it, moved by a billionth to a millionth of their coordinates.</summary>
    private static Subject<Star> Around(double offset, double scale, Func<double, double, double, (double, double, double)> onSurface)
    {
        var random = new Random(7);
        double Unit() => (2 * random.NextDouble()) - 1;
        Subject<Star> sky = Sky.Of(Enumerable.Range(0, 12_000).Select(i =>
        {
            (double x, double y, double z) = i % 2 == 0 ? (Unit(), Unit(), Unit()) : onSurface(Unit(), Unit(), Unit());
            double Place(double unit) => (offset + (unit * scale)) * (1 + (Unit() * random.Pick(0, 1e-9, 1e-7, 1e-6)));
            return new Star($"{i}", Place(x), Place(y), Place(z));
        }));
        Assert.IsType<NarrowTree>(sky[Partitioning.Boxes].State.Parts[0].Tree.Narrow);
        return sky;
    }

    [Inequality("max((x - c) / s - 0.3, (y - c) / s + 0.1 * abs(x - c) / s - 0.7) <= 0")]
    private static partial bool Wedge(Star p, double c, double s);

    [Inequality("x <= level")]
    private static partial bool Level(Star p, double level);

    [Inequality("(z - c) / s < ((x - c) / s)^3 / ((y - c) / s + 9)")]
    private static partial bool Quotient(Star p, double c, double s);

    [Inequality("(k * x)^2 + (k * y)^2 <= (5 * k)^2")]
    private static partial bool Scaled(Star p, double k);
}
