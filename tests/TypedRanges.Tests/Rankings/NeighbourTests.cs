using System.Numerics;

namespace TypedRanges.Tests;

/// <summary>Neighbours with their distances, of one point and of every point.</summary>
public class NeighbourTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    [InlineData(16)]
    [InlineData(70)]
    [InlineData(5000)]
    public void Hits_come_by_distance_and_then_by_position(int k)
    {
        var random = new Random(k);
        (int[] indices, double[] distances) = (new int[k], new double[k]);
        foreach (View<Body> view in Crowd.Grid.Concat(Crowd.Sets.Last()))
        {
            for (int round = 0; round < 10; round++)
            {
                Body from = random.Pick(view.Present).Item with { R = random.Next(-20, 21) / 10.0 };
                double[] point = [from.X, from.Y, from.Z, from.R];
                Hit<Body>[] expected = [.. Nearest(view.Present, from, Distance).Take(k)];
                double reach = expected[expected.Length / 2].Value;
                int found = view.Query.CopyNearestTo(point, indices, distances);

                Assert.Equal(expected, view.Query.NearestHits(point, k));
                Assert.Equal(expected.Select(hit => hit.Value), view.Query.Nearest(point, k).Select(body => Distance(from, body)));
                Assert.Equal(expected.Where(hit => hit.Value <= reach), view.Query.NearestHits(point, k, reach));
                Assert.Equal(expected.Select(hit => (hit.Index, hit.Value)), indices.Zip(distances).Take(found));
            }
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(10)]
    [InlineData(20)]
    public void Each_items_row_has_its_duplicates_but_not_itself(int k)
    {
        foreach (IGrouping<(Body Item, int Index)[], View<Body>> alike in Crowd.Grid.GroupBy(view => view.Present))
        {
            Dictionary<int, Hit<Body>[]> rows = alike.Key.ToDictionary(
                own => own.Index, own => Nearest(alike.Key, own.Item, Distance).Where(hit => hit.Index != own.Index).Take(k).ToArray());
            Assert.All(alike, view => AssertRows(rows, view.Positions, view.Query.NearestToEach(k, Token)));
        }
    }

    [Fact]
    public void Another_indexs_items_find_their_nearest_here()
    {
        static double Between(Mote m, Body b) => Distance(new(m.Position.X, m.Position.Y, m.Position.Z, m.Radius, 0), b);
        foreach ((View<Mote> motes, View<Body> bodies) in Crowd.Motes.TakeLast(5).Zip(Crowd.Grid.Reverse()))
        {
            AssertRows(
                bodies.Present.ToDictionary(own => own.Index, own => Nearest(motes.Present, own.Item, (b, m) => Between(m, b)).Take(3).ToArray()),
                bodies.Positions,
                motes.Query.NearestToEach(bodies.Query, 3, Token));
        }
    }

    [Fact]
    public void A_row_is_short_where_there_are_too_few_and_NaN_is_near_nothing()
    {
        PointIndex<double> line = new[] { 1, double.NaN, 4, double.PositiveInfinity }.ToPointIndex(x => x);
        NeighborTable own = line.NearestToEach(int.MaxValue, Token);

        Assert.Equal([[2, 3], [], [0, 3], [0, 2]], Enumerable.Range(0, own.Count).Select(i => own.Indices(i).ToArray()));
        Assert.Equal([3, double.PositiveInfinity], own.Distances(2));
        Assert.True(Array.Empty<double>().ToPointIndex(x => x).NearestToEach(line, 2, Token).Indices(3).IsEmpty);
        Assert.Equal(0, line.NearestToEach(Array.Empty<double>().ToPointIndex(x => x), 2, Token).Count);
        Assert.Throws<ArgumentOutOfRangeException>("index", () => own.Distances(4).Length);
    }

    [Fact]
    public void Cells_that_hold_only_NaN_are_not_searched()
    {
        Body[] bodies = [.. Crowd.Bodies(31, 20_000, random => random.NextDouble()).Select((body, at) => at % 2 == 0 ? body : new(double.NaN, double.NaN, double.NaN, 0, 0))];
        PointIndex<Body> index = bodies.Index();
        var packet = new Search.Packet(index.State.Parts, dimensions: 3, wanted: 10);
        int asked = 0;
        Func<Body, bool> counts = _ => ++asked > 0;

        Assert.Equal(10, index.Where(b => counts(b)).NearestHits([0, 0, 0], 10).Count);

        Assert.InRange(asked, 10, 1000);
        Assert.True(packet.TrySearch());
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e-30)]
    [InlineData(1e30)]
    [InlineData(1e200)]
    public void Distances_are_right_where_their_squares_do_not_fit(double unit)
    {
        PointIndex<double> line = Enumerable.Range(0, 1000).Select(i => (999 - i) * unit).ToPointIndex(x => x);

        Assert.Equal(Enumerable.Range(0, 5).Select(i => new Hit<double>(i * unit, 999 - i, i * unit)), line.NearestHits([0], 5));
        Assert.Equal([unit, 2 * unit], line.NearestToEach(2, Token).Distances(999));
    }

    [Fact]
    public void Copies_of_one_point_find_the_lowest_positions()
    {
        NeighborTable own = Enumerable.Repeat(new Body(0, 2, 3, 0, 0), 100_000).Index().NearestToEach(10, Token);

        Assert.All(Enumerable.Range(0, own.Count), i => Assert.True(own.Indices(i).SequenceEqual([.. Enumerable.Range(0, 11).Where(other => other != i).Take(10)])));
        Assert.Equal(new double[10], own.Distances(99_999));
    }

    [Fact]
    public void Copies_that_were_removed_do_not_keep_the_others_from_being_pruned()
    {
        Body[] bodies = [.. Crowd.Bodies(32, 40_000, random => random.Next(2)).Select((body, at) => body with { Z = 0, Tag = at })];
        LivePointIndex<Body> live = bodies.ToLivePointIndex(b => b.X, b => b.Y, b => b.Z);
        live.RemoveWhere(b => b.Tag < 4000);
        int[] expected = [.. bodies.Skip(4000).Where(b => b is { X: 1, Y: 1 }).Take(10).Select(b => b.Tag)];
        int asked = 0;
        Func<Body, bool> counts = _ => ++asked > 0;
        PointQuery<Body> counted = live.Where(b => counts(b));

        for (int round = 0; round < 100; round++)
        {
            asked = 0;
            Assert.Equal(expected, counted.NearestHits([1, 1, 0], 10).Select(hit => hit.Index));
        }

        Assert.InRange(asked, 10, 500);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(200)]
    public void Copying_allocates_nothing(int k)
    {
        PointIndex<Body> index = Crowd.Bodies(30, 5000, random => random.NextDouble()).Index();
        (int[] indices, double[] distances) = (new int[k], new double[k]);
        index.CopyNearestTo(new Vector3(0.5f), indices, distances);
        long before = GC.GetAllocatedBytesForCurrentThread();

        int found = index.CopyNearestTo(new Vector3(0.5f), indices, distances);

        Assert.Equal((0, k), (GC.GetAllocatedBytesForCurrentThread() - before, found));
    }

    [Fact]
    public void Bad_arguments_name_their_cause()
    {
        PointQuery<Body> index = Crowd.Grid[0].Query;

        Assert.Throws<ArgumentOutOfRangeException>("k", () => index.NearestHits([0, 0, 0, 0], -1));
        Assert.Throws<ArgumentOutOfRangeException>("k", () => index.NearestToEach(-1, Token));
        Assert.Throws<ArgumentOutOfRangeException>("k", () => index.NearestToEach(index, -1, Token));
        Assert.Throws<ArgumentOutOfRangeException>("k", () => new Body[50_000].Index().NearestToEach(50_000, Token));
        Assert.Throws<ArgumentException>("point", () => index.NearestHits(Vector2.Zero, 1));
        Assert.Throws<ArgumentException>("distances", () => index.CopyNearestTo([0, 0, 0, 0], new int[2], new double[3]));
        Assert.Contains("3 dimensions, but this index has 4", Assert.Throws<ArgumentException>("queries", () => index.NearestToEach(new Body[1].Index(), 1, Token)).Message);
        Assert.ThrowsAny<OperationCanceledException>(() => index.NearestToEach(1, new CancellationToken(canceled: true)));
    }

    private static double Distance(Body a, Body b) => Math.Sqrt(PairTests.Squared(a, b) + ((a.R - b.R) * (a.R - b.R)));

    private static IEnumerable<Hit<T>> Nearest<T>((T Item, int Index)[] items, Body from, Func<Body, T, double> distance) =>
        items.Select(entry => new Hit<T>(entry.Item, entry.Index, distance(from, entry.Item))).Where(hit => !double.IsNaN(hit.Value)).OrderBy(hit => hit.Value);

    private static void AssertRows<T>(Dictionary<int, Hit<T>[]> rows, int count, NeighborTable table)
    {
        Assert.Equal(count, table.Count);
        for (int i = 0; i < count; i++)
        {
            Assert.Equal(rows.GetValueOrDefault(i, []).Select(hit => (hit.Index, hit.Value)), table.Indices(i).ToArray().Zip(table.Distances(i).ToArray()));
        }
    }
}
