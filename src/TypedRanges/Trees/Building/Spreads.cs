namespace TypedRanges.Building;

/// <summary>Measures each column in its own spread. Otherwise a tree of ticks and prices would be cut only across the ticks.</summary>
internal static class Spreads
{
    private const int SampleSize = 255;

    public static double[] Of(PointTable table) => [.. Enumerable.Range(0, table.Dimensions).Select(column => Of(table, column))];

    /// <summary>The range of the middle nine tenths of a sample, which a few dates such as the year 9999 do not move.</summary>
    private static double Of(PointTable table, int column)
    {
        int size = Math.Min(SampleSize, table.Count);

        // Multiples of the golden ratio fall evenly on the points, whatever period their values have.
        double[] values = [.. Enumerable.Range(0, size).Select(i => table[column, (int)(i * 0.6180339887498949 % 1 * table.Count)])
            .Where(double.IsFinite).Order()];
        double[] spreads = values.Length == 0 ? [] : [values[^(1 + (values.Length / 20))] - values[values.Length / 20], values[^1] - values[0]];
        return spreads.FirstOrDefault(spread => spread is > 0 and < double.PositiveInfinity, 1);
    }
}
