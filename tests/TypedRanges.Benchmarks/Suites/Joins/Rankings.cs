using System.Linq.Expressions;

namespace TypedRanges.Benchmarks;

/// <summary>The ten smallest by a lambda, on the uniform points.</summary>
internal static class Rankings
{
    public static void Run()
    {
        var set = PointSet.Uniform(PointSet.LargeCount);
        PointIndex<Point> index = set.Index();
        Ball[] balls = Ball.WithHits(set, index, 10);
        Table.Start("Rankings", "The ten nearest to", "`Smallest`", "Beside", "Its time", "Ratio");

        double[] times = [.. Race.Run(
            Contender.Each("lambda", balls, b => ToPoint(index, b.X, b.Y, b.Z)),
            Contender.Each("hits", balls, b => index.NearestHits([b.X, b.Y, b.Z], 10)[9].Index),
            Contender.Each("tree", balls, b => TreeFor(b.X, b.Y, b.Z).Parameters.Count) with { IsCompared = false }).Values];
        Table.Row("A point, less the lambda's tree", Table.Time(times[0] - times[2]), "`NearestHits`", Table.Time(times[1]), $"{Table.Ratio((times[0] - times[2]) / times[1])} as long");

        Ball[] few = balls[..100];
        long Scan(Func<Point, double> value) => BitConverter.DoubleToInt64Bits(value(set.Points.OrderBy(value).Take(10).Last(_ => true)));
        static long Last(IReadOnlyList<Hit<Point>> hits) => BitConverter.DoubleToInt64Bits(hits[9].Value);
        Row("A ray", Contender.Each("ours", few, b => Last(index.Smallest(10, p => ToRay(p, b)))), Contender.Each("LINQ", few[..2], b => Scan(p => ToRay(p, b))));
        Row("A torus", Contender.Each("ours", few, b => Last(index.Smallest(10, p => ToTorus(p, b)))), Contender.Each("LINQ", few[..2], b => Scan(p => ToTorus(p, b))));
    }

    private static void Row(string name, Contender ours, Contender linq)
    {
        double[] times = [.. Race.Run(ours, linq).Values];
        Table.Row(name, Table.Time(times[0]), "`OrderBy` and `Take`", Table.Time(times[1]), $"{Table.Ratio(times[1] / times[0])} faster");
    }

    private static int ToPoint(PointIndex<Point> index, double x, double y, double z) =>
        index.Smallest(10, p => ((p.X - x) * (p.X - x)) + ((p.Y - y) * (p.Y - y)) + ((p.Z - z) * (p.Z - z)))[9].Index;

    private static Expression<Func<Point, double>> TreeFor(double x, double y, double z) =>
        p => ((p.X - x) * (p.X - x)) + ((p.Y - y) * (p.Y - y)) + ((p.Z - z) * (p.Z - z));

    /// <summary>The squared distance to a ray that starts at a ball's centre.</summary>
    private static double ToRay(Point p, Ball start)
    {
        (double x, double y, double z) = (p.X - start.X, p.Y - start.Y, p.Z - start.Z);
        double along = Math.Max(0, (0.48 * x) + (0.6 * y) + (0.64 * z));
        return (x * x) + (y * y) + (z * z) - (along * along);
    }

    /// <summary>The distance to the surface of a torus of radii 0.3 and 0.1, whose centre is near the cube's.</summary>
    private static double ToTorus(Point p, Ball shift)
    {
        (double x, double y, double z) = (p.X - (0.45 + (shift.X / 10)), p.Y - (0.45 + (shift.Y / 10)), p.Z - (0.45 + (shift.Z / 10)));
        double across = Math.Sqrt((x * x) + (y * y)) - 0.3;
        return Math.Abs(Math.Sqrt((across * across) + (z * z)) - 0.1);
    }
}
