using System.Diagnostics;
using RBush;

namespace TypedRanges.Benchmarks;

/// <summary>Changes to a live index in the plane, and its queries afterwards, beside a static index and RBush.</summary>
internal static class Live
{
    private const int Count = 1_000_000;

    public static void Run()
    {
        Point[] points = [.. PointSet.Uniform(2 * Count).Points.Select(p => p with { Z = 0 })];
        var first = new PointSet("uniform", 2, points[..Count]);
        RBushEntry[] entries = Array.ConvertAll(points, p => new RBushEntry(p));
        LivePointIndex<Point> Start(Point[] items) => items.ToLivePointIndex(new PointIndexOptions { MaxThreads = 1 }, p => p.X, p => p.Y);
        double[] times = [.. Race.Run(new("adds", 1, _ => Array.ForEach(first.Points, Start([]).Add)), new("bulk", 1, _ => first.Index())).Values];

        // RBush would take many minutes, so it does the last hundredth of the adds and the first of the changes, and its times are scaled.
        RBush<RBushEntry> bush = Loaded(entries[..^(Count + (Count / 100))]);
        double inserts = 100 * Seconds(() => Array.ForEach(entries[(Count - (Count / 100))..Count], bush.Insert));

        // Adds and removes alternate, and each remove takes a random item of those that are left.
        var random = new Random(4);
        int[] held = [.. Enumerable.Range(0, Count)];
        (int Added, int Removed)[] changes = [.. Enumerable.Range(Count, Count / 2).Select(added => (added, Interlocked.Exchange(ref held[random.Next(Count)], added)))];
        LivePointIndex<Point> live = Start(first.Points);
        double ours = Seconds(() => Array.ForEach(changes, change =>
        {
            live.Add(points[change.Added]);
            live.Remove(points[change.Removed]);
        }));
        double theirs = 100 * Seconds(() => Array.ForEach(changes[..(changes.Length / 100)], change =>
        {
            bush.Insert(entries[change.Added]);
            bush.Delete(entries[change.Removed]);
        }));

        Table.Start("Live changes", "Work", "Live index", "One bulk build", "Ratio", "RBush");
        Table.Row("A million single adds", Table.Time(times[0]), Table.Time(times[1]), Table.Ratio(times[0] / times[1]), Table.Time(inserts));
        Table.Row("A million mixed adds and removes", Table.Time(ours), "", "", Table.Time(theirs));
        Queries(live, new("uniform", 2, Array.ConvertAll(held, i => points[i])), Loaded(held.Select(i => entries[i])));
    }

    private static void Queries(LivePointIndex<Point> live, PointSet set, RBush<RBushEntry> bush)
    {
        PointIndex<Point> fresh = set.Index();
        Table.Start("Live queries", "Query", "Live index", "Fresh static index", "Ratio", "RBush");
        static void Row(string query, params Contender[] contenders)
        {
            double[] times = [.. Race.Run(contenders).Values];
            Table.Row(query, Table.Time(times[0]), Table.Time(times[1]), Table.Ratio(times[0] / times[1]), times.Length > 2 ? Table.Time(times[2]) : "");
        }

        int[] buffer = new int[Count];
        (PointSums<Point> liveSums, PointSums<Point> freshSums) = (live.Summarize(_ => 1), fresh.Summarize(_ => 1));
        foreach (int hits in (int[])[10, 1000, 20_000])
        {
            Ball[] disks = Ball.WithHits(set, fresh, hits);
            Contender Each(string name, Func<Ball, long> answer) => Contender.Each(name, disks, answer);
            Row($"Count of {hits:N0}", Each("live", d => live.Count(Ball.InPlane(d))), Each("fresh", d => fresh.Count(Ball.InPlane(d))), Each("RBush", d => RBushEntry.Count(bush, d, Ball.InPlane(d))));
            Row($"Report of {hits:N0}", Each("live", d => live.CopyIndicesTo(Ball.InPlane(d), buffer)), Each("fresh", d => fresh.CopyIndicesTo(Ball.InPlane(d), buffer)));
            Row($"Sum of {hits:N0}", Each("live", d => liveSums.TryFold(Ball.InPlane(d), out double sum) ? (long)sum : 0), Each("fresh", d => freshSums.TryFold(Ball.InPlane(d), out double sum) ? (long)sum : 0));
        }

        Contender Nearest(string name, PointQuery<Point> index) => Contender.Each(name, set.Points[..10_000], p => index.Nearest([p.X, p.Y], 10)[9].GetHashCode());
        Row("Ten nearest", Nearest("live", live), Nearest("fresh", fresh));
    }

    private static RBush<RBushEntry> Loaded(IEnumerable<RBushEntry> entries)
    {
        var bush = new RBush<RBushEntry>(16);
        bush.BulkLoad(entries);
        return bush;
    }

    private static double Seconds(Action work)
    {
        var watch = Stopwatch.StartNew();
        work();
        return watch.Elapsed.TotalSeconds;
    }
}
