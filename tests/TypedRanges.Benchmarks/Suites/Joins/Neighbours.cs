namespace TypedRanges.Benchmarks;

/// <summary>The ten nearest, with their distances: of one point, and of every point.</summary>
internal static class Neighbours
{
    public static void Run(string? dataFolder)
    {
        List<string[]> single = [];
        Table.Start("Ten nearest of every point", "Points", "`NearestToEach`", "nanoflann", "Lead", "Gain from two threads");
        foreach (PointSet set in PointSet.All(dataFolder))
        {
            PointIndex<Point> index = set.Index();
            List<CppPeer> peers = CppPeer.Of(set, CppLibrary.Nanoflann);
            Ball[] balls = Ball.WithHits(set, index, 10);
            (int[] indices, double[] distances) = (new int[10], new double[10]);
            double[] times = [.. Race.Run(
            [
                Contender.Each("hits", balls, b => Square(index.NearestHits(((ReadOnlySpan<double>)[b.X, b.Y, b.Z])[..set.Dimensions], 10)[9].Value)),
                Contender.Each("copy", balls, b => Square(distances[index.CopyNearestTo(((ReadOnlySpan<double>)[b.X, b.Y, b.Z])[..set.Dimensions], indices, distances) - 1])),
                .. peers.Select(peer => peer.FindingNearest(balls)),
            ]).Values];
            single.Add([set.Label, .. times.Select(Table.Time), Table.Ratio(times[2] / times[0]), Table.Ratio(times[2] / times[1])]);

            NeighborTable? table = null;
            var ours = new Contender("ours", 1, _ => table = index.NearestToEach(10));
            double theirs = 0;
            times = [.. OneCore.Run(() => Race.Run([ours, .. peers.SkipLast(1).Select(peer => new Contender("C++", 1, _ => theirs = peer.NearestToEach()))])).Values];
            if (Math.Abs((Enumerable.Range(0, table!.Count).Sum(i => Math.Pow(table.Distances(i)[9], 2)) / theirs) - 1) > 1e-9)
            {
                throw new InvalidOperationException($"nanoflann disagrees on the neighbours of {set.Label}.");
            }

            Table.Row([set.Label, .. times.Select(Table.Time), Table.Ratio(times[1] / times[0]), Table.Ratio(times[0] / Race.Run(ours)[ours.Name])]);
            peers.ForEach(peer => peer.Dispose());
        }

        Table.Start("Ten nearest of one point", "Points", "`NearestHits`", "`CopyNearestTo`", "nanoflann", "Lead of `NearestHits`", "Lead of `CopyNearestTo`");
        single.ForEach(Table.Row);
    }

    /// <summary>As the peers answer: a float's bits.</summary>
    private static long Square(double distance) => BitConverter.SingleToInt32Bits((float)(distance * distance));
}
