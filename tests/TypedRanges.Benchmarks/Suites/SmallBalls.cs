namespace TypedRanges.Benchmarks;

/// <summary>Many counts of about ten hits: in a loop, through <c>CountEach</c>, and in a loop over each C++ kd-tree.</summary>
internal static class SmallBalls
{
    private const int Queries = 100_000;

    public static void Run(string? dataFolder)
    {
        Table.Start("Many small balls", "Points", "A loop of `Count`", "`CountEach`", "The faster C++", "Lead of the loop", "Lead of `CountEach`", "On all cores");
        foreach (PointSet set in PointSet.All(dataFolder))
        {
            PointIndex<Point> index = set.Index();
            double radius = Ball.WithHits(set, index, 10)[0].Radius;
            Ball[] balls = [.. new Random(5).GetItems(set.Points, Queries).Select(p => new Ball(p.X, p.Y, p.Z, radius))];
            List<CppPeer> peers = CppPeer.Of(set, CppLibrary.Nanoflann, CppLibrary.Cgal);
            Contender batch = set.Dimensions == 2 ? Batch(index, Array.ConvertAll(balls, Ball.InPlane)) : Batch(index, Array.ConvertAll(balls, Ball.InSpace));
            double[] times = [.. OneCore.Run(() => Race.Run(
            [
                Contender.Each("loop", balls, ball => ball.CountIn(index)),
                batch,
                .. peers.Select(peer => peer.Searching(balls, null) with { Name = "C++" }),
            ])).Values];
            double[] ours = [times[0], times[1], Race.Run(batch)[batch.Name]];
            Table.Row([set.Label, .. times.Select(Table.Time), .. ours.Select(time => Table.Ratio(times[2] / time))]);
            peers.ForEach(peer => peer.Dispose());
        }
    }

    private static Contender Batch<TRange>(PointIndex<Point> index, TRange[] ranges)
        where TRange : IRange<Point> => new("batch", ranges.Length, answers =>
        {
            int[] counts = index.CountEach(ranges);
            for (int i = 0; i < counts.Length; i++)
            {
                answers[i] = counts[i];
            }
        });
}
