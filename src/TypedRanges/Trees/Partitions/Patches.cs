using System.Numerics;

namespace TypedRanges.Partitions;

/// <summary>
/// Splits the points on a factor's zero set into patches that are monotone in a direction (the paper's Section 6).
/// </summary>
/// <remarks>
/// By Thom's lemma, no two roots of a polynomial in one variable give the same signs to all of its derivatives. So the
/// points at which the factor's derivatives along the direction have given signs meet each line in that direction at
/// most once. A line within the zero set would be an exception, and a random direction has none.
/// </remarks>
internal static class Patches
{
    /// <summary>Groups <see cref="Factor.Zeros"/> by patch.</summary>
    public static IEnumerable<int[]> Of(Factor factor, Chart chart, double[] direction)
    {
        int count = factor.Zeros.Count;
        int degree = factor.Map.Degree;

        // Along the line through each point the factor has the same degree, so its values at that many steps and one
        // more fix it. Newton's divided differences and Horner's rule then give its Taylor coefficients at the point.
        double[] steps = [.. Enumerable.Range(0, degree + 1).Select(i => Math.Cos(Math.PI * i / degree) / 4)];
        double[][] values = Array.ConvertAll(steps, step =>
        {
            double[][] moved = [.. chart.Columns.Select((column, axis) => (double[])[.. factor.Zeros.Select(point => column[point] + (step * direction[axis])), .. new double[Vector<double>.Count]])];
            double[] results = new double[count + Vector<double>.Count];
            factor.Evaluate(moved, 0, count, results);
            return results;
        });

        double[] taylor = new double[degree + 1];
        return Enumerable.Range(0, count).GroupBy(i => Signs(steps, values, i, taylor, factor.Tolerance), i => factor.Zeros[i]).Select(patch => patch.ToArray());
    }

    private static BigInteger Signs(double[] steps, double[][] values, int point, double[] taylor, double tolerance)
    {
        int degree = steps.Length - 1;
        for (int i = 0; i <= degree; i++)
        {
            taylor[i] = values[i][point];
        }

        for (int order = 1; order <= degree; order++)
        {
            for (int i = degree; i >= order; i--)
            {
                taylor[i] = (taylor[i] - taylor[i - 1]) / (steps[i] - steps[i - order]);
            }
        }

        for (int order = degree - 1; order >= 0; order--)
        {
            for (int i = order; i < degree; i++)
            {
                taylor[i] -= steps[order] * taylor[i + 1];
            }
        }

        // Each order of difference over steps within ±1/4 magnifies the values' error about eightfold.
        BigInteger signs = 0;
        for (int order = 1; order <= degree; order++)
        {
            tolerance *= 8;
            signs = (signs * 3) + (Math.Abs(taylor[order]) <= tolerance ? 0 : taylor[order] > 0 ? 1 : 2);
        }

        return signs;
    }
}
