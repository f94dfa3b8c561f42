using TypedRanges.Algebra;

namespace TypedRanges.Partitions;

/// <summary>One factor of a partitioning polynomial, in a chart's coordinates. Factors are never multiplied out.</summary>
/// <param name="Map">Its basis.</param>
/// <param name="Coefficients">Its coefficients, of length about one.</param>
/// <param name="Tolerance">The size up to which a value is too near zero to sign.</param>
internal sealed record Factor(VeroneseMap Map, double[] Coefficients, double Tolerance)
{
    /// <summary>The points that it took out of their sets, as lying on its zero set: positions in the chart's columns.</summary>
    public List<int> Zeros { get; init; } = [];

    /// <summary>A random polynomial of least degree through some points.</summary>
    /// <remarks>
    /// The paper completes the hyperplane through the lifted points with random auxiliary points. Projecting a random
    /// vector onto their null space does the same, whatever their rank.
    /// </remarks>
    public static Factor Through(Chart chart, ReadOnlySpan<int> points, Random random)
    {
        var map = VeroneseMap.Through(points.Length, chart.Columns.Length);
        List<double[]> basis = new(points.Length + 1);
        foreach (int point in points)
        {
            Vectors.TryExtend(basis, map.Lift(chart.Columns, point));
        }

        // There are more terms than points, so a random vector leaves their span at the first try, as good as always.
        while (!Vectors.TryExtend(basis, Vectors.Random(random, map.Terms)))
        {
        }

        // A lifted point is at most √Terms long. The null space holds to 2^-48 of that, and the sum rounds by less than
        // 2^-44. A Chebyshev polynomial's slope is at most its degree squared, which magnifies the chart's noise.
        return new(map, basis[^1], Math.Sqrt(map.Terms) * ((1.0 / (1L << 43)) + (map.Degree * map.Degree * chart.Noise)));
    }

    public void Evaluate(double[][] columns, int start, int end, Span<double> results) => Map.Evaluate(Coefficients, columns, start, end, results);
}
