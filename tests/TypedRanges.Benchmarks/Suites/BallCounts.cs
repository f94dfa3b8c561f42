namespace TypedRanges.Benchmarks;

/// <summary>Ball counts beside the C++ kd-trees and the scans.</summary>
internal static class BallCounts
{
    public static void Run(string? dataFolder)
    {
        Table.Start("Ball counts", "Points", "Hits", "TypedRanges", "nanoflann", "CGAL", "Vector scan", "LINQ", "Lead over the faster C++");
        foreach (PointSet set in PointSet.Real(dataFolder).Prepend(PointSet.Uniform(PointSet.LargeCount)))
        {
            PointIndex<Point> index = set.Index();
            var scan = new VectorScan(set);
            List<CppPeer> peers = [.. Enum.GetValues<CppLibrary>().SelectMany(_ => CppPeer.LeafSizes, (library, leafSize) => new CppPeer(library, set, leafSize))];
            foreach (int hits in ((int[])[10, 1000, 20_000, 200_000]).Where(hits => hits <= set.Points.Length / 2))
            {
                Ball[] balls = Ball.WithHits(set, index, hits);
                int[] counts = new int[balls.Length];
                Dictionary<string, double> times = Race.Run(
                [
                    Contender.Each("ours", balls, ball => ball.CountIn(index)),
                    .. peers.Select(peer => new Contender(peer.Library.ToString(), balls.Length, answers =>
                    {
                        peer.Count(balls, counts);
                        for (int i = 0; i < counts.Length; i++)
                        {
                            answers[i] = counts[i];
                        }
                    })),
                    Contender.Each("scan", balls[..20], ball => scan.Count(ball)),
                    Contender.Each("LINQ", balls[..5], ball => set.Points.Count(p => Ball.InSpace(p, ball))),
                ]);

                Table.Row(
                [
                    $"{set.Name}, {set.Points.Length:N0}",
                    $"{counts.Average():N0}",
                    .. times.Values.Select(Table.Time),
                    Table.Ratio(Math.Min(times[nameof(CppLibrary.Nanoflann)], times[nameof(CppLibrary.Cgal)]) / times["ours"]),
                ]);
            }

            peers.ForEach(peer => peer.Dispose());
        }
    }
}
