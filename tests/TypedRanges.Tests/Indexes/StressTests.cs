namespace TypedRanges.Tests;

public class StressTests
{
    private static readonly Star[] Stars = Sky.Generate(70_000, random => random.NextDouble());

    public static TheoryData<Partitioning> Trees => [.. Enum.GetValues<Partitioning>()];

    [Theory]
    [MemberData(nameof(Trees))]
    public void Progress_rises_in_small_steps_to_one(Partitioning partitioning)
    {
        List<double> shares = [];

        Stars.ToPointIndex(new PointIndexOptions { Partitioning = partitioning, Progress = new Reporter(shares.Add) }, s => s.X, s => s.Y);

        Assert.Equal(1, shares[^1]);
        Assert.All(shares.Prepend(0).Zip(shares), step => Assert.InRange(step.Second - step.First, 0.005, 0.11));
    }

    [Theory]
    [MemberData(nameof(Trees))]
    public void A_build_stops_soon_after_it_is_cancelled(Partitioning partitioning)
    {
        using var cancellation = new CancellationTokenSource();
        double reached = 0;
        var progress = new Reporter(share =>
        {
            reached = share;
            cancellation.Cancel();
        });

        var options = new PointIndexOptions { Partitioning = partitioning, CancellationToken = cancellation.Token, Progress = progress };
        Assert.Equal(cancellation.Token, Assert.Throws<OperationCanceledException>(() => Stars.ToPointIndex(options, s => s.X, s => s.Y)).CancellationToken);
        Assert.InRange(reached, 0.01, 0.2);
    }

    [Fact]
    public void An_endless_source_can_be_cancelled()
    {
        using var cancellation = new CancellationTokenSource();
        IEnumerable<int> Endless()
        {
            while (true)
            {
                yield return 0;
                cancellation.Cancel();
            }
        }

        Assert.Throws<OperationCanceledException>(() => Endless().ToPointIndex(new PointIndexOptions { CancellationToken = cancellation.Token }, x => x));
    }

    [Fact]
    public void A_live_index_does_not_keep_its_first_builds_token()
    {
        using var cancellation = new CancellationTokenSource();
        LivePointIndex<Star> live = Stars[..10].ToLivePointIndex(new PointIndexOptions { CancellationToken = cancellation.Token }, s => s.X);
        cancellation.Cancel();

        Array.ForEach(Stars[..1000], live.Add);

        Assert.Equal(1010, live.Count());
    }

    [Fact]
    public void A_progress_handler_may_not_change_the_index_from_any_thread()
    {
        LivePointIndex<Star> live = Stars[..10].ToLivePointIndex(new PointIndexOptions { MaxThreads = 4 }, s => s.X);

        live.AddRange(Stars, new Reporter(_ => Assert.Throws<InvalidOperationException>(() => live.Add(Stars[0]))), TestContext.Current.CancellationToken);

        Assert.Equal(Stars.Length + 10, live.Count());
    }

    [Fact]
    public void Too_many_items_are_refused_before_they_are_read()
    {
        IEnumerable<int> many = Enumerable.Range(0, int.MaxValue);

        Assert.Contains("has room for 2147483463 items", Assert.Throws<ArgumentException>("source", () => many.ToPointIndex(x => x)).Message);
        Assert.Contains("has room for 1500000000 items", Assert.Throws<ArgumentException>("source", () => many.ToLivePointIndex(x => x)).Message);
    }

    [Fact]
    public void A_selectors_exception_on_another_thread_comes_out_as_itself()
    {
        double[][] rows = [.. Stars.Select((s, i) => i == 69_000 ? [] : new[] { s.X })];

        Assert.Throws<IndexOutOfRangeException>(() => rows.ToPointIndex(new PointIndexOptions { MaxThreads = 4 }, row => row[0]));
    }

    [Fact]
    public void A_predicates_exception_comes_out_as_itself_and_leaves_the_index_usable()
    {
        var failure = new FormatException();
        Func<Star, bool> fail = _ => throw failure;
        foreach (PointIndex<Star> index in Sky.Uniform.Indexes)
        {
            PointQuery<Star> failing = from s in index where s.X * s.Y > 1 && fail(s) select s;

            Assert.Same(failure, Assert.Throws<FormatException>(() => index.Count(s => s.X * s.Y > 1 && fail(s))));
            Assert.Same(failure, Assert.Throws<FormatException>(() => failing.Nearest([0, 0, 0], 3)));
            Assert.Same(failure, Assert.Throws<FormatException>(() => index.Summarize(s => fail(s) ? 1 : 0)));
        }

        Sky.Uniform.Agrees(Regions.Torus(6, 2));
    }

    private sealed class Reporter(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
