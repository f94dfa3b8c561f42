using System.Diagnostics;
using System.Globalization;
using Ransac;
using TypedRanges;

const int Candidates = 2000;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
var random = new Random(1);
Point[] points;
double tolerance, maxRadius;
try
{
    points = args.Length > 0 ? Scan.Load(args[0]) : Scan.MadeUp(random);
    tolerance = args.Length > 1 ? double.Parse(args[1], CultureInfo.InvariantCulture) : 0.005;
    maxRadius = args.Length > 2 ? double.Parse(args[2], CultureInfo.InvariantCulture) : 0.1;
}
catch (Exception error) when (error is IOException or FormatException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}

Point Any(Point[] from) => from[random.Next(from.Length)];

Console.WriteLine($"{points.Length:N0} points");
if (Best(points, () => Plane.Through(Any(points), Any(points), Any(points)), plane => double.IsFinite(plane.Normal.X), plane => Inliers.OfPlane(plane, tolerance)) is not { } floor)
{
    Console.Error.WriteLine("The points span no plane.");
    return 1;
}

// A mug stands on its table, and a pipe runs along a wall or across it, so the plane suggests the axis.
Point[] rest = [.. points.Where(Inliers.OfPlane(floor, 3 * tolerance).Not().Contains)];
PointIndex<Point> neighbours = rest.ToPointIndex(p => p.X, p => p.Y, p => p.Z);
Cylinder DrawCylinder()
{
    Point first = Any(rest);
    Point[] near = [first, .. neighbours.Where(Inliers.OfBall(first, maxRadius))];
    Point along = Any(near) - first;
    Point axis = random.Next(2) == 0 ? floor.Normal : (along - along.Dot(floor.Normal) * floor.Normal).Unit();
    return Cylinder.Through(axis, first, Any(near), Any(near));
}

if (Best(rest, DrawCylinder, cylinder => cylinder.Radius <= maxRadius, cylinder => Inliers.OfCylinder(cylinder, tolerance)) is null)
{
    Console.WriteLine($"No cylinder has a radius of at most {maxRadius}.");
}

return 0;

TModel? Best<TModel, TRange>(Point[] cloud, Func<TModel> draw, Func<TModel, bool> isValid, Func<TModel, TRange> inliers)
    where TModel : struct
    where TRange : IRange<Point>
{
    TModel[] models = [.. Enumerable.Range(0, cloud.Length < 3 ? 0 : 10 * Candidates).Select(_ => draw()).Where(isValid).Take(Candidates)];
    if (models.Length == 0)
    {
        return null;
    }

    Partitioning[] trees = [Partitioning.Auto, Partitioning.Boxes];
    PointIndex<Point>[] indexes = [.. trees.Select(tree => cloud.ToPointIndex(new PointIndexOptions { Partitioning = tree }, p => p.X, p => p.Y, p => p.Z))];
    TRange[] ranges = [.. models.Select(inliers)];
    int[] counts = [];

    // The trees take turns, and each one's best time counts, so that neither pays for the JIT.
    double[] times = [double.MaxValue, double.MaxValue];
    for (long first = Stopwatch.GetTimestamp(); Stopwatch.GetElapsedTime(first).TotalSeconds < 1;)
    {
        foreach ((int tree, PointIndex<Point> index) in indexes.Index())
        {
            long start = Stopwatch.GetTimestamp();
            counts = Array.ConvertAll(ranges, index.Count);
            times[tree] = Math.Min(times[tree], Stopwatch.GetElapsedTime(start).TotalMicroseconds / ranges.Length);
        }
    }

    TModel best = models[Array.IndexOf(counts, counts.Max())];
    Console.WriteLine($"Of {models.Length:N0} candidates, {best} has the most inliers: {counts.Max():N0} of {cloud.Length:N0} points.");
    foreach ((int tree, PointIndex<Point> index) in indexes.Index())
    {
        Console.WriteLine($"  {trees[tree],-5}  {times[tree]:F1} µs a count, testing {ranges.Average(range => index.Explain(range).PointsTested):N0} points");
    }

    return best;
}
