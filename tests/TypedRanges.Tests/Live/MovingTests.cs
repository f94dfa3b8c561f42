using System.Numerics;

namespace TypedRanges.Tests;

public class MovingTests
{
    private static readonly Shape Left = Shape.HalfSpace([1, 0, 0], 0.5);

    [Fact]
    public void An_object_is_moved_after_it_has_changed_and_keeps_its_position()
    {
        var random = new Random(1);
        Body[] bodies = Bodies(3000, random);
        LivePointIndex<Body> live = bodies.ToLivePointIndex(b => b.Position);
        for (int round = 0; round < 12; round++)
        {
            foreach (Body body in random.GetItems(bodies, random.Pick(1, 200, 4000)))
            {
                // Half of them become equal to another, as records do.
                body.Position = random.Next(2) == 0 ? random.Pick(bodies).Position : Somewhere(random);
                Assert.True(live.Move(body));
            }

            Assert.Equal(bodies.Length, live.Count());
            Assert.Equal(Enumerable.Range(0, bodies.Length).Where(i => bodies[i].Position.X <= 0.5), PositionsIn(live, Left));
            Assert.Equal(bodies.Length, live.Distinct(ReferenceEqualityComparer.Instance).Count());
        }

        Assert.False(live.Move(new Body { Position = new(9) }));
    }

    [Fact]
    public void A_value_is_moved_by_what_it_was()
    {
        LivePointIndex<double> live = Enumerable.Range(0, 1000).Select(i => (double)i).ToLivePointIndex(x => x);
        PointIndex<double> before = live.Snapshot();

        Assert.All(Enumerable.Range(0, 600), i => Assert.True(live.Move(i, -1 - i)));

        Assert.False(live.Move(5, 6));
        Assert.Equal(Enumerable.Range(0, 600), PositionsIn(live, Shape.HalfSpace([1], -0.5)));
        Assert.Equal((1000, 0), (live.Count(), before.Count(x => x < 0)));
    }

    [Fact]
    public void A_move_or_a_rebuild_that_throws_changes_nothing()
    {
        double[] values = [.. Enumerable.Range(0, 500).Select(i => (double)i)];
        LivePointIndex<double> live = values.ToLivePointIndex(("x", x => x >= 0 ? x : throw new FormatException()));
        for (int round = 0; round < 4; round++)
        {
            live.Rebuild(values);

            Assert.Throws<FormatException>(() => live.Move(7, -1));
            Assert.Throws<FormatException>(() => live.Rebuild([.. values.Select(x => x + 1000), -1]));
            Assert.Equal(values, live.Where(Shape.Ball([0], 999)).Order());
        }
    }

    [Fact]
    public void A_rebuild_follows_the_items_as_they_move_and_change_in_number()
    {
        var random = new Random(2);
        LivePointIndex<Body> live = Array.Empty<Body>().ToLivePointIndex(b => b.Position);
        PointSums<Body> ones = live.Summarize(_ => 1);
        foreach (int count in (int[])[5000, 5000, 5100, 4700, 0, 20, 9000, 3000, 3000])
        {
            List<Body> bodies = [.. Bodies(count, random)];
            live.Rebuild(random.Pick<IEnumerable<Body>>(bodies, bodies.ToArray(), bodies.AsReadOnly(), bodies.Where(_ => true)));
            bodies.Add(new());
            live.Add(bodies[^1]);

            int[] expected = [.. Enumerable.Range(0, bodies.Count).Where(i => bodies[i].Position.X <= 0.5)];
            Assert.Equal(expected, PositionsIn(live, Left));
            Assert.Equal((true, expected.Length), (ones.TryFold(Left, out double sum), (int)sum));
            Assert.True(live.ToHashSet(ReferenceEqualityComparer.Instance).SetEquals(bodies));
        }
    }

    [Fact]
    public void A_warm_rebuild_allocates_nothing_of_the_items_size()
    {
        List<Body> bodies = [.. Bodies(20_000, new(3))];
        LivePointIndex<Body> live = bodies.ToLivePointIndex(new PointIndexOptions { MaxThreads = 1 }, b => b.Position);
        PointSums<Body> ones = live.Summarize(_ => 1);
        for (int frame = 0; frame < 5; frame++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            live.Rebuild(bodies);
            long allocated = GC.GetAllocatedBytesForCurrentThread() - before;

            // No kind of query may keep the memory from being used again.
            PointQuery<Body> query = live.Where(Left);
            int[] counts =
            [
                query.Count(), query.ToList().Count, query.Sum(_ => 1), query.Explain().Count, query.CopyIndicesTo([]), query.CountWithin(0).Lower,
                live.CountEach([Left], TestContext.Current.CancellationToken)[0], query.Nearest(Vector3.Zero, bodies.Count).Count,
                ones.TryFold(Left, out double sum) && query.Any() && query.FirstOrDefault() is not null && query.Take(1).Any() ? (int)sum : 0,
            ];
            Assert.All(counts, count => Assert.Equal(bodies.Count(b => b.Position.X <= 0.5), count));
            Assert.InRange(allocated, 0, frame < 2 ? long.MaxValue : 5000);
        }
    }

    [Fact]
    public void Snapshots_and_open_enumerations_outlast_rebuilds()
    {
        static double[] Frame(int frame) => [.. Enumerable.Range(frame * 10_000, 3000).Select(i => (double)i)];
        LivePointIndex<double> live = Frame(0).ToLivePointIndex(x => x);
        live.Rebuild(Frame(1));
        PointIndex<double> snapshot = live.Snapshot();
        live.Rebuild(Frame(2));
        List<double> seen = [];

        foreach (double x in live.Where(x => x > 0 && x % 2 == 0))
        {
            seen.Add(x);
            if (seen.Count < 6)
            {
                live.Rebuild(Frame(2 + seen.Count));
            }
        }

        Assert.Equal(Frame(1), snapshot.Where(Shape.Ball([0], 1e9)).Order());
        Assert.Equal(Frame(2).Where(x => x % 2 == 0), seen.Order());
    }

    [Fact]
    public async Task Queries_on_other_threads_see_whole_frames()
    {
        double[][] frames = [.. Enumerable.Range(0, 3).Select(frame => Enumerable.Range(0, 2000).Select(i => i + (frame / 4.0)).ToArray())];
        Array.ForEach(frames, new Random(4).Shuffle);
        LivePointIndex<double> live = frames[0].ToLivePointIndex(x => x);
        Task writer = Task.Run(
            () =>
            {
                for (int frame = 0; frame < 3000; frame++)
                {
                    live.Rebuild(frames[frame % 3]);
                }
            },
            TestContext.Current.CancellationToken);

        do
        {
            double[] found = live.Where(Shape.Box([100], [1099.9])).ToArray();
            Assert.Equal((1000, 1), (found.Distinct().Count(), found.DistinctBy(x => x % 1).Count()));
        }
        while (!writer.IsCompleted);

        await writer;
    }

    private static Vector3 Somewhere(Random random) => new(random.NextSingle(), random.NextSingle(), random.NextSingle());

    private static Body[] Bodies(int count, Random random) => [.. Enumerable.Range(0, count).Select(_ => new Body { Position = Somewhere(random) })];

    private static IEnumerable<int> PositionsIn<T>(PointQuery<T> index, Shape shape)
    {
        int[] positions = new int[index.Count()];
        return positions.Take(index.CopyIndicesTo(shape, positions)).Order();
    }

    private sealed record Body
    {
        public Vector3 Position { get; set; }
    }
}
