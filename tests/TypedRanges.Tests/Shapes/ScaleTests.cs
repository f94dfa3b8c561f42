namespace TypedRanges.Tests;

/// <summary>A power of two changes no digit, so scaling the points and the question by one must change no answer.</summary>
public class ScaleTests
{
    [Theory]
    [InlineData(-900)]
    [InlineData(-560)]
    [InlineData(-200)]
    [InlineData(200)]
    [InlineData(560)]
    [InlineData(900)]
    public void Shapes_and_neighbours_last_as_far_as_doubles_do(int exponent)
    {
        int[] expected = Answers(1);

        Assert.All(expected[..11], count => Assert.InRange(count, 1, 2999));
        Assert.Equal(expected, Answers(Math.ScaleB(1, exponent)));
    }

    [Theory]
    [InlineData(1e-90, 1e90)]
    [InlineData(1e90, 1e-90)]
    [InlineData(1, 1e200)]
    [InlineData(1, 1e-200)]
    public void A_cone_may_be_very_flat_or_very_thin(double height, double radius)
    {
        (double X, double Y)[] items = [(0, height / 2), (0.4 * radius, height / 2), (0.6 * radius, height / 2), (9 * radius, height / 2)];

        Assert.Equal(items[..2], items.ToPointIndex(p => p.X, p => p.Y).Where(Shape.Cone([0, 0], [0, height], radius)).Order());
    }

    private static int[] Answers(double s)
    {
        (int Id, double X, double Y, double Z)[] items = [.. Sky.Uniform.Items.Take(3000).Select((p, i) => (i, p.X * s, p.Y * s, p.Z * s))];
        var index = items.ToPointIndex(p => p.X, p => p.Y, p => p.Z);
        (double[] a, double[] b, double[] sizes) = ([s, 2 * s, -3 * s], [-4 * s, 7 * s, 5 * s], [2 * s, 3 * s, 4 * s]);
        double[][] axes = [[s, s, 0], [-s, s, 0], [0, 0, s]];
        Shape[] shapes =
        [
            Shape.Ball(a, 3 * s), Shape.Ball([items[0].X, items[0].Y, items[0].Z], 0), Shape.Shell(a, 2 * s, 5 * s),
            Shape.Shell(a, 9 * s, double.PositiveInfinity), Shape.Capsule(a, b, 2 * s), Shape.Cylinder(a, b, 2 * s), Shape.Cone(a, b, 3 * s),
            Shape.Torus(a, b, 5 * s, 2 * s), Shape.Ellipsoid(a, axes, sizes), Shape.OrientedBox(a, axes, sizes),
            Shape.Simplex(a, b, sizes, [-9 * s, -9 * s, 0]),
        ];
        return [.. index.CountEach(shapes), .. index.Nearest(a, 20).Concat(index.Nearest(a, 9, 1.5 * s)).Select(p => p.Id)];
    }
}
