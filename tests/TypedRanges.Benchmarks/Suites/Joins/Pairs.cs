namespace TypedRanges.Benchmarks;

/// <summary>Joins within one index. Every time is for one core, but for the gain from two threads.</summary>
internal static class Pairs
{
    public static void Count(string? dataFolder)
    {
        Table.Start(
            "Counting pairs", "Points", "`LongCount`", "nanoflann", "Cell list", "SciPy", "Lead over nanoflann or SciPy", "Lead over the cell list", "Gain from two threads");
        foreach (PointSet set in Sets(dataFolder))
        {
            PointIndex<Point> index = set.Index();
            double radius = RadiusFor(set, index, neighbours: 30);
            List<CppPeer> peers = [.. CppPeer.LeafSizes.SkipLast(1).Select(size => new CppPeer(CppLibrary.Nanoflann, set, size)), new(set, radius)];
            var ours = Contender.Once("ours", () => Within(index, radius).LongCount());
            double[] times =
            [
                .. OneCore.Run(() => Race.Run([ours, .. peers.Select(peer => peer.CountingPairs(radius))])).Values,
                SciPy.CountPairs(set, [radius], [Within(index, radius).LongCount()]),
            ];
            double[] ratios = [Math.Min(times[1], times[3]) / times[0], times[2] / times[0], times[0] / Race.Run(ours)[ours.Name]];
            Table.Row([set.Label, .. times.Select(Table.Time), .. ratios.Select(Table.Ratio)]);
            peers.ForEach(peer => peer.Dispose());
        }
    }

    public static void Histograms(string? dataFolder)
    {
        Table.Start("Histograms", "Points", "`Histogram`", "SciPy", "Lead", "Gain from two threads");
        foreach (PointSet set in Sets(dataFolder))
        {
            PointIndex<Point> index = set.Index();
            double radius = RadiusFor(set, index, neighbours: 1000);
            double[] radii = [.. Enumerable.Range(1, 20).Select(bin => radius * bin / 20)];
            double[] edges = [0, .. radii.Select(r => r * r)];
            long[] bins = [];
            var ours = new Contender("ours", 1, _ => bins = set.Dimensions == 2
                ? Within(index, radius).Histogram((a, b) => InPlane(a, b), edges)
                : Within(index, radius).Histogram((a, b) => InSpace(a, b), edges));
            double time = OneCore.Run(() => Race.Run(ours))[ours.Name];
            double theirs = SciPy.CountPairs(set, radii, bins.Select((_, bin) => bins.Take(bin + 1).Sum()));
            Table.Row(set.Label, Table.Time(time), Table.Time(theirs), Table.Ratio(theirs / time), Table.Ratio(time / Race.Run(ours)[ours.Name]));
        }
    }

    /// <summary>Other predicates and other calls, each with about as many pairs as the plain count.</summary>
    public static void Others()
    {
        var set = PointSet.Uniform(PointSet.LargeCount);
        PointIndex<Point> index = set.Index();
        double radius = RadiusFor(set, index, neighbours: 30);
        var random = new Random(3);

        // The mean cube of a sum of two such radii is the cube of the fixed one.
        PointIndex<Ball> spheres = set.Points.Select(p => new Ball(p.X, p.Y, p.Z, radius * 0.4807 * (0.5 + random.NextDouble())))
            .ToPointIndex(s => s.X, s => s.Y, s => s.Z, s => s.Radius);
        PairFormula<Point, Point> formula = Formula.ParsePair<Point, Point>("(a.x - b.x)^2 + (a.y - b.y)^2 + (a.z - b.z)^2 <= r^2", ("r", radius));
        long Visit()
        {
            long count = 0;
            Within(index, radius).ForEachIndex((_, _) => count++);
            return count;
        }

        (string Name, Func<long> Count)[] joins =
        [
            ("`LongCount` within a radius", () => Within(index, radius).LongCount()),
            ("The same as a parsed formula", () => index.Pairs(formula).LongCount()),
            ("Spheres that touch, whose radii vary threefold", () => spheres.Pairs((a, b) => Touch(a, b)).LongCount()),
            ("A periodic box", () => index.Pairs((a, b) => Periodic(a.X, b.X) + Periodic(a.Y, b.Y) + Periodic(a.Z, b.Z) <= radius * radius).LongCount()),
            ("`CountEach`", () => Within(index, radius).CountEach().Sum() / 2),
            ("`Components`", () => Within(index, radius).Components().Index().Count(label => label.Item == label.Index)),
            ("`ForEachIndex`", Visit),
            ("`foreach`", () => Within(index, radius).Count()),
        ];
        Contender[] contenders = [.. joins.Select(join => Contender.Once(join.Name, join.Count) with { IsCompared = false })];
        (Dictionary<string, double> one, Dictionary<string, double> all) = (OneCore.Run(() => Race.Run(contenders)), Race.Run(contenders));
        Table.Start("Other joins", "Join", "Pairs, or groups", "Time", "Over the first's", "Gain from two threads");
        foreach ((string name, Func<long> count) in joins)
        {
            Table.Row(name, $"{count():N0}", Table.Time(one[name]), Table.Ratio(one[name] / one[joins[0].Name]), Table.Ratio(one[name] / all[name]));
        }
    }

    private static IEnumerable<PointSet> Sets(string? dataFolder) => PointSet.Real(dataFolder).Prepend(PointSet.Uniform(PointSet.LargeCount));

    /// <summary>The search leaves a radius that is no round number, so no pair lies on the boundary, where the peers' rules differ.</summary>
    private static double RadiusFor(PointSet set, PointIndex<Point> index, int neighbours) => Ball.WithHits(set, index, neighbours + 1)[0].Radius;

    private static PairQuery<Point, Point> Within(PointIndex<Point> index, double r) =>
        index.Coordinates.Count == 2 ? index.Pairs((a, b) => InPlane(a, b) <= r * r) : index.Pairs((a, b) => InSpace(a, b) <= r * r);

    private static double InPlane(Point a, Point b) => ((a.X - b.X) * (a.X - b.X)) + ((a.Y - b.Y) * (a.Y - b.Y));

    private static double InSpace(Point a, Point b) => InPlane(a, b) + ((a.Z - b.Z) * (a.Z - b.Z));

    private static bool Touch(Ball a, Ball b) =>
        ((a.X - b.X) * (a.X - b.X)) + ((a.Y - b.Y) * (a.Y - b.Y)) + ((a.Z - b.Z) * (a.Z - b.Z)) <= (a.Radius + b.Radius) * (a.Radius + b.Radius);

    private static double Periodic(double a, double b)
    {
        double d = Math.Abs(a - b);
        d = Math.Min(d, 1 - d);
        return d * d;
    }
}
