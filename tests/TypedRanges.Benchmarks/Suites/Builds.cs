namespace TypedRanges.Benchmarks;

/// <summary>Build times, selectors included, beside nanoflann's on the points as given and after a sort along a Z curve.</summary>
internal static class Builds
{
    private const int LeafSize = 24;

    public static void Run(string? dataFolder)
    {
        Table.Start(
            "Builds", "Points", "One thread", "Two threads", "nanoflann", "Z sort and nanoflann", "Lead over the faster", "Gain from two threads");
        foreach (PointSet set in PointSet.All(dataFolder).Prepend(PointSet.Uniform(20_000)).Prepend(PointSet.Uniform(1000)))
        {
            Contender Peer(bool sorts) => new($"{sorts}", 1, _ => new CppPeer(CppLibrary.Nanoflann, set, LeafSize, sorts).Dispose());
            double[] times = [.. Race.Run(new("one", 1, _ => set.Index()), new("two", 1, _ => set.Index(threads: 2)), Peer(false), Peer(true)).Values];
            Table.Row([set.Label, .. times.Select(Table.Time), Table.Ratio(Math.Min(times[2], times[3]) / times[0]), Table.Ratio(times[0] / times[1])]);
        }
    }
}
