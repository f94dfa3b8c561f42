using System.Numerics;

namespace TypedRanges.Tests;

public class ShapeTests
{
    private static readonly double[][] Turned = [[3, 4, 0], [-4, 3, 0], [0, 0, 2]];

    /// <summary>Whole numbers, so that many points are on a boundary, and the plain tests below are exact.</summary>
    private static readonly Subject<Star> Lattice = Sky.Of(Enumerable.Range(0, 9261).Select(i => new Star("", (i % 21) - 10, (i / 21 % 21) - 10, (i / 441) - 10)));

    private static readonly Dictionary<string, (Shape Shape, Func<double, double, double, bool> Plain)> Shapes = new()
    {
        ["ball"] = (Shape.Ball([1, 0, 0], 5), (x, y, z) => ((x - 1) * (x - 1)) + (y * y) + (z * z) <= 25),
        ["shell"] = (Shape.Shell([0, 0, 0], 3, 5), (x, y, z) => (x * x) + (y * y) + (z * z) is >= 9 and <= 25),
        ["box"] = (Shape.Box([-1, 2, double.NegativeInfinity], [3, 2, 4]), (x, y, z) => x is >= -1 and <= 3 && y == 2 && z <= 4),
        ["oriented box"] = (Shape.OrientedBox([1, 0, 0], Turned, [4.1, 1.1, 2]), (x, y, z) => Math.Abs((3 * (x - 1)) + (4 * y)) <= 20 && Math.Abs((3 * y) - (4 * (x - 1))) <= 5 && Math.Abs(z) <= 2),
        ["half-space"] = (Shape.HalfSpace([1, 2, -3], -25), (x, y, z) => x + (2 * y) - (3 * z) <= -25),
        ["slab"] = (Shape.Slab([1, 1, 0], 12, 14), (x, y, _) => x + y is >= 12 and <= 14),
        ["simplex"] = (Shape.Simplex([1, 1, 1], [7, 1, 1], [1, 4, 1], [1, 1, 3]), (x, y, z) => x >= 1 && y >= 1 && z >= 1 && x + (2 * y) + (3 * z) <= 12),
        ["polytope"] = (Shape.Polytope([.. Enumerable.Range(0, 800).Select(i => (new double[] { 1 - (i & 2), 1 - (i & 4) / 2, 1 - (2 * (i & 1)) }, 5.0 + (i / 8)))]), (x, y, z) => Math.Abs(x) + Math.Abs(y) + Math.Abs(z) <= 5),
        ["ellipsoid"] = (Shape.Ellipsoid([0, 0, 0], Turned, [6.1, 2.1, 3.1]), (x, y, z) => Math.Pow(((3 * x) + (4 * y)) / 30.5, 2) + Math.Pow(((3 * y) - (4 * x)) / 10.5, 2) + Math.Pow(z / 3.1, 2) <= 1),
        ["capsule"] = (Shape.Capsule([0, 0, -2], [0, 0, 3], 5), (x, y, z) => (x * x) + (y * y) + Math.Pow(z - Math.Clamp(z, -2, 3), 2) <= 25),
        ["cylinder"] = (Shape.Cylinder([0, -2, 0], [0, 5, 0], 5), (x, y, z) => (x * x) + (z * z) <= 25 && y is >= -2 and <= 5),
        ["diagonal cylinder"] = (Shape.Cylinder([-3, -3, -3], [4, 4, 4], 2.1), (x, y, z) => x + y + z is >= -9 and <= 12 && (x * x) + (y * y) + (z * z) - (Math.Pow(x + y + z, 2) / 3) <= 4.41),
        ["cone"] = (Shape.Cone([0, 0, 7], [0, 0, 0], 5), (x, y, z) => z is >= 0 and <= 7 && 49 * ((x * x) + (y * y)) <= 25 * (7 - z) * (7 - z)),
        ["torus"] = (Shape.Torus([0, 0, 0], [0, 0, 3], 5, 2), (x, y, z) => Math.Pow((x * x) + (y * y) + (z * z) + 21, 2) <= 100 * ((x * x) + (y * y))),
        ["frustum"] = (Shape.Frustum(Matrix4x4.CreatePerspective(2, 1, 1, 5)), (x, y, z) => z is <= -1 and >= -5 && Math.Abs(x) <= -z && Math.Abs(2 * y) <= -z),
        ["endless frustum"] = (Shape.Frustum(Matrix4x4.CreateTranslation(0, 0, -3) * Matrix4x4.CreatePerspective(1, 1, 2, float.PositiveInfinity)), (x, y, z) => z <= 1 && Math.Abs(4 * x) <= 3 - z && Math.Abs(4 * y) <= 3 - z),
        ["combination"] = (Shape.Ball([0, 0, 0], 5).And(Shape.HalfSpace([1, 0, 0], 0).Not()).Or(Shape.Ball([9, 9, 9], 0)), (x, y, z) => ((x * x) + (y * y) + (z * z) <= 25 && x > 0) || (x, y, z) == (9, 9, 9)),
    };

    public static TheoryData<string> Names => [.. Shapes.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_shape_holds_its_boundary_and_prunes(string name)
    {
        (Shape shape, Func<double, double, double, bool> plain) = Shapes[name];

        Assert.All(Lattice.Indexes, index => Assert.InRange(Lattice.Agrees(index.Where(shape), s => plain(s.X, s.Y, s.Z)).PointsTested, 1, 4600));
        Assert.All(Sky.Hostile.Indexes, index => Sky.Hostile.Agrees(index.Where(shape), s => shape.Contains(s.X, s.Y, s.Z)));
    }

    [Fact]
    public void Every_query_takes_a_shape()
    {
        PointIndex<Star> index = Lattice[Partitioning.Auto];
        var ball = Shape.Ball([0, 0, 0], 1);

        Assert.Equal((7, true, 7, 7), (index.Count(ball), index.Any(ball), index.Explain(ball).Count, index.CopyIndicesTo(ball, [])));
        Assert.Equal((true, 7), (index.Summarize(s => s.Mass, (a, b) => a + b).TryFold(ball, out double mass), mass));
    }

    [Fact]
    public void A_shape_takes_the_indexs_coordinates_in_order_and_combines_with_ranges()
    {
        var flat = new Subject<Star>(Sky.Hostile.Items, s => s.Z, s => s.X);
        var disk = Shape.Ball([1, 0], 1);
        Regions.BallRange ball = Regions.Ball(0, 0, 0, 1.5);

        flat.Agrees(flat[Partitioning.Auto].Where(disk.And(ball)), s => disk.Contains(s.Z, s.X) && ball.Contains(s));
        flat.Agrees(flat[Partitioning.Auto].Where(ball.Not().Or(disk).Not()), s => !disk.Contains(s.Z, s.X) && ball.Contains(s));
        Assert.Contains("takes its meaning from an index", Assert.Throws<InvalidOperationException>(() => disk.And(ball).Contains(default)).Message);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(8)]
    public void Shapes_work_in_any_dimension_and_hold_the_points_that_define_them(int dimensions)
    {
        var random = new Random(dimensions);
        double[][] vertices = [.. Enumerable.Range(0, dimensions + 1).Select(_ => Enumerable.Range(0, dimensions).Select(_ => random.NextDouble()).ToArray())];
        double[] middle = [.. Enumerable.Range(0, dimensions).Select(axis => vertices.Average(vertex => vertex[axis]))];
        double[] far = Array.ConvertAll(middle, x => x + 2);

        Assert.All([middle, .. vertices], vertex => Assert.True(Shape.Simplex(vertices).Contains(vertex)));
        Assert.All(
            [Shape.Simplex(vertices), Shape.Capsule(vertices[0], vertices[1], 0), Shape.Cylinder(vertices[0], vertices[1], 1e-9), Shape.Cone(vertices[0], vertices[1], 1e-9)],
            shape => Assert.Equal((true, true, false), (shape.Contains(vertices[0]), shape.Contains(vertices[1]), shape.Contains(far))));
    }

    [Fact]
    public void Wrong_arguments_say_what_to_change()
    {
        static void Refused(string advice, Func<object> act) => Assert.Contains(advice, Assert.ThrowsAny<ArgumentException>(act).Message);

        Refused("Ball has 2 dimensions, but the index has 3", () => Lattice[Partitioning.Auto].Count(Shape.Ball([0, 0], 1)));
        Refused("but 3 are needed", () => Shape.Torus([0, 0], [0, 1], 2, 1));
        Refused("but 2 are needed", () => Shape.Ball([0, 0], 1).Or(Shape.Ball([0], 1)));
        Refused("but 1 to 8 are needed", () => Shape.Ball(new double[9], 1));
        Refused("from zero up", () => Shape.Ball([0], -1));
        Refused("Give finite", () => Shape.Ball([double.NaN], 1));
        Refused("at least 'innerRadius'", () => Shape.Shell([0], 2, 1));
        Refused("at least 'min'", () => Shape.Box([1], [0]));
        Refused("no direction", () => Shape.Cylinder([1, 1], [1, 1], 1));
        Refused("no direction", () => Shape.HalfSpace([0, 0], 1));
        Refused("not perpendicular", () => Shape.OrientedBox([0, 0], [[1, 0], [1, 1]], [1, 1]));
        Refused("in one plane", () => Shape.Simplex([0, 0], [1, 1], [2, 2]));
        Refused("from -90 to 90", () => Shape.GeoCircle(0, 91, 1));
    }
}
