namespace TypedRanges.Benchmarks;

/// <summary>Each kind of query and of index, with a ball that is not a declared range passed directly; and enumeration beside LINQ.</summary>
internal static class Verbs
{
    public static void Run()
    {
        PointSet set = PointSet.Uniform(PointSet.LargeCount);
        PointIndex<Point> index = set.Index();
        Ball[][] sizes = [.. Spellings.Sizes.Select(hits => Ball.WithHits(set, index, hits))];
        void Row(string name, Func<Ball, long> way, Func<Ball, long> declared) => Twins.Compare(name, sizes, way, declared);

        int[] buffer = new int[100_000];
        PointSums<Point> sums = index.Summarize(_ => 1);
        PointSummary<Point, int> folds = index.Summarize(_ => 1, (a, b) => a + b);
        Table.Start("Other queries and indexes", ["Query", .. Spellings.Sizes.Select(hits => $"{hits:N0} hits")]);
        Row("`Where(range).Any()`", b => index.Where(Ball.InSpace(b)).Any() ? 1 : 0, b => index.Any(Ball.InSpace(b)) ? 1 : 0);
        Row("`Any(formula)`", b => index.Any(Parsed(b)) ? 1 : 0, b => index.Any(Ball.InSpace(b)) ? 1 : 0);
        Row("`CopyIndicesTo(formula)`", b => index.CopyIndicesTo(Parsed(b), buffer), b => index.CopyIndicesTo(Ball.InSpace(b), buffer));

        // The JIT inlines one delegate into Sum, so two of them would favour one side.
        Func<Point, int> one = _ => 1;
        Row("Enumerating a formula", b => index.Where(Parsed(b)).Sum(one), b => index.Where(Ball.InSpace(b)).Sum(one));
        Row("Sum over a formula", b => Sum(sums, Parsed(b)), b => Sum(sums, Ball.InSpace(b)));
        Row("Fold over a formula", b => folds.TryFold(Parsed(b), out int n) ? n : 0, b => folds.TryFold(Ball.InSpace(b), out int n) ? n : 0);

        LivePointIndex<Point> live = set.Points[..^100_000].ToLivePointIndex(p => p.X, p => p.Y, p => p.Z);
        Array.ForEach(set.Points[^100_000..], live.Add);
        Array.ForEach(set.Points[..50_000], p => live.Remove(p));
        string file = Path.GetTempFileName();
        index.Save(file);
        using (MappedPointIndex<Point> mapped = PointIndex.Open<Point>(file))
        {
            foreach ((string kind, PointQuery<Point> other) in ((string, PointQuery<Point>)[])[("Live", live), ("Mapped", mapped)])
            {
                Row($"{kind}: `Where(range).Count()`", b => other.Where(Ball.InSpace(b)).Count(), b => other.Count(Ball.InSpace(b)));
                Row($"{kind}: `Count(formula)`", b => other.Count(Parsed(b)), b => other.Count(Ball.InSpace(b)));
            }

            Broad([.. set.Points], index, mapped);
        }

        File.Delete(file);
    }

    private static void Broad(List<Point> list, PointIndex<Point> index, PointIndex<Point> mapped)
    {
        Table.Start("Enumerating a broad query", "Query", "Share of the points", "In memory", "Mapped", "LINQ on the list");
        foreach (double limit in (double[])[1, 2])
        {
            // Several queries to a round share out the collections, and the page faults that follow them.
            double[] limits = [.. Enumerable.Repeat(limit, 6)];
            void Row(string name, Func<PointIndex<Point>, double, long> ours, Func<double, long> linq)
            {
                Dictionary<string, double> times = Race.Run(
                    Contender.Each("memory", limits, k => ours(index, k)),
                    Contender.Each("mapped", limits, k => ours(mapped, k)),
                    Contender.Each("LINQ", limits, linq));
                Table.Row([name, $"{list.Average(p => p.X + p.Y < limit ? 1 : 0):P0}", .. times.Values.Select(Table.Time)]);
            }

            Row(
                "`Sum`",
                (ours, k) => ours.Where(p => p.X + p.Y < k).Sum(p => (long)(1000 * p.Z)),
                k => list.Where(p => p.X + p.Y < k).Sum(p => (long)(1000 * p.Z)));
            Row("`ToList`", (ours, k) => ours.Where(p => p.X + p.Y < k).ToList().Count, k => list.Where(p => p.X + p.Y < k).ToList().Count);
            Row(
                "`Take(10)`",
                (ours, k) => ours.Where(p => p.X + p.Y < k).Take(10).Sum(_ => 1),
                k => list.Where(p => p.X + p.Y < k).Take(10).Sum(_ => 1));
        }
    }

    private static Formula<Point> Parsed(Ball b) => Spellings.Parsed.With(("a", b.X), ("b", b.Y), ("c", b.Z), ("r", b.Radius));

    private static long Sum<TRange>(PointSums<Point> sums, TRange range)
        where TRange : IRange<Point> => sums.TryFold(range, out double sum) ? (long)sum : 0;
}
