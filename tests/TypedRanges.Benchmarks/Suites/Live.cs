using System.Diagnostics;
using RBush;

namespace TypedRanges.Benchmarks;

/// <summary>Changes to a live index in the plane, and its queries afterwards, beside a static index and RBush.</summary>
internal static class Live
{
    private const int Count = 1_000_000;

    /// <summary>A query's time depends on how long ago the trees were merged, so it is measured at moments some changes apart.</summary>
    private const int Moments = 5;
    private const int Gap = 24_713;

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
        (int Added, int Removed)[] changes = [.. Enumerable.Range(Count, (Count / 2) + (Moments * Gap)).Select(added => (added, Interlocked.Exchange(ref held[random.Next(Count)], added)))];
        LivePointIndex<Point> live = Start(first.Points);
        void Change((int Added, int Removed) change)
        {
            live.Add(points[change.Added]);
            live.Remove(points[change.Removed]);
        }

        double ours = Seconds(() => Array.ForEach(changes[..(Count / 2)], Change));
        double theirs = 100 * Seconds(() => Array.ForEach(changes[..(Count / 200)], change =>
        {
            bush.Insert(entries[change.Added]);
            bush.Delete(entries[change.Removed]);
        }));

        Table.Start("Live changes", "Work", "Live index", "One bulk build", "Ratio", "RBush");
        Table.Row("A million single adds", Table.Time(times[0]), Table.Time(times[1]), Table.Ratio(times[0] / times[1]), Table.Time(inserts));
        Table.Row("A million mixed adds and removes", Table.Time(ours), "", "", Table.Time(theirs));

        List<(string Query, double[] Times)> rows = [];
        foreach ((int Added, int Removed)[] further in changes[(Count / 2)..].Chunk(Gap))
        {
            rows.AddRange(Queries(live, new("uniform", 2, live.ToArray()), hasPeer: rows.Count == 0));
            Array.ForEach(further, Change);
        }

        Table.Start("Live queries", "Query", "Live index", "Fresh static index", "Ratio", "At the best moment", "At the worst", "RBush");
        foreach (IGrouping<string, double[]> row in rows.GroupBy(row => row.Query, row => row.Times))
        {
            double[] ratios = [.. row.Select(each => each[0] / each[1])];
            Table.Row(
                row.Key, Table.Time(row.Average(each => each[0])), Table.Time(row.Average(each => each[1])), Table.Ratio(ratios.Average()),
                Table.Ratio(ratios.Min()), Table.Ratio(ratios.Max()), row.First() is [_, _, var peer] ? Table.Time(peer) : "");
        }
    }

    private static List<(string Query, double[] Times)> Queries(LivePointIndex<Point> live, PointSet set, bool hasPeer)
    {
        PointIndex<Point> fresh = set.Index();
        RBush<RBushEntry>? bush = hasPeer ? Loaded(set.Points.Select(p => new RBushEntry(p))) : null;
        List<(string, double[])> rows = [];
        void Row(string query, params Contender[] contenders) => rows.Add((query, [.. Race.Run(contenders).Values]));

        int[] buffer = new int[Count];
        (PointSums<Point> liveSums, PointSums<Point> freshSums) = (live.Summarize(_ => 1), fresh.Summarize(_ => 1));
        foreach (int hits in (int[])[10, 1000, 20_000])
        {
            Ball[] disks = Ball.WithHits(set, fresh, hits);
            Contender Each(string name, Func<Ball, long> answer) => Contender.Each(name, disks, answer);
            Contender Count(string name, PointQuery<Point> index) => Each(name, d => index.Count(Ball.InPlane(d)));
            Contender Report(string name, PointQuery<Point> index) => Each(name, d => index.CopyIndicesTo(Ball.InPlane(d), buffer));
            Contender Sum(string name, PointSums<Point> sums) => Each(name, d => sums.TryFold(Ball.InPlane(d), out double sum) ? (long)sum : 0);
            Contender[] peers = bush is null ? [] : [Each("RBush", d => RBushEntry.Count(bush, d, Ball.InPlane(d)))];
            Row($"Count of {hits:N0}", [Count("live", live), Count("fresh", fresh), .. peers]);
            Row($"Report of {hits:N0}", Report("live", live), Report("fresh", fresh));
            Row($"Sum of {hits:N0}", Sum("live", liveSums), Sum("fresh", freshSums));
        }

        Point[] targets = new Random(5).GetItems(set.Points, 10_000);
        Contender Nearest(string name, PointQuery<Point> index) => Contender.Each(name, targets, p => index.Nearest([p.X, p.Y], 10)[9].GetHashCode());
        Row("Ten nearest", Nearest("live", live), Nearest("fresh", fresh));
        return rows;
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
