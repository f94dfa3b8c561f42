namespace TypedRanges.Benchmarks;

/// <summary>One partition's degree and crossing number against r, beside the paper's exponents.</summary>
internal static class Partitions
{
    private static readonly int[] Sizes = [16, 32, 64, 128, 256, 512, 1024];

    public static void Run()
    {
        Table.Start("One partition of 100,000 uniform points", ["d", "Figure", .. Sizes.Select(r => $"r = {r}"), "Slope", "Paper"]);
        for (int d = 2; d <= 4; d++)
        {
            var random = new Random(d);
            double[] Draw(double low, double high) => [.. Enumerable.Range(0, d).Select(_ => random.Between(low, high))];
            double[][] points = [.. Enumerable.Range(0, 100_000).Select(_ => Draw(0, 1))];
            bool[][] balls = [.. Enumerable.Range(0, 30).Select(_ => Draw(0.3, 0.7)).Select(c => Array.ConvertAll(points, p => p.Zip(c, (a, b) => (a - b) * (a - b)).Sum() <= 0.09))];
            PolynomialPartition[][] partitions = [.. Sizes.Select(r => Enumerable.Range(0, 3).Select(seed => PolynomialPartition.Create(points, r, seed)).ToArray())];

            void Row(string figure, Func<PolynomialPartition, double> measure, double paper)
            {
                double[] values = [.. partitions.Select(seeds => seeds.Average(measure))];
                Table.Row([$"{d}", figure, .. values.Select(value => $"{value:F0}"), $"{Fit.Exponent(Sizes.Select(r => (double)r), values):F2}", $"{paper:F2}"]);
            }

            Row("Degree", partition => partition.Degree, 1.0 / d);
            Row("Cells crossed", partition => balls.Average(inside => partition.Cells.Count(cell => cell.Any(i => inside[i] != inside[cell[0]]))), 1 - (1.0 / d));
        }
    }
}
