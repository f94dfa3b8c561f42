namespace TypedRanges.Tests;

public class CorridorTests
{
    [Theory]
    [InlineData(1, 5, 0, 1)]
    [InlineData(2, 0, 0, 1)]
    [InlineData(9, 5, 5_400_000, 1)]
    [InlineData(400, 2, 0, 1e-200)]
    [InlineData(400, 5, 0, 1e200)]
    public void Whole_numbers_on_the_boundary_are_inside(int vertices, int radius, double offset, double unit)
    {
        var random = new Random(vertices);
        unit = Math.ScaleB(1, Math.ILogB(unit));
        (int x, int y) = (30, 30);
        (int X, int Y)[] line = [.. Enumerable.Range(0, vertices).Select(_ => (x += random.Pick(-4, -3, 0, 3, 4), y += random.Pick(-4, -3, 0, 3, 4)))];
        Site[] sites = [.. from a in Enumerable.Range(0, 60) from b in Enumerable.Range(0, 60) select new Site(offset + (a * unit), offset + (b * unit), a)];
        Shape corridor = Shape.Corridor([.. line.SelectMany(vertex => new[] { offset + (vertex.X * unit), offset + (vertex.Y * unit) })], radius * unit);

        PolygonTests.AssertAgrees(
            sites, corridor, site => line.Zip(line.Skip(1).Append(line[^1])).Any(edge => IsNear(edge.First, edge.Second, (site.X - offset) / unit, (site.Y - offset) / unit, radius)));
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(double.PositiveInfinity)]
    public void Cells_agree_with_their_points_whatever_those_are(double radius)
    {
        var random = new Random(18);
        Site[] sites = [.. Enumerable.Range(0, 4000).Select(_ => new Site(random.Number(0.03), random.Number(0.03)))];
        Shape corridor = Shape.Corridor([-1.5, -1, 0.1, 0.2, 0.1, 1.3, 1.7, 1.3], radius);

        PolygonTests.AssertAgrees(sites, corridor, site => corridor.Contains(site.X, site.Y));
        Assert.Equal((true, radius > 1, false), (corridor.Contains(0.3, 1), corridor.Contains(1e9, 0), corridor.Contains(double.NaN, 0)));
    }

    [Theory]
    [InlineData(1e-3, double.MaxValue)]
    [InlineData(1e-200, 1e200)]
    public void Far_points_do_not_hide_the_near_ones_in_their_cells(double unit, double far)
    {
        var random = new Random(21);
        double Draw() => random.Next(50) == 0 ? far : 10 * unit * random.NextDouble();
        Site[] sites = [.. Enumerable.Range(0, 2000).Select(_ => new Site(Draw(), Draw()))];

        PolygonTests.AssertAgrees(sites, Shape.Corridor([10 * unit, 0, 10 * unit, 10 * unit], unit), site => site.Y < far && Math.Abs(site.X - (10 * unit)) <= unit);
    }

    [Fact]
    public void An_edge_may_be_longer_than_the_greatest_double()
    {
        Site[] sites = [.. from x in Enumerable.Range(-17, 35) from y in Enumerable.Range(-17, 35) select new Site(x * 1e307, y * 1e307)];

        PolygonTests.AssertAgrees(sites, Shape.Corridor([double.MinValue, 0, double.MaxValue, 0], 2.5e307), site => Math.Abs(site.Y) < 2.5e307);
    }

    [Fact]
    public void A_wide_corridor_takes_whole_cells()
    {
        var random = new Random(19);
        PointIndex<Site> index = Enumerable.Range(0, 200_000).Select(_ => new Site(random.NextDouble(), random.NextDouble())).ToPointIndex(s => s.X, s => s.Y);

        QueryStats stats = index.Explain(Shape.Corridor([.. Enumerable.Range(0, 5000).SelectMany(at => new[] { at / 5000.0, 0.5 + (0.1 * Math.Sin(at / 500.0)) })], 0.2));

        Assert.InRange(stats.PointsTested, 1, stats.Count / 4);
    }

    [Fact]
    public void Bad_arguments_name_their_cause()
    {
        Assert.Contains("no vertex", Assert.Throws<ArgumentException>("polyline", () => Shape.Corridor([], 1)).Message);
        Assert.Contains("odd", Assert.Throws<ArgumentException>("polyline", () => Shape.Corridor([0, 0, 1], 1)).Message);
        Assert.Contains("NaN", Assert.Throws<ArgumentException>("polyline", () => Shape.Corridor([0, double.NaN], 1)).Message);
        Assert.Throws<ArgumentOutOfRangeException>("radius", () => Shape.Corridor([0, 0], -1));
    }

    /// <summary>In exact fractions: the foot of the perpendicular is a share along the edge.</summary>
    private static bool IsNear((int X, int Y) a, (int X, int Y) b, double x, double y, int radius)
    {
        (long dx, long dy, long px, long py) = (b.X - a.X, b.Y - a.Y, (long)x - a.X, (long)y - a.Y);
        long whole = Math.Max((dx * dx) + (dy * dy), 1);
        long share = Math.Clamp((px * dx) + (py * dy), 0, whole);
        (long gapX, long gapY) = ((px * whole) - (share * dx), (py * whole) - (share * dy));
        return (gapX * gapX) + (gapY * gapY) <= radius * radius * whole * whole;
    }
}
