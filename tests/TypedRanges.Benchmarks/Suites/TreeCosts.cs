namespace TypedRanges.Benchmarks;

/// <summary>What each tree costs beside <see cref="Partitioning.Boxes"/>, on points and ranges that boxes suit.</summary>
internal static class TreeCosts
{
    private static readonly int[] Hits = [10, 1000, 20_000];

    public static void Run(string? dataFolder)
    {
        Table.Start("Time as a multiple of the box tree's", ["Points", "Tree", "Build", .. Hits.Select(hits => $"Balls of {hits:N0}")]);
        foreach (PointSet set in PointSet.Real(dataFolder).Prepend(PointSet.Uniform(1_000_000)))
        {
            Partitioning[] trees = set.Name == "uniform" ? Enum.GetValues<Partitioning>() : [Partitioning.Auto, Partitioning.Boxes];
            Dictionary<Partitioning, PointIndex<Point>> indexes = [];
            List<Dictionary<string, double>> columns = [Race.Run([.. trees.Select(tree => new Contender($"{tree}", 1, _ => indexes[tree] = set.Index(tree)))])];
            foreach (Ball[] balls in Hits.Select(hits => Ball.WithHits(set, indexes[Partitioning.Boxes], hits)))
            {
                columns.Add(Race.Run([.. indexes.Select(index => Contender.Each($"{index.Key}", balls, ball => ball.CountIn(index.Value)))]));
            }

            foreach (Partitioning tree in trees.Except([Partitioning.Boxes]))
            {
                Table.Row([set.Label, $"`{tree}`", .. columns.Select(times => Table.Ratio(times[$"{tree}"] / times[nameof(Partitioning.Boxes)]))]);
            }
        }
    }
}
