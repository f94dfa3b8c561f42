using NetTopologySuite.Geometries;

namespace TypedRanges.Tests;

public readonly record struct Site(double X, double Y, double Z = 0);

/// <summary>Polygons hold what NetTopologySuite's <c>Covers</c> does.</summary>
public class PolygonTests
{
    [Theory]
    [InlineData(0, 1)]
    [InlineData(5_400_000, 1)]
    [InlineData(5_400_000, 0.1)]
    [InlineData(0, 1e-3)]
    public void Points_on_edges_and_level_with_vertices_are_as_Covers_says(double offset, double unit)
    {
        var random = new Random(15);
        double At(double steps) => offset + (steps * unit);
        LinearRing Ring(params double[] steps) => new([.. steps.Chunk(2).Append(steps[..2]).Select(vertex => new Coordinate(At(vertex[0]), At(vertex[1])))]);
        var area = new MultiPolygon(
        [
            new Polygon(Ring(0, 0, 10, 0, 10, 0, 20, 0, 20, 9, 14, 3, 14, 12, 17, 20, 8, 14, 0, 20, 3, 11), [Ring(4, 4, 10, 4, 7, 10), Ring(11, 1, 11, 3, 13, 2)]),
            new Polygon(Ring(6, 5, 8, 5, 7, 7)),
            new Polygon(Ring(20, 9, 26, 12, 23, 18)),
        ]);
        Site[] sites =
        [
            .. from x in Enumerable.Range(-2, 58) from y in Enumerable.Range(-2, 46) select new Site(At(x / 2.0), At(y / 2.0), x),
            .. area.Coordinates.Zip(area.Coordinates.Skip(1)).SelectMany(edge => Enumerable.Range(0, 40).Select(_ => random.NextDouble()).Select(
                share => new Site(edge.First.X + (share * (edge.Second.X - edge.First.X)), edge.First.Y + (share * (edge.Second.Y - edge.First.Y))))),
        ];

        AssertAgrees(sites, area.ToShape(), site => area.Covers(new Point(site.X, site.Y)));
        AssertAgrees(sites, area.GetGeometryN(2).EnvelopeInternal.ToShape(), site => area.GetGeometryN(2).EnvelopeInternal.Covers(site.X, site.Y));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(70)]
    [InlineData(3000)]
    public void Rings_that_cross_themselves_and_each_other_go_by_the_even_odd_rule(int vertices)
    {
        var random = new Random(vertices);
        double[] Ring(int count)
        {
            (int x, int y) = (random.Next(40), random.Next(40));
            return [.. Enumerable.Range(0, count).SelectMany(_ => new double[] { x = Math.Clamp(x + random.Next(-4, 5), 0, 40), y = Math.Clamp(y + random.Next(-4, 5), 0, 40) }), 41, 41];
        }

        double[][] rings = [Ring(vertices), .. Enumerable.Range(0, 80).Select(_ => Ring(3))];
        Site[] sites = [.. Enumerable.Range(0, 2500).Select(_ => new Site(random.Next(-4, 170) / 4.0, random.Next(-4, 170) / 4.0))];

        AssertAgrees(sites, Shape.Polygon(rings), site => EvenOdd(rings, site));
    }

    [Theory]
    [InlineData(1e-300)]
    [InlineData(1e300)]
    public void A_polygon_may_be_of_any_size(double unit)
    {
        unit = Math.ScaleB(1, Math.ILogB(unit));
        double[][] triangle = [[0, 0, 9, 3, 3, 9]];
        Site[] sites = [.. from x in Enumerable.Range(-1, 12) from y in Enumerable.Range(-1, 12) select new Site(x * unit, y * unit)];

        AssertAgrees(sites, Shape.Polygon([[.. triangle[0].Select(value => value * unit)]]), site => EvenOdd(triangle, new(site.X / unit, site.Y / unit)));
    }

    [Fact]
    public void Awkward_points_are_in_no_polygon_and_shapes_combine()
    {
        var random = new Random(16);
        Site[] sites = [.. Enumerable.Range(0, 3000).Select(_ => new Site(random.Number(0.1), random.Number(0.1), random.Number(0)))];
        Shape square = Shape.Polygon([[-1, -1, -1, 1, 1, 1, 1, -1]]);
        static bool InSquare(double x, double y) => Math.Abs(x) <= 1 && Math.Abs(y) <= 1;

        AssertAgrees(sites, square, site => InSquare(site.X, site.Y));
        AssertAgrees(sites, square.Not().Or(Shape.HalfSpace([0, 0, 1], 0)), site => !InSquare(site.X, site.Y) || site.Z <= 0);
        AssertAgrees(sites, square.On(2, 0).And(square), site => InSquare(site.X, site.Y) && InSquare(site.Z, site.X));
        AssertAgrees(sites, Shape.Polygon([]), _ => false);
        Assert.Equal(sites.Count(site => InSquare(site.X, site.Y) && site.Z > 0), sites.ToPointIndex(s => s.X, s => s.Y, s => s.Z).Where(square).Count(s => s.Z > 0));
    }

    [Fact]
    public void A_million_edges_cost_only_the_cells_on_the_boundary()
    {
        var random = new Random(17);
        Site[] sites = [.. Enumerable.Range(0, 200_000).Select(_ => new Site((2 * random.NextDouble()) - 1, (2 * random.NextDouble()) - 1))];
        double[] circle = [.. Enumerable.Range(0, 1_000_000).Select(at => Math.SinCos(Math.Tau * at / 1e6)).SelectMany(turn => new[] { turn.Cos / 2, turn.Sin / 2 })];

        QueryStats stats = sites.ToPointIndex(s => s.X, s => s.Y).Explain(Shape.Polygon([circle]));

        Assert.Equal(sites.Count(site => double.Hypot(site.X, site.Y) <= 0.5), stats.Count);
        Assert.InRange(stats.PointsTested, 1, 8000);
    }

    [Theory]
    [InlineData("Ring 1 has 2 vertices", 0.0, 0.0, 1.0, 1.0)]
    [InlineData("Ring 1 has 2 vertices", 0.0, 0.0, 1.0, 1.0, 0.0, 0.0)]
    [InlineData("Ring 1 has 0 vertices")]
    [InlineData("odd number", 0.0, 0.0, 1.0, 1.0, 2.0, 0.0, 5.0)]
    [InlineData("NaN at its vertex 2", 0.0, 0.0, 1.0, 1.0, 2.0, double.NaN)]
    [InlineData("Give finite numbers", 0.0, 0.0, double.NegativeInfinity, 1.0, 2.0, 0.0)]
    public void A_bad_ring_is_named(string cause, params double[] ring) =>
        Assert.Contains(cause, Assert.Throws<ArgumentException>("rings", () => Shape.Polygon([[0, 0, 1, 0, 0, 1], ring])).Message);

    [Fact]
    public void Empty_geometries_hold_nothing_and_a_line_is_refused()
    {
        Assert.False(Polygon.Empty.ToShape().Contains(0, 0) || MultiPolygon.Empty.ToShape().Contains(0, 0) || new Envelope().ToShape().Contains(0, 0));
        Assert.Contains("LineString", Assert.Throws<ArgumentException>("geometry", () => new LineString([new(0, 0), new(1, 1)]).ToShape()).Message);
    }

    /// <summary>On every setup, in three coordinates; and in two, if the shape allows.</summary>
    internal static void AssertAgrees(Site[] sites, Shape shape, Func<Site, bool> predicate)
    {
        HashSet<Site> inside = [.. sites.Where(predicate)];
        Assert.Empty(sites.Where(site => shape.Contains(site.X, site.Y, site.Z) != inside.Contains(site)).Take(3));
        Subject<Site>[] subjects = [new(sites, s => s.X, s => s.Y, s => s.Z), .. shape.Dimensions == 2 ? [new Subject<Site>(sites, s => s.X, s => s.Y)] : Array.Empty<Subject<Site>>()];
        Assert.All(subjects, subject => Assert.All(subject.Indexes, index => subject.Agrees(index.Where(shape), inside.Contains)));
    }

    /// <summary>Its products are exact for small quarters.</summary>
    private static bool EvenOdd(double[][] rings, Site p)
    {
        bool isOdd = false;
        foreach (double[] ring in rings)
        {
            for (int at = 0; at < ring.Length; at += 2)
            {
                (double x0, double y0, double x1, double y1) = (ring[at], ring[at + 1], ring[(at + 2) % ring.Length], ring[(at + 3) % ring.Length]);
                double cross = ((x1 - x0) * (p.Y - y0)) - ((y1 - y0) * (p.X - x0));
                if (cross == 0 && (p.X - x0) * (p.X - x1) <= 0 && (p.Y - y0) * (p.Y - y1) <= 0)
                {
                    return true;
                }

                isOdd ^= y0 > p.Y != y1 > p.Y && cross > 0 == y1 > y0;
            }
        }

        return isOdd;
    }
}
