namespace TypedRanges.Benchmarks;

/// <summary>Build times beside the C++ kd-trees, each at the leaf size that builds fastest.</summary>
internal static class Builds
{
    public static void Run(string? dataFolder)
    {
        Table.Start("Builds", "Points", "TypedRanges", "nanoflann", "CGAL", "Lead over nanoflann");
        foreach (PointSet set in PointSet.Real(dataFolder).Prepend(PointSet.Uniform(PointSet.LargeCount)))
        {
            Dictionary<string, double> times = Race.Run(
            [
                new("ours", 1, _ => set.Index()),
                .. Enum.GetValues<CppLibrary>().Select(library => new Contender(library.ToString(), 1, _ => new CppPeer(library, set, CppPeer.LeafSizes[^1]).Dispose())),
            ]);
            Table.Row([$"{set.Name}, {set.Points.Length:N0}", .. times.Values.Select(Table.Time), Table.Ratio(times[nameof(CppLibrary.Nanoflann)] / times["ours"])]);
        }
    }
}
