namespace TypedRanges.Algebra;

/// <summary>The orthonormal directions along which some points spread, widest first.</summary>
internal static class PrincipalAxes
{
    private const int MaxSweeps = 12;

    public static (double[] Mean, double[][] Axes) Of(IReadOnlyList<double[]> points)
    {
        int size = points[0].Length;
        double[] mean = new double[size];
        foreach (double[] point in points)
        {
            Vectors.AddScaled(mean, point, 1.0 / points.Count);
        }

        double[][] scatter = [.. Enumerable.Range(0, size).Select(_ => new double[size])];
        double[] offset = new double[size];
        foreach (double[] point in points)
        {
            point.CopyTo(offset, 0);
            Vectors.AddScaled(offset, mean, -1);
            for (int i = 0; i < size; i++)
            {
                Vectors.AddScaled(scatter[i], offset, offset[i]);
            }
        }

        double[][] axes = Diagonalise(scatter);
        return (mean, [.. Enumerable.Range(0, size).OrderByDescending(i => scatter[i][i]).Select(i => axes[i])]);
    }

    /// <summary>Jacobi's method: rotates a symmetric matrix until it is diagonal, and gives its eigenvectors.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static double[][] Diagonalise(double[][] matrix)
    {
        double[][] vectors = Vectors.Identity(matrix.Length);
        bool changed = true;
        for (int sweep = 0; changed && sweep < MaxSweeps; sweep++)
        {
            changed = false;
            for (int p = 0; p < matrix.Length; p++)
            {
                for (int q = p + 1; q < matrix.Length; q++)
                {
                    // A rotation by less than this would not move a fitted surface by anything that matters.
                    if (!(Math.Abs(matrix[p][q]) > 1e-12 * (Math.Abs(matrix[p][p]) + Math.Abs(matrix[q][q]))))
                    {
                        continue;
                    }

                    double ratio = (matrix[q][q] - matrix[p][p]) / (2 * matrix[p][q]);
                    double tangent = Math.CopySign(1, ratio) / (Math.Abs(ratio) + Math.Sqrt((ratio * ratio) + 1));
                    double cosine = 1 / Math.Sqrt((tangent * tangent) + 1);
                    double sine = tangent * cosine;
                    foreach (double[] row in matrix)
                    {
                        (row[p], row[q]) = ((cosine * row[p]) - (sine * row[q]), (sine * row[p]) + (cosine * row[q]));
                    }

                    Rotate(matrix[p], matrix[q], cosine, sine);
                    Rotate(vectors[p], vectors[q], cosine, sine);
                    changed = true;
                }
            }
        }

        return vectors;
    }

    [MethodImpl(AggressiveInlining)]
    private static void Rotate(double[] a, double[] b, double cosine, double sine)
    {
        for (int i = 0; i < a.Length; i++)
        {
            (a[i], b[i]) = ((cosine * a[i]) - (sine * b[i]), (sine * a[i]) + (cosine * b[i]));
        }
    }
}
