namespace TypedRanges.Benchmarks;

/// <summary>How the build, the memory and a count grow with the number of uniform points.</summary>
internal static class Scaling
{
    public static void Run()
    {
        Table.Start("Growth", "Points", "Build", "Build over n log₂ n", "Memory kept", "Allocated while building", "Ball of radius 0.1", "Its work");
        int[] sizes = [100_000, 500_000, 2_000_000, 20_000_000];
        List<(double Build, double Count, double Work)> rows = [];
        foreach (int size in sizes)
        {
            PointSet set = PointSet.Uniform(size);
            (long before, long allocatedBefore) = (GC.GetTotalMemory(forceFullCollection: true), GC.GetTotalAllocatedBytes(precise: true));
            PointIndex<Point> index = set.Index();

            // A point is its coordinates, so taking one off leaves out the index's copy of the items.
            double raw = size * 3.0 * sizeof(double);
            (double allocated, double kept) = (((GC.GetTotalAllocatedBytes(precise: true) - allocatedBefore) / raw) - 1, ((GC.GetTotalMemory(forceFullCollection: true) - before) / raw) - 1);
            double build = Enumerable.Range(0, size > PointSet.LargeCount ? 2 : 6).Min(_ =>
            {
                var watch = System.Diagnostics.Stopwatch.StartNew();
                set.Index();
                return watch.Elapsed.TotalSeconds;
            });
            Ball[] balls = [.. set.Points[..500].Select(p => new Ball(p.X, p.Y, p.Z, 0.1))];
            rows.Add((build, Race.Run(Contender.Each("count", balls, ball => ball.CountIn(index)))["count"], balls.Average(ball => Fit.Work(index.Explain(Ball.InSpace(ball))))));
            Table.Row($"{size:N0}", Table.Time(build), $"{build / size / Math.Log2(size) * 1e9:F1} ns", Table.Ratio(kept), Table.Ratio(allocated), Table.Time(rows[^1].Count), $"{rows[^1].Work:N0}");
        }

        string Exponent(Func<(double Build, double Count, double Work), double> figure) => $"{Fit.Exponent(sizes.Select(n => (double)n), rows.Select(figure)):F2}";
        Table.Row("Exponent", Exponent(row => row.Build), "", "", "", Exponent(row => row.Count), Exponent(row => row.Work));
    }
}
