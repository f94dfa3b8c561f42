namespace TypedRanges.Benchmarks;

internal static class Fit
{
    /// <summary>The least-squares slope of log y against log x.</summary>
    public static double Exponent(IEnumerable<double> xs, IEnumerable<double> ys)
    {
        (double X, double Y)[] logs = [.. xs.Zip(ys, (x, y) => (Math.Log(x), Math.Log(y)))];
        (double meanX, double meanY) = (logs.Average(p => p.X), logs.Average(p => p.Y));
        return logs.Sum(p => (p.X - meanX) * (p.Y - meanY)) / logs.Sum(p => (p.X - meanX) * (p.X - meanX));
    }

    public static double Work(QueryStats stats) => stats.CellsTested + stats.PointsTested;

    public static double Between(this Random random, double low, double high) => low + ((high - low) * random.NextDouble());
}
