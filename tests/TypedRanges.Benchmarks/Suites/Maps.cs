using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index;
using NetTopologySuite.Index.HPRtree;

namespace TypedRanges.Benchmarks;

/// <summary>Polygons beside NetTopologySuite, and the globe beside LINQ.</summary>
internal static class Maps
{
    private const double EarthRadius = 6_371_008.8;
    private const double Reach = 50_000;

    public static void Run(string? dataFolder)
    {
        Polygons();
        if (PointSet.Real(dataFolder).Skip(1).FirstOrDefault() is { } cities)
        {
            Globe(cities);
        }
    }

    private static void Polygons()
    {
        PointSet set = PointSet.Uniform(1_000_000) with { Dimensions = 2 };
        PointIndex<Point> index = set.Index();
        var tree = new HPRtree<Coordinate>();
        Array.ForEach(set.Points, p => tree.Insert(new(p.X, p.X, p.Y, p.Y), new(p.X, p.Y)));
        tree.Build();
        Table.Start("Polygons", "Edges", "Hits", "Making the shape", "`Count`", "HPRtree and a locator", "Lead");
        foreach (int edges in (int[])[10, 1000, 100_000])
        {
            Polygon[] areas = [.. Enumerable.Range(0, 4).Select(seed => Coast(edges, new(seed)))];
            Shape[] shapes = Array.ConvertAll(areas, area => Shape.Polygon([[.. area.Coordinates.SelectMany(c => new[] { c.X, c.Y })]]));
            Counter[] counters = Array.ConvertAll(areas, area => new Counter(area));
            double[] ring = [.. areas[0].Coordinates.SelectMany(c => new[] { c.X, c.Y })];
            double[] times = [.. Race.Run(
                Contender.Each("ours", shapes, shape => index.Count(shape)),
                Contender.Each("theirs", counters, counter => counter.Count(tree)),
                Contender.Once("making", () => Shape.Polygon([ring]).Dimensions) with { IsCompared = false }).Values];
            Table.Row($"{edges:N0}", $"{shapes.Average(index.Count):N0}", Table.Time(times[2]), Table.Time(times[0]), Table.Time(times[1]), Table.Ratio(times[1] / times[0]));
        }
    }

    /// <summary>A ring with bays of every size, down to a few edges, that holds a tenth of the unit square.</summary>
    private static Polygon Coast(int edges, Random random)
    {
        double[] phases = [.. Enumerable.Range(1, (int)Math.Log2(edges / 2.5)).Select(_ => Math.Tau * random.NextDouble())];
        Coordinate Vertex(int at)
        {
            double angle = Math.Tau * (at % edges) / edges;
            double radius = 1 + phases.Select((phase, octave) => 0.2 * Math.Pow(0.6, octave) * Math.Sin((angle * (2 << octave)) + phase)).Sum();
            return new(radius * Math.Cos(angle), radius * Math.Sin(angle));
        }

        Coordinate[] vertices = [.. Enumerable.Range(0, edges + 1).Select(Vertex)];
        double scale = Math.Sqrt(0.1 / new Polygon(new(vertices)).Area);
        (double x, double y) = (0.3 + (0.4 * random.NextDouble()), 0.3 + (0.4 * random.NextDouble()));
        return new(new([.. vertices.Select(vertex => new Coordinate(x + (scale * vertex.X), y + (scale * vertex.Y)))]));
    }

    private static void Globe(PointSet cities)
    {
        PointIndex<Point> index = cities.Index();
        Point[] places = new Random(6).GetItems(cities.Points, 2000);
        Table.Start("The globe", "On the 135,233 cities", "Time", "Beside", "Its time", "Ratio");

        double[] times = [.. Race.Run(
            Contender.Each("ours", places, from => (long)index.NearestOnGlobe(from.X, from.Y, 10)[9].Value),
            Contender.Each("lambda", places, from => (long)index.Smallest(10, p => Haversine(from, p))[9].Value),
            Contender.Each("LINQ", places[..3], from => (long)Haversine(from, cities.Points.OrderBy(p => Haversine(from, p)).Take(10).ToArray()[9]))).Values];
        Table.Row("Ten by `NearestOnGlobe`", Table.Time(times[0]), "LINQ with a haversine", Table.Time(times[2]), $"{Table.Ratio(times[2] / times[0])} faster");
        Table.Row("Ten by `Smallest` with that haversine", Table.Time(times[1]), "The same", Table.Time(times[2]), $"{Table.Ratio(times[2] / times[1])} faster");

        times = [.. Race.Run(
            Contender.Each("circle", places, from => index.Count(Shape.GeoCircle(from.X, from.Y, Reach))),
            Contender.Each("a haversine with `Asin`", places, from => index.Count(p => Haversine(from, p) <= Reach)),
            Contender.Each("a haversine with `Atan2`", places, from => index.Count(p => ByArcTangent(from, p) <= Reach)),
            Contender.Each("the law of cosines", places, from => index.Count(p => ByCosines(from, p) <= Reach))).Values];
        foreach ((string name, double time) in ((string[])["a haversine with `Asin`", "a haversine with `Atan2`", "the law of cosines"]).Zip(times.Skip(1)))
        {
            Table.Row($"Within 50 km by {name}", Table.Time(time), "`Shape.GeoCircle`", Table.Time(times[0]), $"{Table.Ratio(time / times[0])} as long");
        }
    }

    private static double Radians(double degrees) => degrees * Math.PI / 180;

    private static double Half(Point a, Point b)
    {
        (double rise, double turn) = (Math.Sin(Radians(b.Y - a.Y) / 2), Math.Sin(Radians(b.X - a.X) / 2));
        return (rise * rise) + (Math.Cos(Radians(a.Y)) * Math.Cos(Radians(b.Y)) * turn * turn);
    }

    private static double Haversine(Point a, Point b) => 2 * EarthRadius * Math.Asin(Math.Sqrt(Half(a, b)));

    private static double ByArcTangent(Point a, Point b)
    {
        double half = Half(a, b);
        return 2 * EarthRadius * Math.Atan2(Math.Sqrt(half), Math.Sqrt(1 - half));
    }

    private static double ByCosines(Point a, Point b) => EarthRadius * Math.Acos(Math.Min(
        1, (Math.Sin(Radians(a.Y)) * Math.Sin(Radians(b.Y))) + (Math.Cos(Radians(a.Y)) * Math.Cos(Radians(b.Y)) * Math.Cos(Radians(b.X - a.X)))));

    /// <summary>Counts through a visitor, so that the tree makes no list.</summary>
    private sealed class Counter(Polygon area) : IItemVisitor<Coordinate>
    {
        private readonly IndexedPointInAreaLocator _locator = new(area);
        private int _count;

        public int Count(HPRtree<Coordinate> tree)
        {
            _count = 0;
            tree.Query(area.EnvelopeInternal, this);
            return _count;
        }

        public void VisitItem(Coordinate item) => _count += _locator.Locate(item) == Location.Exterior ? 0 : 1;
    }
}
