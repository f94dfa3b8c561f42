namespace TypedRanges.Benchmarks;

/// <summary>Ball counts and ball reports beside the C++ kd-trees.</summary>
internal static class Balls
{
    public static void Run(string? dataFolder, string? plotFolder)
    {
        (List<string[]> counts, List<string[]> reports) = ([], []);
        List<Panel> panels = [];
        foreach (PointSet set in PointSet.All(dataFolder))
        {
            PointIndex<Point> index = set.Index();
            var scan = new VectorScan(set);
            int[] buffer = new int[set.Points.Length];
            List<CppPeer> peers = CppPeer.Of(set, CppLibrary.Nanoflann, CppLibrary.Cgal, CppLibrary.CgalWithIndices);
            int[] sizes = [.. ((int[])[10, 1000, 20_000, 200_000]).Where(hits => hits <= set.Points.Length / 2)];
            List<double[]> curves = [];
            foreach (int hits in sizes)
            {
                Ball[] balls = Ball.WithHits(set, index, hits);
                string[] Row(double[] times) => [set.Label, $"{hits:N0}", .. times.Select(Table.Time), Table.Ratio(Math.Min(times[1], times[2]) / times[0])];
                curves.Add([.. Race.Run(
                [
                    Contender.Each("ours", balls, ball => ball.CountIn(index)),
                    .. peers.Where(peer => peer.Library != CppLibrary.CgalWithIndices).Select(peer => peer.Searching(balls, null)),
                    Contender.Each("scan", balls[..5], ball => scan.Count(ball)),
                    Contender.Each("LINQ", balls[..2], ball => set.Points.Count(p => Ball.InSpace(p, ball))),
                ]).Values]);
                counts.Add(Row(curves[^1]));
                reports.Add(Row([.. Race.Run(
                [
                    Contender.Each("ours", balls, ball => ball.ReportIn(index, buffer)),
                    .. peers.Where(peer => peer.Library != CppLibrary.Cgal).Select(peer => peer.Searching(balls, buffer)),
                ]).Values]));
            }

            panels.Add(new(set.Label, [.. sizes.Select(hits => (double)hits)], [.. ((string[])["TypedRanges", "nanoflann", "CGAL", "Vector scan"]).Select((name, i) => (name, curves.Select(times => times[i] * 1e6).ToArray()))]));
            peers.ForEach(peer => peer.Dispose());
        }

        Table.Start("Ball counts", "Points", "Hits", "TypedRanges", "nanoflann", "CGAL", "Vector scan", "LINQ", "Lead over the faster C++");
        counts.ForEach(Table.Row);
        Table.Start("Ball reports", "Points", "Hits", "TypedRanges", "nanoflann", "CGAL", "Lead over the faster C++");
        reports.ForEach(Table.Row);
        if (plotFolder is not null)
        {
            Charts.LogLog(Path.Combine(plotFolder, "balls.png"), "hits", "µs for a count", panels[..2]);
        }
    }
}
