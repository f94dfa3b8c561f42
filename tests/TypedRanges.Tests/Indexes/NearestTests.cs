namespace TypedRanges.Tests;

public class NearestTests
{
    [Theory]
    [InlineData(1, double.PositiveInfinity)]
    [InlineData(10, double.PositiveInfinity)]
    [InlineData(8, 0.1)]
    [InlineData(16, 0.2)]
    [InlineData(17, double.PositiveInfinity)]
    [InlineData(200, 0.3)]
    [InlineData(3, 0)]
    [InlineData(int.MaxValue, double.PositiveInfinity)]
    public void The_distances_are_those_that_sorting_gives(int k, double maxDistance)
    {
        var random = new Random(13);
        Regions.TorusRange torus = Regions.Torus(1, 0.5);
        for (int i = 0; i < 12; i++)
        {
            double[] target = [random.Number(0), random.Number(0), i == 0 ? 1e200 : random.Number(0)];
            double Distance(Star s) => ((s.X - target[0]) * (s.X - target[0])) + ((s.Y - target[1]) * (s.Y - target[1])) + ((s.Z - target[2]) * (s.Z - target[2]));
            double[] Sorted(IEnumerable<Star> stars) => [.. stars.Select(Distance).Where(d => Math.Sqrt(d) <= maxDistance).Order().Take(k)];
            (double[] all, double[] within) = (Sorted(Sky.Hostile.Items), Sorted(Sky.Hostile.Items.Where(s => torus.Contains(s) && s.Name[0] != 'A')));

            foreach (PointIndex<Star> index in Sky.Hostile.Indexes)
            {
                Assert.Equal(all, index.Nearest(target, k, maxDistance).Distinct().Select(Distance));
                Assert.Equal(within, index.Where(torus).Where(s => s.Name[0] != 'A').Nearest(target, k, maxDistance).Distinct().Select(Distance));
            }
        }
    }

    [Fact]
    public void A_point_at_the_greatest_distance_is_found() => Assert.Single(Sky.Of([new("", 1, 1, 1)])[Partitioning.Auto].Nearest([0, 0, 0], 1, Math.Sqrt(3)));

    [Theory]
    [InlineData(0)]
    [InlineData(5.1)]
    [InlineData(5.1e170)]
    [InlineData(5.1e-299)]
    public void Points_of_very_different_sizes_are_in_order(double target)
    {
        double[] sizes = [5e-324, 1e-299, 1e-161, 1e-141, 1, 1e153, 1e170, 1e307];
        double[] points = [.. sizes.SelectMany(size => Enumerable.Range(1, 15).Select(i => i * size))];
        new Random(1).Shuffle(points);
        PointIndex<double> index = points.ToPointIndex(x => x);
        foreach (double reach in sizes.Select(size => 3.5 * size).Append(0).Append(double.PositiveInfinity))
        {
            double[] expected = [.. points.Select(x => Math.Abs(x - target)).Where(distance => distance <= reach).Order()];
            Assert.All(
                (int[])[1, 3, 16, 40, 110, 200],
                k => Assert.Equal(expected.Take(k), index.Nearest([target], k, reach).Distinct().Select(x => Math.Abs(x - target))));
        }
    }

    [Fact]
    public void There_may_be_none()
    {
        Assert.Empty(Array.Empty<double>().ToPointIndex(x => x).Nearest([0], 5));
        Assert.Empty(Sky.Uniform[Partitioning.Auto].Nearest([0, 0, 0], 0));
    }

    [Fact]
    public void Wrong_arguments_are_named()
    {
        PointIndex<Star> index = Sky.Uniform[Partitioning.Auto];

        Assert.Throws<ArgumentException>("point", () => index.Nearest([0, 0], 1));
        Assert.Throws<ArgumentException>("point", () => index.Nearest([0, 0, double.NaN], 1));
        Assert.Throws<ArgumentOutOfRangeException>("k", () => index.Nearest([0, 0, 0], -1));
        Assert.Throws<ArgumentOutOfRangeException>("maxDistance", () => index.Nearest([0, 0, 0], 1, -1));
    }
}
