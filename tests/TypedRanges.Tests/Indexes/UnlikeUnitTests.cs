namespace TypedRanges.Tests;

/// <summary>Coordinates in unlike units must all prune, and lengths must keep their cells round however flat the points are.</summary>
public class UnlikeUnitTests
{
    private const int Count = 1 << 17;

    /// <summary>A plane that cuts a cube of leaves meets this many points.</summary>
    private static readonly double OneLayer = Count / Math.Cbrt(Count / 32.0);

    [Theory]
    [InlineData(6e17, 100, 1)]
    [InlineData(1000, 900, 5)]
    [InlineData(1, 1e-9, 1e9)]
    public void A_condition_on_any_one_coordinate_tests_about_one_layer(double first, double second, double third)
    {
        var random = new Random(1);
        (double Ticks, double Quantity, double Weight)[] rows = [.. Enumerable.Range(0, Count)
            .Select(_ => (first * random.NextDouble(), second * random.NextDouble(), third * Math.Pow(random.NextDouble(), 8)))];
        var index = rows.ToPointIndex(row => row.Ticks, row => row.Quantity, row => row.Weight);
        foreach ((double ticks, double quantity, double weight) in rows[..5])
        {
            QueryStats[] stats =
            [
                index.Explain(row => row.Ticks == ticks), index.Explain(row => row.Quantity == quantity), index.Explain(row => row.Weight == weight),
            ];

            Assert.All(stats, each => Assert.Equal(1, each.Count));
            Assert.All(stats, each => Assert.InRange(each.PointsTested, 1, 1.5 * OneLayer));
        }
    }

    [Fact]
    public void A_quantity_beside_ticks_prunes_even_if_they_are_called_x_and_y()
    {
        var random = new Random(2);
        Star[] stars = [.. Enumerable.Range(0, Count).Select(_ => new Star("", 6e17 + random.NextInt64(1L << 50), random.Next(1000), 0))];

        QueryStats stats = stars.ToPointIndex(s => s.X, s => s.Y).Explain(s => s.Y == 7);

        Assert.Equal(stars.Count(s => s.Y == 7), stats.Count);
        Assert.InRange(stats.PointsTested, 1, 3 * Math.Sqrt(32.0 * Count));
    }

    [Fact]
    public void A_coordinate_that_floats_would_blur_prunes_beside_a_wider_one()
    {
        var random = new Random(4);
        (double Seconds, double Bytes)[] rows = [.. Enumerable.Range(0, Count).Select(_ => (1.7e9 + (600 * random.NextDouble()), 1e8 * random.NextDouble()))];
        double moment = rows[0].Seconds;

        QueryStats stats = rows.ToPointIndex(row => row.Seconds, row => row.Bytes).Explain(row => row.Seconds == moment);

        Assert.Equal(1, stats.Count);
        Assert.InRange(stats.PointsTested, 1, 1.5 * Math.Sqrt(32.0 * Count));
    }

    [Theory]
    [InlineData(20)]
    [InlineData(1e-6)]
    public void A_flat_scan_is_not_cut_into_layers(double height)
    {
        var random = new Random(3);
        Star[] stars = [.. Enumerable.Range(0, Count).Select(_ =>
            new Star("", 5e5 + (5000 * random.NextDouble()), 5e6 + (2000 * random.NextDouble()), height * random.NextDouble()))];
        (PointIndex<Star> flat, PointIndex<Star> space) = (stars.ToPointIndex(s => s.X, s => s.Y), stars.ToPointIndex(s => s.X, s => s.Y, s => s.Z));
        double Work(PointIndex<Star> index, int dimensions) =>
            stars[..50].Average(s => index.Explain(Shape.Ball(((double[])[s.X, s.Y, s.Z]).AsSpan(0, dimensions), 20)).PointsTested);

        Assert.InRange(Work(space, 3), 1, 1.1 * Work(flat, 2));
    }
}
