namespace TypedRanges.Tool.Queries;

/// <summary>A sum, least or greatest value of a column.</summary>
/// <param name="Kind">"sum", "min" or "max".</param>
/// <param name="Column">The column.</param>
internal sealed record Aggregate(string Kind, int Column)
{
    /// <summary>Skips missing values. With no value, a sum is zero, and the others are NaN.</summary>
    public double Of(Dataset data, int[] rows)
    {
        IEnumerable<double> values = rows.Select(row => data[Column][row]).Where(value => !double.IsNaN(value));
        return Kind switch { "sum" => Sum(values), "min" => values.DefaultIfEmpty(double.NaN).Min(), _ => values.DefaultIfEmpty(double.NaN).Max() };
    }

    /// <summary>Carries each addition's rounding error along, so that ten times 0.1 is 1.</summary>
    private static double Sum(IEnumerable<double> values)
    {
        (double sum, double lost) = (0, 0);
        foreach (double value in values)
        {
            double next = sum + value;
            lost += Math.Abs(sum) >= Math.Abs(value) ? sum - next + value : value - next + sum;
            sum = next;
        }

        return double.IsFinite(sum) ? sum + lost : sum;
    }
}
