namespace TypedRanges.Tests;

/// <summary>Makes the same random changes to a live index and to a plain list.</summary>
public class ModelTests
{
    public static TheoryData<int> SetupNumbers => [.. Enumerable.Range(0, Setups.All.Count)];

    [Theory]
    [MemberData(nameof(SetupNumbers))]
    public void Every_query_agrees_with_a_list_after_any_changes(int setup)
    {
        var random = new Random(setup);
        List<Star> added = [.. Sky.Generate(random.Pick(0, 5000), r => r.Number(0.005), setup)];
        List<Star> model = [.. added];
        LivePointIndex<Star> live = added.ToLivePointIndex(Setups.All[setup], s => s.X, s => s.Y, s => s.Z);
        var view = new View(live, live.Summarize(s => s.Mass, Math.Max), live.Summarize(s => s.Mass));
        List<(View View, Star[] Items)> snapshots = [];
        Star Fresh() => model.Count > 0 && random.Next(10) == 0 ? random.Pick(model) : new($"{added.Count}", random.Number(0.005), random.Number(0), random.Number(0), random.Next(1000));
        for (int step = 0; step < 60; step++)
        {
            Star[] batch = [.. Enumerable.Range(0, random.Pick(1, 3, 40, 300, 2500)).Select(_ => Fresh())];
            switch (random.Next(4))
            {
                case 0:
                    Array.ForEach(batch, live.Add);
                    (model, added) = ([.. model, .. batch], [.. added, .. batch]);
                    break;
                case 1:
                    live.AddRange(batch, cancellationToken: TestContext.Current.CancellationToken);
                    (model, added) = ([.. model, .. batch], [.. added, .. batch]);
                    break;
                case 2:
                    Assert.All(batch.Take(400).Select(star => added.Count > 0 ? random.Pick(added) : star).ToArray(), star => Assert.Equal(model.Remove(star), live.Remove(star)));
                    break;
                default:
                    Regions.BallRange hole = Ball(random);
                    Assert.Equal(model.RemoveAll(hole.Contains), live.RemoveWhere(hole));
                    break;
            }

            Check(view, model, added, random);
            if (step % 15 == 7)
            {
                PointIndex<Star> snapshot = live.Snapshot();
                snapshots.Add((new(snapshot, snapshot.Summarize(s => s.Mass, Math.Max), snapshot.Summarize(s => s.Mass)), [.. model]));
            }
        }

        snapshots.ForEach(snapshot => Check(snapshot.View, snapshot.Items, added, random));
    }

    private static Regions.BallRange Ball(Random random) => Regions.Ball(random.Number(0), random.Number(0), random.Number(0), random.Pick(0, 0.3, 1, 1.5));

    private static void Check(View view, IReadOnlyList<Star> model, List<Star> added, Random random)
    {
        static IEnumerable<string> Names(IEnumerable<Star> stars) => stars.Select(s => s.Name + s.Mass).Order(StringComparer.Ordinal);
        PointQuery<Star> index = view.Index;
        Assert.Equal(model.Count, index.Count());
        foreach (Regions.BallRange ball in (Regions.BallRange[])[Ball(random), Regions.Ball(0, 0, 0, 2.5)])
        {
            Star[] inside = [.. model.Where(ball.Contains)];
            int[] positions = new int[inside.Length];
            CountBounds bounds = index.Where(ball).CountWithin(0.2, 30);

            Assert.Equal((inside.Length, inside.Length, inside.Length > 0), (index.Count(ball), index.CopyIndicesTo(ball, positions), index.Any(ball)));
            Assert.Equal(Names(inside), Names(index.Where(ball)));
            Assert.Equal(Names(inside), Names(positions.Distinct().Select(position => added[position])));
            Assert.Equal(model.Count - inside.Length, index.Count(ball.Not()));
            Assert.Equal((inside.Length > 0, inside.Select(s => s.Mass).DefaultIfEmpty().Max()), (view.Heaviest.TryFold(ball, out double most), most));
            Assert.Equal((inside.Length > 0, inside.Sum(s => s.Mass)), (view.Masses.TryFold(ball, out double sum), sum));
            Assert.InRange(inside.Length, bounds.Lower, bounds.Upper);
            Assert.InRange(bounds.Upper - bounds.Lower, 0, Math.Max(30, 0.2 * bounds.Lower));
            Assert.Contains(index.Where(ball).FirstOrDefault(), inside.DefaultIfEmpty());
        }

        double level = random.Number(0);
        double Distance(Star s) => ((s.X - level) * (s.X - level)) + (s.Y * s.Y) + (s.Z * s.Z);
        int k = random.Pick(5, 40);
        Assert.Equal(model.Count(s => s.X <= level && s.Mass > 500), index.Count(s => s.X <= level && s.Mass > 500));
        Assert.Equal(model.Select(Distance).Where(d => d >= 0).Order().Take(k), index.Nearest([level, 0, 0], k).Select(Distance));
    }

    private sealed record View(PointQuery<Star> Index, PointSummary<Star, double> Heaviest, PointSums<Star> Masses);
}
