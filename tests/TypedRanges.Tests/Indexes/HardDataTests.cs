namespace TypedRanges.Tests;

/// <summary>Inputs of the kinds that break spatial indexes.</summary>
public partial class HardDataTests
{
    [Fact]
    public void A_ball_holds_every_copy_of_a_repeated_point()
    {
        Subject<Star> sky = Sky.Of(Enumerable.Range(0, 100_000).Select(i => new Star($"copy {i}", 1, 1, 1)));

        QueryStats stats = sky.Agrees(Regions.Ball(1, 1, 1, 0));

        Assert.Equal((100_000, 0), (stats.Count, stats.PointsTested));
        AssertShallow(sky);
    }

    [Fact]
    public void Two_heavy_values_give_a_shallow_tree()
    {
        var line = new Subject<double>(Enumerable.Range(0, 200_000).Select(i => 1.0 + (i % 2)), x => x);

        Assert.Equal(100_000, line.Agrees(AtMost(1)).Count);
        Assert.InRange(line.Agrees(AtMost(1.5)).PointsTested, 0, 100);
        AssertShallow(line);
    }

    [Theory]
    [InlineData("one shared coordinate")]
    [InlineData("grid in row order")]
    [InlineData("sorted diagonal")]
    [InlineData("wildly uneven")]
    public void Ordered_and_tied_points_give_a_shallow_tree_that_prunes(string layout)
    {
        var random = new Random(3);
        Subject<Star> sky = Sky.Of(Enumerable.Range(0, 90_000).Select(i => layout switch
        {
            "one shared coordinate" => new Star("", 3, random.Next(300), random.Next(300)),
            "grid in row order" => new Star("", i % 300, i / 300, 0),
            "sorted diagonal" => new Star("", i, i, i),
            _ => new Star("", Math.Pow(1.007, i), Math.Pow(0.993, random.Next(90_000)), 0),
        }));

        QueryStats stats = sky.Agrees(Regions.Ball(3, 4, 0, 13));

        Assert.InRange(stats.Count, 1, 1000);
        Assert.InRange(stats.PointsTested, 0, 3000);
        AssertShallow(sky);
    }

    [Fact]
    public void Rows_that_are_not_finite_hide_no_other_point_and_spoil_no_pruning()
    {
        Subject<Star> sky = Sky.Of(Sky.Generate(50_000, random => random.Next(20) == 0 ? random.Pick(double.NaN, double.PositiveInfinity, double.NegativeInfinity) : random.NextDouble()));
        Regions.BallRange ball = Regions.Ball(0.5, 0.5, 0.5, 0.1);

        Assert.InRange(sky.Agrees(ball).PointsTested, 1, 5000);
        Assert.InRange(sky.Agrees(ball.Not()).PointsTested, 1, 5000);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Every_operation_works_on_no_points_and_on_one(int count)
    {
        Subject<Star> sky = Sky.Of(Enumerable.Repeat(new Star("only", 0, 0, 0), count));

        Assert.Equal(count, sky.Agrees(Regions.Ball(0, 0, 0, 1)).Count);
        Assert.Equal(0, sky.Agrees(Regions.Ball(0, 0, 0, 1).Not()).Count);
        Assert.All(sky.Indexes, index => Assert.Equal(sky.Items, index));
    }

    [Fact]
    public void A_ball_of_radius_zero_holds_its_centre() =>
        Assert.Equal(1, Sky.Of([new("", 0, 0, 0), new("", 9, 9, 0)]).Agrees(Regions.Ball(0, 0, 0, 0)).Count);

    [Fact]
    public void A_point_on_the_boundary_is_inside_only_a_closed_ball()
    {
        Subject<Star> sky = Sky.Of([new("", 3, 4, 0)]);

        Assert.Equal((1, 0), (sky.Agrees(Regions.Ball(0, 0, 0, 5)).Count, sky.Agrees(Regions.OpenBall(0, 0, 0, 5)).Count));
    }

    [Fact]
    public void Map_coordinates_in_the_millions_are_pruned_to_centimetres()
    {
        Subject<Star> sky = Sky.Of(Sky.Generate(50_000, random => 5_400_000 + (random.Next(100) / 100.0)));

        QueryStats stats = sky.Agrees(Regions.Ball(5_400_000.5, 5_400_000.5, 5_400_000.5, 0.05));

        Assert.InRange(stats.Count, 10, 50);
        Assert.InRange(stats.PointsTested, 1, 2000);
    }

    [Fact]
    public void Infinite_and_NaN_parameters_agree_with_the_scan()
    {
        foreach (double value in Awkward.Doubles)
        {
            Sky.Hostile.Agrees(Regions.Ball(0, 0, 0, value));
            Sky.Hostile.Agrees(Regions.Ball(value, 0, 0, 1).Not());
            Sky.Hostile.Agrees(new Regions.BowlRange(value));
            Sky.Hostile.Agrees(ProductNotAbove(value));
        }
    }

    [Fact]
    public void A_point_past_the_end_of_a_cylinder_is_outside() =>
        Assert.Equal(1, Sky.Of([new("", 0, 0, 5.1), new("", 0, 1, 5)]).Agrees(Cylinder(1, 5)).Count);

    [Fact]
    public void Eight_threads_make_the_first_query_together()
    {
        PointIndex<Star> index = Sky.Uniform.Items.ToPointIndex(s => s.X, s => s.Y, s => s.Z);
        using var start = new Barrier(8);
        int[] counts = new int[8];
        Thread[] threads = [.. Enumerable.Range(0, 8).Select(i => new Thread(() =>
        {
            start.SignalAndWait();
            counts[i] = index.Count(FirstUsedTogether(7));
        }))];

        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());

        Assert.Equal(Enumerable.Repeat(Sky.Uniform.Items.Count(s => FirstUsedTogether(s, 7)), 8), counts);
    }

    private static void AssertShallow<T>(Subject<T> subject) =>
        Assert.All(subject.Indexes, index => Assert.InRange(index.State.Parts[0].Tree.Depth, 1, Math.Log2(subject.Items.Length)));

    [Inequality("x <= limit")]
    private static partial bool AtMost(double x, double limit);

    [Inequality("!(a * x * y * z > 1)")]
    private static partial bool ProductNotAbove(Star p, double a);

    [Inequality("x^2 + y^2 <= r^2")]
    [Inequality("abs(z) <= halfLength")]
    private static partial bool Cylinder(Star p, double r, double halfLength);

    [Inequality("x * y < k")]
    private static partial bool FirstUsedTogether(Star p, double k);
}
