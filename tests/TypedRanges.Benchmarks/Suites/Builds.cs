namespace TypedRanges.Benchmarks;

/// <summary>Build times beside nanoflann, at the leaf sizes that its queries are measured with.</summary>
internal static class Builds
{
    public static void Run(string? dataFolder)
    {
        Table.Start("Builds", "Points", "One thread", "Two threads", "nanoflann, leaves of 160", "nanoflann, leaves of 12", "Lead over the faster", "Gain from two threads");
        foreach (PointSet set in PointSet.All(dataFolder))
        {
            Contender Peer(int leafSize) => new($"{leafSize}", 1, _ => new CppPeer(CppLibrary.Nanoflann, set, leafSize).Dispose());
            double[] times = [.. Race.Run(new("one", 1, _ => set.Index()), new("two", 1, _ => set.Index(threads: 2)), Peer(CppPeer.LeafSizes[^1]), Peer(CppPeer.LeafSizes[0])).Values];
            Table.Row([set.Label, .. times.Select(Table.Time), Table.Ratio(Math.Min(times[2], times[3]) / times[0]), Table.Ratio(times[0] / times[1])]);
        }
    }
}
