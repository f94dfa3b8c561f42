using System.Diagnostics;

namespace TypedRanges.Benchmarks;

/// <summary>Fifty million points, once. The peak is the whole process's, so run this suite alone.</summary>
internal static class Large
{
    public static void Run()
    {
        PointSet set = PointSet.Uniform(50_000_000);
        var watch = Stopwatch.StartNew();
        PointIndex<Point> index = set.Index(threads: Environment.ProcessorCount);
        double build = watch.Elapsed.TotalSeconds;
        double peak = Process.GetCurrentProcess().PeakWorkingSet64;
        Ball[] balls = Ball.WithHits(set, index, 20_000);
        double[] times = [.. Race.Run(Contender.Each("ours", balls, ball => ball.CountIn(index)), Contender.Each("LINQ", balls[..1], ball => set.Points.Count(p => Ball.InSpace(p, ball)))).Values];
        Table.Start("Fifty million points", "Build", "The source array", "Peak memory, with it", "Ball count, 20,000 hits", "LINQ");
        Table.Row(Table.Time(build), $"{set.Points.Length * 24.0 / 1e9:F1} GB", $"{peak / 1e9:F1} GB", Table.Time(times[0]), Table.Time(times[1]));
    }
}
