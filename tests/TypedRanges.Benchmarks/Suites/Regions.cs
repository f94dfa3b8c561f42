using System.Numerics;
using System.Runtime.Intrinsics;
using DuckDB.NET.Data;

namespace TypedRanges.Benchmarks;

/// <summary>Ranges that no kd-tree offers, sums, batches, and a range that prunes nothing.</summary>
internal static partial class Regions
{
    private const string ConeText = "0 <= z - c.z and z - c.z <= 0.35 and (x - c.x)^2 + (y - c.y)^2 <= 0.223 * (z - c.z)^2";
    private const string FrustumText = "0.05 <= z - c.z and z - c.z <= 0.35 and abs(x - c.x) <= 0.5 * (z - c.z) and abs(y - c.y) <= 0.35 * (z - c.z)";
    private const string PipeText = "3 * ((x - c.x) - (y - c.y))^2 + ((x - c.x) + (y - c.y) - 2 * (z - c.z))^2 <= 0.0133";

    public static void Run()
    {
        PointSet set = PointSet.Uniform(PointSet.LargeCount);
        PointIndex<Point> index = set.Index();
        Point[] centres = [.. set.Points[..100].Select(p => new Point(0.4 + (0.2 * p.X), 0.4 + (0.2 * p.Y), 0.4 + (0.2 * p.Z)))];
        Shapes(set, index, centres);

        Table.Start("Other work", "Work", "TypedRanges", "Beside", "Its time", "Ratio");
        static void Compare(string work, string beside, Contender ours, Contender other)
        {
            double[] times = [.. Race.Run(ours, other).Values];
            Table.Row(work, Table.Time(times[0]), beside, Table.Time(times[1]), times[0] < times[1] ? $"{Table.Ratio(times[1] / times[0])} faster" : $"{Table.Ratio(times[0] / times[1])} as long");
        }

        var scan = new VectorScan(set);
        Compare("A quartic torus, 1% of the points", "Vector scan", Contender.Each("ours", centres, c => index.Count(Torus(c, 0.2, 0.05))), Contender.Each("scan", centres[..5], c => scan.CountTorus(c, 0.2, 0.05)));

        // Weights of one make a sum comparable with a count.
        (PointSums<Point> sums, PointSummary<Point, double> folds) = (index.Summarize(_ => 1), index.Summarize(_ => 1.0, (a, b) => a + b));
        foreach (int hits in (int[])[10, 1000, 20_000, 200_000])
        {
            Ball[] balls = Ball.WithHits(set, index, hits);
            var count = Contender.Each("count", balls, ball => index.Count(Ball.InSpace(ball)));
            Compare($"Sum of {hits:N0} hits", "Count", Contender.Each("sum", balls, ball => sums.TryFold(Ball.InSpace(ball), out double sum) ? (long)sum : 0), count);
            Compare("The same through a delegate", "Count", Contender.Each("fold", balls, ball => folds.TryFold(Ball.InSpace(ball), out double sum) ? (long)sum : 0), count);
        }

        Ball.InSpaceRange[] batch = [.. Ball.WithHits(set, index, 1000).Select(Ball.InSpace)];
        Compare("`CountEach`, 1,000 hits each", "One core", new("batch", batch.Length, answers => Array.ConvertAll(index.CountEach(batch), n => (long)n).CopyTo(answers, 0)), Contender.Each("one", batch, range => index.Count(range)));

        var random = new Random(3);
        double[][] rows = [.. Enumerable.Range(0, 1_000_000).Select(_ => Enumerable.Range(0, 8).Select(_ => random.Between(-1, 1)).ToArray())];
        double[][] columns = [.. Enumerable.Range(0, 8).Select(axis => Array.ConvertAll(rows, row => row[axis]))];
        PointIndex<double[]> wide = rows.ToPointIndex(p => p[0], p => p[1], p => p[2], p => p[3], p => p[4], p => p[5], p => p[6], p => p[7]);
        QueryStats stats = wide.Explain(Saddle(0));
        Compare($"8 dimensions, {stats.PointsTested / 1e6:P0} of the points tested", "Vector scan", Contender.Each("ours", [0.0, 0.01], k => wide.Count(Saddle(k))), Contender.Each("scan", [0.0, 0.01], k => ScanSaddle(columns, k)));
    }

    private static void Shapes(PointSet set, PointIndex<Point> index, Point[] centres)
    {
        using var database = new DuckDBConnection("DataSource=:memory:");
        database.Open();
        object? Execute(string sql)
        {
            using DuckDBCommand command = database.CreateCommand();
            command.CommandText = sql;
            return command.ExecuteScalar();
        }

        Execute("SET threads = 1; CREATE TABLE points (x DOUBLE, y DOUBLE, z DOUBLE)");
        using (DuckDBAppender appender = database.CreateAppender("points"))
        {
            Array.ForEach(set.Points, p => appender.CreateRow().AppendValue(p.X).AppendValue(p.Y).AppendValue(p.Z).EndRow());
        }

        Table.Start("Cones, frustums and pipes", "Range", "Share of the points", "TypedRanges", "LINQ", "DuckDB", "Lead over LINQ", "Lead over DuckDB");
        void Measure<TRange>(string name, string text, Func<Point, TRange> create, Func<Point, long> linq)
            where TRange : IRange<Point>
        {
            // DuckDB's ^ calls pow, so each square is written as a product.
            string where = Square().Replace(text, "($1 * $1)");
            long Sql(Point c) => (long)Execute($"SELECT count(*) FROM points WHERE {where.Replace("c.x", $"{c.X:E16}").Replace("c.y", $"{c.Y:E16}").Replace("c.z", $"{c.Z:E16}")}")!;
            double[] times = [.. Race.Run(Contender.Each("ours", centres, c => index.Count(create(c))), Contender.Each("LINQ", centres[..3], linq), Contender.Each("DuckDB", centres[..3], Sql)).Values];
            Table.Row([name, $"{centres.Average(c => index.Count(create(c))) / set.Points.Length:P1}", .. times.Select(Table.Time), Table.Ratio(times[1] / times[0]), Table.Ratio(times[2] / times[0])]);
        }

        Measure("Cone", ConeText, Cone, c => set.Points.Count(p => Cone(p, c)));
        Measure("Frustum", FrustumText, Frustum, c => set.Points.Count(p => Frustum(p, c)));
        Measure("Thin diagonal cylinder", PipeText, Pipe, c => set.Points.Count(p => Pipe(p, c)));
    }

    private static int ScanSaddle(double[][] columns, double k)
    {
        (double[] a, double[] b, double[] c, double[] d, double[] e, double[] f, double[] g, double[] h) = (columns[0], columns[1], columns[2], columns[3], columns[4], columns[5], columns[6], columns[7]);
        int hits = 0;
        for (nuint i = 0; i < (nuint)a.Length; i += (nuint)Vector512<double>.Count)
        {
            Vector512<double> sum = (Vector512.LoadUnsafe(ref a[0], i) * Vector512.LoadUnsafe(ref b[0], i)) + (Vector512.LoadUnsafe(ref c[0], i) * Vector512.LoadUnsafe(ref d[0], i))
                + (Vector512.LoadUnsafe(ref e[0], i) * Vector512.LoadUnsafe(ref f[0], i)) + (Vector512.LoadUnsafe(ref g[0], i) * Vector512.LoadUnsafe(ref h[0], i));
            hits += BitOperations.PopCount(Vector512.LessThan(Vector512.Abs(sum - Vector512.Create(k)), Vector512.Create(0.5)).ExtractMostSignificantBits());
        }

        return hits;
    }

    [System.Text.RegularExpressions.GeneratedRegex(@"(\((?:[^()]|\([^()]*\))*\))\^2")]
    private static partial System.Text.RegularExpressions.Regex Square();

    [Inequality(ConeText)]
    private static partial bool Cone(Point p, Point c);

    [Inequality(FrustumText)]
    private static partial bool Frustum(Point p, Point c);

    [Inequality(PipeText)]
    private static partial bool Pipe(Point p, Point c);

    [Inequality("abs(p[0] * p[1] + p[2] * p[3] + p[4] * p[5] + p[6] * p[7] - k) < 0.5")]
    private static partial bool Saddle(double[] p, double k);

    [GeneratedRange]
    private static bool Torus(Point p, Point c, double major, double minor)
    {
        (double x, double y, double z) = (p.X - c.X, p.Y - c.Y, p.Z - c.Z);
        double ring = (x * x) + (y * y);
        double s = ring + (z * z) + (major * major) - (minor * minor);
        return s * s <= 4 * major * major * ring;
    }
}
