namespace TypedRanges.Tests;

/// <summary>Ordinary ways to factor a predicate prune as well as the predicate written out.</summary>
public partial class HelperTests
{
    private static readonly PointIndex<double[]> Rows = Enumerable.Range(0, 5000).Select(i => new double[] { i, -i }).ToPointIndex(p => p[0], p => p[1]);

    [Fact]
    public void A_private_helper_prunes_and_is_still_asked_about_the_rest()
    {
        AssertPrunes(9, Rows.Explain(p => IsLow(p)));
        AssertPrunes(5, Rows.Explain(p => IsLow(p) && p[0] % 2 == 0));
    }

    [Fact]
    public void A_captured_key_or_exponent_prunes()
    {
        (int axis, int power) = (1, 2);

        AssertPrunes(9, Rows.Explain(p => p[axis] > -9));
        AssertPrunes(9, Rows.Explain(p => Math.Pow(p[0], power) < 80));
    }

    [Fact]
    public void The_members_of_an_extension_block_prune()
    {
        AssertPrunes(9, Rows.Explain(p => p.Times(2) < 18));
        AssertPrunes(9, Rows.Explain(Extended(18)));
    }

    [GeneratedRange]
    private static bool Extended(double[] p, double limit) => p.Twice < limit && p.Times(2) < limit;

    private static bool IsLow(double[] p) => p[0] < 9;

    private static void AssertPrunes(int count, QueryStats stats) => Assert.Equal((count, 32), (stats.Count, stats.PointsTested));
}

internal static class RowExtensions
{
    extension(double[] row)
    {
        public double Twice => 2 * row[0];

        public double Times(double factor) => factor * row[0];
    }
}
