namespace TypedRanges.Tests;

public class PolynomialPartitionTests
{
    public static MatrixTheoryData<int, int> Sizes => new([2, 3, 4], [1, 2, 16, 100, 1024]);

    [Theory]
    [MemberData(nameof(Sizes))]
    public void No_cell_has_more_than_its_share_and_every_point_is_placed_once(int dimensions, int r)
    {
        double[][] points = Uniform(20_000, dimensions);

        var partition = PolynomialPartition.Create(points, r, seed: r);

        AssertPartitions(points, r, partition);
        Assert.InRange(partition.Cells.Count, r * 0.9, r * 4);
        Assert.InRange(partition.ExceptionalSet.Count, 0, 2 * partition.Cells.Count);
        Assert.Equal(partition.Factors.Sum(factor => factor.Degree), partition.Degree);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(8)]
    public void A_factor_separates_any_two_cells_and_one_vanishes_at_each_exceptional_point(int dimensions)
    {
        double[][] points = [.. Uniform(2000, dimensions).Select(point => Array.ConvertAll(point, x => 5e6 + x))];

        var partition = PolynomialPartition.Create(points, 32);

        int SideOf(IReadOnlyList<int> cell, PartitionFactor factor) => cell.Sum(i => Math.Sign(factor.Evaluate(points[i]))) / cell.Count;
        int[][] sides = [.. partition.Cells.Select(cell => partition.Factors.Select(factor => SideOf(cell, factor)).ToArray())];
        Assert.All(sides.Index(), a => Assert.All(sides.Take(a.Index), b => Assert.Contains(-1, a.Item.Zip(b, (x, y) => x * y))));
        Assert.NotEmpty(partition.ExceptionalSet);
        Assert.All(partition.ExceptionalSet, i => Assert.InRange(partition.Factors.Min(factor => Math.Abs(factor.Evaluate(points[i]))), 0, 1e-6));
    }

    [Theory]
    [MemberData(nameof(Varieties.Names), MemberType = typeof(Varieties))]
    public void Points_on_a_variety_are_partitioned(string variety)
    {
        double[][] points = [.. Varieties.Points(variety).Select(s => new[] { s.X, s.Y, s.Z })];

        AssertPartitions(points, 256, PolynomialPartition.Create(points, 256));
    }

    [Theory]
    [InlineData(1e-320)]
    [InlineData(1.7e308)]
    public void Any_finite_scale_is_partitioned(double scale)
    {
        double[][] points = [.. Uniform(500, 2).Select(point => Array.ConvertAll(point, x => ((2 * x) - 1) * scale))];

        AssertPartitions(points, 500, PolynomialPartition.Create(points, 500));
    }

    [Fact]
    public void The_seed_fixes_the_partition()
    {
        IEnumerable<int> Order(int seed) => PolynomialPartition.Create(Uniform(1000, 2), 16, seed).Cells.SelectMany(cell => cell);

        Assert.Equal(Order(1), Order(1));
        Assert.NotEqual(Order(1), Order(2));
    }

    [Fact]
    public void Bad_arguments_say_what_to_change()
    {
        Assert.Contains("from 1 to the number of points, which is 5", Assert.Throws<ArgumentOutOfRangeException>(() => PolynomialPartition.Create(Uniform(5, 2), 6)).Message);
        Assert.Contains("Point 1", Assert.Throws<ArgumentException>(() => PolynomialPartition.Create([[0, 0], [1]], 1)).Message);
        Assert.Contains("only finite", Assert.Throws<ArgumentException>(() => PolynomialPartition.Create([[0, double.NaN]], 1)).Message);
        Assert.Contains("2 dimensions", Assert.Throws<ArgumentException>(() => PolynomialPartition.Create(Uniform(9, 2), 3).Factors[0].Evaluate(1, 2, 3)).Message);
    }

    private static double[][] Uniform(int count, int dimensions)
    {
        var random = new Random(dimensions);
        return [.. Enumerable.Range(0, count).Select(_ => Enumerable.Range(0, dimensions).Select(_ => random.NextDouble()).ToArray())];
    }

    private static void AssertPartitions(double[][] points, int r, PolynomialPartition partition)
    {
        Assert.All(partition.Cells, cell => Assert.InRange(cell.Count, 1, points.Length / r));
        Assert.Equal(Enumerable.Range(0, points.Length), partition.Cells.SelectMany(cell => cell).Concat(partition.ExceptionalSet).Order());
    }
}
