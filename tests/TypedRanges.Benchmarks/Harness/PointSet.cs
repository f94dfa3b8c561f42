using System.Globalization;
using System.IO.Compression;
using Microsoft.VisualBasic.FileIO;

namespace TypedRanges.Benchmarks;

/// <summary>A point. In two dimensions, Z is zero and is not indexed.</summary>
internal readonly record struct Point(double X, double Y, double Z);

internal sealed record PointSet(string Name, int Dimensions, Point[] Points)
{
    public const int LargeCount = 2_000_000;

    private static readonly (string File, string[] Columns)[] RealFiles =
    [
        ("cities15000.csv", ["lon", "lat"]), ("cities.csv", ["lon", "lat"]), ("building.csv", ["x", "y", "z"]),
        ("table-mug.csv", ["x", "y", "z"]), ("lidar-city-utm.csv.gz", ["x", "y", "z"]),
    ];

    public string Label => $"{Name}, {Points.Length:N0}";

    /// <summary>The coordinates as the C++ peers read them, in memory that never moves.</summary>
    public double[] Interleaved => field ??= Pinned([.. Points.SelectMany(p => new[] { p.X, p.Y, p.Z }.Take(Dimensions))]);

    public static PointSet Uniform(int count)
    {
        var random = new Random(1);
        return new("uniform", 3, [.. Enumerable.Range(0, count).Select(_ => new Point(random.NextDouble(), random.NextDouble(), random.NextDouble()))]);
    }

    /// <summary>Two hundred normal clusters, whose sizes range over a factor of thirty.</summary>
    public static PointSet Clustered(int count)
    {
        var random = new Random(2);
        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
        Ball[] clusters = [.. Uniform(200).Points.Select(p => new Ball(p.X, p.Y, p.Z, 0.001 * Math.Pow(30, random.NextDouble())))];
        return new("clustered", 3, [.. random.GetItems(clusters, count).Select(c => new Point(c.X + (c.Radius * Normal()), c.Y + (c.Radius * Normal()), c.Z + (c.Radius * Normal())))]);
    }

    public static IEnumerable<PointSet> All(string? folder) => ((Func<int, PointSet>[])[Uniform, Clustered]).Select(make => make(LargeCount)).Concat(Real(folder));

    /// <summary>The real sets in a folder, or none without one.</summary>
    public static IEnumerable<PointSet> Real(string? folder) =>
        folder is null ? [] : RealFiles.Select(real => Read(Path.Combine(folder, real.File), real.Columns));

    public PointIndex<Point> Index(Partitioning partitioning = Partitioning.Auto, int threads = 1)
    {
        var options = new PointIndexOptions { Partitioning = partitioning, MaxThreads = threads };
        return Dimensions == 2 ? Points.ToPointIndex(options, p => p.X, p => p.Y) : Points.ToPointIndex(options, p => p.X, p => p.Y, p => p.Z);
    }

    public LivePointIndex<Point> LiveIndex(Partitioning partitioning = Partitioning.Auto, int threads = 1)
    {
        var options = new PointIndexOptions { Partitioning = partitioning, MaxThreads = threads };
        return Dimensions == 2 ? Points.ToLivePointIndex(options, p => p.X, p => p.Y) : Points.ToLivePointIndex(options, p => p.X, p => p.Y, p => p.Z);
    }

    private static double[] Pinned(double[] values)
    {
        double[] pinned = GC.AllocateUninitializedArray<double>(values.Length, pinned: true);
        values.CopyTo(pinned, 0);
        return pinned;
    }

    private static PointSet Read(string path, string[] columns)
    {
        using Stream file = File.OpenRead(path);
        using var csv = new TextFieldParser(path.EndsWith(".gz", StringComparison.Ordinal) ? new GZipStream(file, CompressionMode.Decompress) : file) { Delimiters = [","] };
        string[] header = csv.ReadFields()!;
        int[] positions = [.. columns.Select(column => Array.IndexOf(header, column))];
        List<Point> points = [];
        while (csv.ReadFields() is { } row)
        {
            double Axis(int axis) => axis < positions.Length ? double.Parse(row[positions[axis]], CultureInfo.InvariantCulture) : 0;
            points.Add(new(Axis(0), Axis(1), Axis(2)));
        }

        return new(Path.GetFileName(path).Split('.')[0], columns.Length, [.. points]);
    }
}
