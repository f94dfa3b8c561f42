namespace TypedRanges.Benchmarks;

/// <summary>One ball count, written in each way that the library takes.</summary>
internal static class Lambdas
{
    public static void Run()
    {
        Table.Start("Ways to write a range", "Hits", "Declared", "Shape", "Lambda", "Query syntax", "Parsed formula", "Formula over declared");
        PointSet set = PointSet.Uniform(PointSet.LargeCount);
        PointIndex<Point> index = set.Index();
        Formula<Point> formula = Formula.Parse<Point>("(x - a)^2 + (y - b)^2 + (z - c)^2 <= r^2", ("a", 0), ("b", 0), ("c", 0), ("r", 0));
        foreach (int hits in (int[])[10, 1000, 20_000, 200_000])
        {
            Ball[] balls = Ball.WithHits(set, index, hits);
            Dictionary<string, double> times = Race.Run(
                Contender.Each("declared", balls, ball => index.Count(Ball.InSpace(ball))),
                Contender.Each("shape", balls, ball => index.Count(Shape.Ball([ball.X, ball.Y, ball.Z], ball.Radius))),
                Contender.Each("lambda", balls, ball =>
                {
                    (double x, double y, double z, double r) = ball;
                    return index.Count(p => (p.X - x) * (p.X - x) + (p.Y - y) * (p.Y - y) + (p.Z - z) * (p.Z - z) <= r * r);
                }),
                Contender.Each("query", balls, ball =>
                {
                    (double x, double y, double z, double r) = ball;
                    return (from p in index where (p.X - x) * (p.X - x) + (p.Y - y) * (p.Y - y) + (p.Z - z) * (p.Z - z) <= r * r select p).Count();
                }),
                Contender.Each("formula", balls, ball => index.Count(formula.With(("a", ball.X), ("b", ball.Y), ("c", ball.Z), ("r", ball.Radius)))));
            Table.Row([$"{hits:N0}", .. times.Values.Select(Table.Time), Table.Ratio(times["formula"] / times["declared"])]);
        }
    }
}
