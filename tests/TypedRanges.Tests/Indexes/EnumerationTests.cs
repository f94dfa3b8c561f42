namespace TypedRanges.Tests;

public class EnumerationTests : Scratch
{
    [Fact]
    public void Taking_a_few_items_asks_the_predicate_about_only_a_leaf_or_two() => Assert.All(Sky.Uniform.Indexes, index =>
    {
        int asked = 0;
        Func<Star, bool> ask = _ => ++asked > 0;

        Assert.Equal(10, index.Where(s => s.X > -9 && ask(s)).Take(10).Sum(_ => 1));
        Assert.InRange(asked, 10, 64);
    });

    [Fact]
    public void Enumerations_of_one_query_may_be_interleaved_and_may_run_queries_of_their_own()
    {
        PointIndex<Star> index = Sky.Uniform[Partitioning.Auto];
        PointQuery<Star> query = index.Where(Regions.Ball(0, 0, 0, 5));

        Assert.All(query.Zip(query), pair => Assert.Equal((pair.First, 1), (pair.Second, index.Count(Regions.Ball(pair.First.X, pair.First.Y, pair.First.Z, 0)))));
        Assert.Equal(query.Count(), query.Zip(query).Count());
    }

    [Fact]
    public void An_enumerator_stays_at_its_end_once_it_is_finished_disposed_or_has_thrown()
    {
        Func<Star, bool> fail = _ => throw new FormatException();
        PointIndex<Star> index = Sky.Uniform[Partitioning.Auto];
        using IEnumerator<Star> finished = index.Where(Regions.Ball(99, 0, 0, 1)).GetEnumerator();
        using IEnumerator<Star> disposed = index.GetEnumerator();
        using IEnumerator<Star> failed = index.Where(s => s.X > 0 && fail(s)).GetEnumerator();

        Assert.False(finished.MoveNext());
        Assert.True(disposed.MoveNext());
        disposed.Dispose();
        Assert.Throws<FormatException>(() => failed.MoveNext());

        Assert.Equal([false, false, false], [finished.MoveNext(), disposed.MoveNext(), failed.MoveNext()]);
    }

    [Fact]
    public void An_enumeration_keeps_to_the_live_index_as_it_was_at_the_first_item()
    {
        LivePointIndex<double> live = Enumerable.Range(0, 5000).Select(i => (double)i).ToLivePointIndex(x => x);

        Assert.Equal(5000, live.AsEnumerable().Count(live.Remove));
        Assert.Empty(live);
    }

    [Fact]
    public void Items_in_a_file_come_out_whole_through_each_way_to_enumerate()
    {
        Index(20_000).Save(File1);
        using MappedPointIndex<Sample> mapped = PointIndex.Open<Sample>(File1);
        Sample[] expected = [.. Samples(20_000).Where(s => s.X > 0.3).OrderBy(s => s.Id)];
        PointQuery<Sample> query = mapped.Where(s => s.X > 0.3);

        Assert.InRange(expected.Length, 1000, 19_999);
        Assert.All((IEnumerable<Sample>[])[query, query.ToList(), query.ToArray()], found => Assert.Equal(expected, found.OrderBy(s => s.Id)));
    }
}
