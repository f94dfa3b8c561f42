namespace TypedRanges.Tests;

public class CountTests
{
    private static readonly PointIndex<Star> Index = Sky.Uniform[Partitioning.Auto];

    [Fact]
    public void A_batch_gives_each_ranges_own_count()
    {
        Regions.BallRange[] balls = [.. Sky.Uniform.Items[..300].Select(s => Regions.Ball(s.X, s.Y, s.Z, 2))];
        Shape[] shapes = [.. Sky.Uniform.Items[..300].Select(s => Shape.Ball([s.X, s.Y, s.Z], 2))];
        int[] expected = [.. balls.Select(ball => Sky.Uniform.Items.Count(ball.Contains))];

        Assert.Equal(expected, Index.CountEach(balls, TestContext.Current.CancellationToken));
        Assert.Equal(expected, Index.CountEach(shapes, TestContext.Current.CancellationToken));
    }

    [Fact]
    public void A_batch_stops_when_it_is_cancelled()
    {
        using var cancellation = new CancellationTokenSource();
        int asked = 0;
        Func<bool> cancel = () =>
        {
            cancellation.Cancel();
            return Interlocked.Increment(ref asked) > 0;
        };
        PointQuery<double> query = new double[1].ToPointIndex(x => x).Where(x => new[] { x }.Any(_ => cancel()));

        Assert.Throws<OperationCanceledException>(() => query.CountEach([.. Enumerable.Repeat(Shape.Ball([0], 1), 100_000)], cancellation.Token));
        Assert.InRange(asked, 1, 1000);
    }

    [Fact]
    public void An_exception_in_a_batch_comes_out_as_itself() =>
        Assert.Throws<ArgumentException>(() => Index.CountEach([Shape.Ball([0], 1)], TestContext.Current.CancellationToken));

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.05, 0)]
    [InlineData(0.5, 0)]
    [InlineData(0, 700)]
    public void Bounds_hold_the_count_and_are_within_the_error(double relative, int absolute)
    {
        foreach ((Subject<Star> sky, double r) in ((Subject<Star>[])[Sky.Uniform, Sky.Hostile]).SelectMany(_ => (double[])[0, 1.5, 9, 99], (sky, r) => (sky, r)))
        {
            Regions.BallRange ball = Regions.Ball(0, 0, 0, r);
            foreach (CountBounds bounds in sky.Indexes.Select(index => index.Where(ball).CountWithin(relative, absolute)))
            {
                Assert.InRange(sky.Items.Count(ball.Contains), bounds.Lower, bounds.Upper);
                Assert.InRange(bounds.Upper - bounds.Lower, 0, Math.Max(absolute, relative * bounds.Lower));
            }
        }
    }

    [Fact]
    public void Bounds_stop_as_soon_as_the_error_allows()
    {
        CountBounds bounds = Index.Where(Regions.Ball(0, 0, 0, 9)).CountWithin(0, 2000);

        Assert.InRange(bounds.Upper - bounds.Lower, 2000 - 256, 2000);
    }
}
