// Prints, in seconds: a new process's first build, its first count, and its warm counts of about 10, 1,000 and 20,000 hits,
// for a declared range and then for a formula. The last number is the sum of the answers.
using System.Diagnostics;
using System.Globalization;
using TypedRanges;

var random = new Random(1);
Point[] points = [.. Enumerable.Range(0, 2_000_000).Select(_ => new Point(random.NextDouble(), random.NextDouble(), random.NextDouble()))];
var watch = Stopwatch.StartNew();
PointIndex<Point> index = points.ToPointIndex(new PointIndexOptions { MaxThreads = 1 }, p => p.X, p => p.Y, p => p.Z);
List<double> figures = [watch.Elapsed.TotalSeconds];
long answers = 0;

double Time(int queries, double radius, Func<Point, double, int> count)
{
    watch.Restart();
    foreach (Point centre in points.AsSpan(0, queries))
    {
        answers += count(centre, radius);
    }

    return watch.Elapsed.TotalSeconds / queries;
}

Formula<Point> formula = Formula.Parse<Point>("(x - a)^2 + (y - b)^2 + (z - c)^2 <= r^2", ("a", 0), ("b", 0), ("c", 0), ("r", 0));
int Declared(Point centre, double radius) => index.Count(Point.Within(centre, radius));
int Parsed(Point centre, double radius) => index.Count(formula.With(("a", centre.X), ("b", centre.Y), ("c", centre.Z), ("r", radius)));

figures.Add(Time(1, 0.05, Declared));
foreach (Func<Point, double, int> count in (Func<Point, double, int>[])[Declared, Parsed])
{
    foreach ((int queries, double radius) in ((int, double)[])[(10_000, 0.0103), (5000, 0.05), (500, 0.141)])
    {
        figures.Add(Enumerable.Range(0, 20).Min(_ => Time(queries, radius, count)));
    }
}

Console.WriteLine(string.Join(' ', figures.Append(answers).Select(figure => figure.ToString(CultureInfo.InvariantCulture))));

internal readonly partial record struct Point(double X, double Y, double Z)
{
    [Inequality("(x - c.x)^2 + (y - c.y)^2 + (z - c.z)^2 <= r^2")]
    public static partial bool Within(Point p, Point c, double r);
}
