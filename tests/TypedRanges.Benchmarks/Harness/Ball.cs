namespace TypedRanges.Benchmarks;

/// <summary>A query, laid out as the C++ peers read it.</summary>
internal readonly partial record struct Ball(double X, double Y, double Z, double Radius)
{
    [Inequality("(x - ball.x)^2 + (y - ball.y)^2 + (z - ball.z)^2 <= ball.radius^2")]
    public static partial bool InSpace(Point p, Ball ball);

    [Inequality("(x - ball.x)^2 + (y - ball.y)^2 <= ball.radius^2")]
    public static partial bool InPlane(Point p, Ball ball);

    /// <summary>
    /// Balls of one radius around random points of the set, with a given mean count. There are enough of them to
    /// range over the whole set, so that a batch does not just replay what is in the cache.
    /// </summary>
    public static Ball[] WithHits(PointSet set, PointIndex<Point> index, int hits)
    {
        var random = new Random(hits);
        Point[] centres = [.. Enumerable.Range(0, Math.Clamp(5_000_000 / hits, 100, 10_000)).Select(_ => set.Points[random.Next(set.Points.Length)])];
        Ball[] Around(IEnumerable<Point> points, double radius) => [.. points.Select(p => new Ball(p.X, p.Y, p.Z, radius))];

        // The search leaves a radius that is no round number, so no point lies on a boundary, where the peers' rules differ.
        (double low, double high) = (1e-9, 1e9);
        for (int step = 0; step < 14; step++)
        {
            double middle = Math.Sqrt(low * high);
            (low, high) = Around(centres.Take(500), middle).Average(ball => ball.CountIn(index)) < hits ? (middle, high) : (low, middle);
        }

        return Around(centres, high);
    }

    public int ReportIn(PointIndex<Point> index, int[] buffer) =>
        index.Coordinates.Count == 2 ? index.CopyIndicesTo(InPlane(this), buffer) : index.CopyIndicesTo(InSpace(this), buffer);

    public int CountIn(PointIndex<Point> index) => index.Coordinates.Count == 2 ? index.Count(InPlane(this)) : index.Count(InSpace(this));
}
