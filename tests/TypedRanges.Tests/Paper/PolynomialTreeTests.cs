using TypedRanges.Algebra;
using TypedRanges.Partitions;
using TypedRanges.Trees;

namespace TypedRanges.Tests;

public class PolynomialTreeTests
{
    public static TheoryData<Partitioning> Trees => [.. Enum.GetValues<Partitioning>()];

    [Theory]
    [MemberData(nameof(Varieties.Names), MemberType = typeof(Varieties))]
    public void Points_on_a_variety_are_searched_and_not_scanned(string variety)
    {
        Subject<Star> sky = Sky.Of(Varieties.Points(variety));
        var random = new Random(7);

        for (int i = 0; i < 10; i++)
        {
            Star centre = random.Pick(sky.Items);
            double[] distances = [.. sky.Items.Select(s => Math.Sqrt(Math.Pow(s.X - centre.X, 2) + Math.Pow(s.Y - centre.Y, 2) + Math.Pow(s.Z - centre.Z, 2))).Order()];
            Assert.InRange(sky.Agrees(Regions.Ball(centre.X, centre.Y, centre.Z, distances[100])).PointsTested, 0, sky.Items.Length / 8);
        }

        sky.Agrees(Regions.Ball(0, 0, 0, Varieties.Radius));
        sky.Agrees(Regions.OpenBall(0, 0, 0, Varieties.Radius));
        Assert.All(sky.Indexes, index => Assert.InRange(index.State.Parts[0].Tree.Depth, 1, 10));
    }

    [Fact]
    public void A_spheres_patches_are_its_two_halves_along_the_direction()
    {
        Star[] stars = Varieties.Points("sphere");
        var chart = new Chart(PartitionMemory.Of([.. stars.Select(s => new[] { s.X, s.Y, s.Z })]), stars.Length, Vectors.Identity(3), dropsFlatAxes: false);
        var random = new Random(8);
        var sphere = Factor.Through(chart, [.. Enumerable.Range(0, 9).Select(_ => random.Next(stars.Length))], random);
        sphere.Zeros.AddRange(Enumerable.Range(0, stars.Length));
        double[] direction = Vectors.Random(random, 3);

        int[][] patches = [.. Patches.Of(sphere, chart, direction)];

        double[] inSpace = Vectors.Combine(chart.Axes, [.. direction.Zip(chart.Reaches, (step, reach) => step * reach)]);
        Assert.Equal([-1, 1], patches.Select(patch => patch.Average(i => Math.Sign(Vectors.Dot([stars[i].X, stars[i].Y, stars[i].Z], inSpace)))).Order());
        Assert.Equal([0, 0], chart.Across(direction).Select(axis => Math.Abs(Math.Round(Vectors.Dot(axis, inSpace), 12))));
    }

    [Theory]
    [MemberData(nameof(Trees))]
    public void The_seed_fixes_the_tree(Partitioning partitioning)
    {
        int[] Order(int seed) => Build(Sky.Uniform.Items, partitioning, seed).Positions.Span.ToArray();

        Assert.Equal(Order(1), Order(1));
        Assert.Equal(partitioning is Partitioning.Auto or Partitioning.Boxes, Order(1).SequenceEqual(Order(2)));
    }

    [Theory]
    [MemberData(nameof(Trees))]
    public void The_trees_size_is_linear(Partitioning partitioning)
    {
        foreach (int count in (int[])[4000, 128_000])
        {
            PartitionTree tree = Build(Sky.Generate(count, random => random.NextDouble()), partitioning, 0);

            Assert.InRange((tree.Nodes.Length * 8) + tree.Boxes.Length + tree.Frames.Length + tree.Enclosures.Length, 1, 2 * count);
        }
    }

    [Theory]
    [InlineData(Partitioning.Polynomial)]
    [InlineData(Partitioning.PolynomialLargeFanOut)]
    public void The_largest_cells_come_from_the_partitioning_polynomial(Partitioning partitioning)
    {
        Star[] stars = Sky.Generate(100_000, random => random.NextDouble());
        PointIndex<Star> index = stars.ToPointIndex(new PointIndexOptions { Partitioning = partitioning }, s => s.X, s => s.Y, s => s.Z);
        PartitionTree tree = index.State.Parts[0].Tree;
        TreeNode root = tree.Nodes.Span[0];

        // A cut moves by up to 16 ranks. The point that the factor was drawn through may have either sign.
        int[][] positives = [.. Enumerable.Range(0, TreeNode.FanOut).Select(cell => tree.Positions.Span[root.Starts[cell]..root.Starts[cell + 1]].ToArray())
            .Select(cell => index.Factors.Select(factor => cell.Count(i => factor.Evaluate(stars[i].X, stars[i].Y, stars[i].Z) > 0)).ToArray())];
        bool AreApart(int a, int b) => Enumerable.Range(0, index.Factors.Count).Any(factor => positives[a][factor] + root.CountOf(1u << b) - positives[b][factor] <= 17);
        Assert.All(Enumerable.Range(1, TreeNode.FanOut - 1), cell => Assert.True(AreApart(cell - 1, cell), $"A factor parts cell {cell} from the last."));
    }

    [Fact]
    public void Auto_is_the_box_tree_where_the_points_fill_their_box()
    {
        PartitionTree auto = Sky.Uniform[Partitioning.Auto].State.Parts[0].Tree;

        Assert.Equal(Sky.Uniform[Partitioning.Boxes].State.Parts[0].Tree.Positions.Span, auto.Positions.Span);
        Assert.Equal(0, auto.Enclosures.Length);
    }

    private static PartitionTree Build(Star[] stars, Partitioning partitioning, int seed) =>
        stars.ToPointIndex(new PointIndexOptions { Partitioning = partitioning, Seed = seed }, s => s.X, s => s.Y, s => s.Z).State.Parts[0].Tree;
}
