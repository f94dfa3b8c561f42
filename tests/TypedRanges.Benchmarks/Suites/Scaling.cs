namespace TypedRanges.Benchmarks;

/// <summary>How the build and a count grow with the number of uniform points.</summary>
internal static class Scaling
{
    public static void Run()
    {
        Table.Start("Growth", "Points", "Build", "Build over n log₂ n", "Ball of radius 0.1", "Its work");
        int[] sizes = [100_000, 500_000, 2_000_000, 20_000_000];
        List<(double Build, double Count, double Work)> rows = [];
        foreach (int size in sizes)
        {
            PointSet set = PointSet.Uniform(size);
            PointIndex<Point> index = set.Index();
            double build = Enumerable.Range(0, size > PointSet.LargeCount ? 2 : 6).Min(_ =>
            {
                var watch = System.Diagnostics.Stopwatch.StartNew();
                set.Index();
                return watch.Elapsed.TotalSeconds;
            });
            Ball[] balls = [.. set.Points[..500].Select(p => new Ball(p.X, p.Y, p.Z, 0.1))];
            rows.Add((build, Race.Run(Contender.Each("count", balls, ball => ball.CountIn(index)))["count"], balls.Average(ball => Fit.Work(index.Explain(Ball.InSpace(ball))))));
            Table.Row($"{size:N0}", Table.Time(build), $"{build / size / Math.Log2(size) * 1e9:F1} ns", Table.Time(rows[^1].Count), $"{rows[^1].Work:N0}");
        }

        string Exponent(Func<(double Build, double Count, double Work), double> figure) => $"{Fit.Exponent(sizes.Select(n => (double)n), rows.Select(figure)):F2}";
        Table.Row("Exponent", Exponent(row => row.Build), "", Exponent(row => row.Count), Exponent(row => row.Work));
    }
}
