namespace TypedRanges.Tests;

public class DisposeTests : Scratch
{
    private static readonly Shape Disk = Shape.Ball([1, 1], 1);

    [Fact]
    public void Every_use_after_Dispose_throws()
    {
        Index(1000).Save(File1);
        MappedPointIndex<Sample> index = PointIndex.Open<Sample>(File1);
        (PointQuery<Sample> deferred, PointSums<Sample> sums) = (index.Where(Disk), index.Summarize(s => s.Id));
        using IEnumerator<Sample> started = index.GetEnumerator();
        started.MoveNext();

        index.Dispose();
        index.Dispose();

        Action[] uses =
        [
            () => index.Count(), () => index.Count(Disk), () => deferred.Any(), () => index.FirstOrDefault(), () => started.MoveNext(), () => sums.TryFold(Disk, out _),
            () => index.Nearest([0, 0], 1), () => index.Summarize(s => s.X), () => index.CountEach([Disk]), () => deferred.CountWithin(1), () => index.Save(File1),
        ];
        Assert.All(uses, use => Assert.Throws<ObjectDisposedException>(use));
    }

    [Fact]
    public void Dispose_from_within_a_query_makes_it_throw()
    {
        Index(20_000).Save(File1);
        MappedPointIndex<Sample> index = PointIndex.Open<Sample>(File1);
        Func<Sample, bool> dispose = _ =>
        {
            index.Dispose();
            return true;
        };

        Assert.Throws<ObjectDisposedException>(() => index.Count(s => s.X > 1 && dispose(s)));
    }

    /// <summary>Another thread may dispose of the index just after a join's walks have ended.</summary>
    [Fact]
    public void Dispose_before_a_joins_results_are_put_in_source_order_makes_it_throw()
    {
        Index(1000).Save(File1);
        MappedPointIndex<Sample> index = PointIndex.Open<Sample>(File1);
        Search.IndexState<Sample> state = index.State;

        index.Dispose();

        Assert.Throws<ObjectDisposedException>(() => Search.PairTally.ByPosition(state, []));
        Assert.Throws<ObjectDisposedException>(() => new Search.Groups(1000).Label(state));
    }

    [Fact]
    public async Task Dispose_during_queries_on_other_threads_gives_right_answers_until_they_throw()
    {
        Index(20_000).Save(File1);
        int expected = Samples(20_000).Count(s => Disk.Contains(s.X, s.Y));
        for (int round = 0; round < 30; round++)
        {
            MappedPointIndex<Sample> index = PointIndex.Open<Sample>(File1);
            var running = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            void Repeat(Func<int> count)
            {
                while (count() == expected)
                {
                    running.TrySetResult();
                }
            }

            Task Read(Func<int> count) => Task.Factory.StartNew(
                () => Assert.Throws<ObjectDisposedException>(() => Repeat(count)),
                TestContext.Current.CancellationToken,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default);
            Task[] readers = [Read(() => index.Count(Disk)), Read(() => index.Where(Disk).Sum(_ => 1))];

            await Task.WhenAny([running.Task, .. readers]);
            index.Dispose();
            await Task.WhenAll(readers);
        }
    }
}
