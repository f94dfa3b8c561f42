using System.Numerics;
using System.Runtime.InteropServices;

namespace TypedRanges.Algebra;

/// <summary>Dense vectors. The builders solve many thousands of tiny problems, so nothing here allocates without need.</summary>
internal static class Vectors
{
    /// <summary>What is left of a vector is rounding if it is this much shorter than the vector was.</summary>
    private const double Dependent = 1.0 / (1L << 48);

    [MethodImpl(AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    public static double Length(ReadOnlySpan<double> a) => Math.Sqrt(Dot(a, a));

    public static void Subtract(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> difference)
    {
        for (int i = 0; i < a.Length; i++)
        {
            difference[i] = a[i] - b[i];
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public static void AddScaled(Span<double> sum, ReadOnlySpan<double> addend, double factor)
    {
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(sum);
        ReadOnlySpan<Vector<double>> addends = MemoryMarshal.Cast<double, Vector<double>>(addend);
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] += addends[i] * factor;
        }

        for (int i = sums.Length * Vector<double>.Count; i < sum.Length; i++)
        {
            sum[i] += addend[i] * factor;
        }
    }

    /// <summary>The combination of some vectors with given weights.</summary>
    public static double[] Combine(IReadOnlyList<double[]> vectors, ReadOnlySpan<double> weights)
    {
        double[] sum = new double[vectors[0].Length];
        for (int i = 0; i < weights.Length; i++)
        {
            AddScaled(sum, vectors[i], weights[i]);
        }

        return sum;
    }

    public static double[][] Identity(int size) => [.. Enumerable.Range(0, size).Select(i => Enumerable.Range(0, size).Select(j => i == j ? 1.0 : 0).ToArray())];

    /// <summary>
    /// Makes a vector a unit vector orthogonal to an orthonormal set and adds it to the set, unless it lies in their
    /// span. Gram–Schmidt run twice keeps the set orthogonal to within rounding.
    /// </summary>
    public static bool TryExtend(List<double[]> orthonormal, double[] vector)
    {
        double before = Length(vector);
        for (int pass = 0; pass < 2; pass++)
        {
            foreach (double[] other in orthonormal)
            {
                AddScaled(vector, other, -Dot(vector, other));
            }
        }

        bool isNew = TryNormalise(vector, before);
        if (isNew)
        {
            orthonormal.Add(vector);
        }

        return isNew;
    }

    /// <summary>An orthonormal basis whose first vector is along a given one. The axes that are most across it go first.</summary>
    /// <param name="first">A vector whose length is finite and above zero.</param>
    /// <param name="basis">Receives the vectors one after another, as many as it has room for.</param>
    [MethodImpl(AggressiveOptimization)]
    public static void BasisAround(ReadOnlySpan<double> first, Span<double> basis)
    {
        int size = first.Length;
        first.CopyTo(basis);
        TryNormalise(basis[..size], 0);
        uint tried = 0;
        for (int filled = size; filled < basis.Length && BitOperations.PopCount(tried) < size;)
        {
            int across = BitOperations.TrailingZeroCount(~tried);
            for (int axis = across + 1; axis < size; axis++)
            {
                across = (tried & (1u << axis)) == 0 && Math.Abs(first[axis]) < Math.Abs(first[across]) ? axis : across;
            }

            tried |= 1u << across;
            Span<double> candidate = basis.Slice(filled, size);
            candidate.Clear();
            candidate[across] = 1;
            for (int pass = 0; pass < 2; pass++)
            {
                for (int other = 0; other < filled; other += size)
                {
                    AddScaled(candidate, basis.Slice(other, size), -Dot(candidate, basis.Slice(other, size)));
                }
            }

            filled += TryNormalise(candidate, 1) ? size : 0;
        }
    }

    /// <summary>A vector orthogonal to d − 1 others, by cofactors. It divides by nothing, so small integers give an exact one.</summary>
    /// <param name="rows">The others, one after another.</param>
    /// <param name="cross">Receives it.</param>
    [MethodImpl(AggressiveOptimization)]
    public static void Cross(ReadOnlySpan<double> rows, Span<double> cross)
    {
        // The minor of the first rows on a set of columns, for each set, by Laplace's expansion along its last row.
        int size = cross.Length;
        Span<double> minors = stackalloc double[1 << size];
        minors[0] = 1;
        for (int columns = 1; columns < minors.Length - 1; columns++)
        {
            ReadOnlySpan<double> row = rows.Slice((BitOperations.PopCount((uint)columns) - 1) * size, size);
            minors[columns] = 0;
            for (int column = size - 1, sign = 1; column >= 0; column--)
            {
                if ((columns & (1 << column)) != 0)
                {
                    minors[columns] += sign * row[column] * minors[columns ^ (1 << column)];
                    sign = -sign;
                }
            }
        }

        for (int column = 0; column < size; column++)
        {
            cross[column] = (column % 2 == 0 ? 1 : -1) * minors[(minors.Length - 1) ^ (1 << column)];
        }
    }

    /// <summary>A direction in which no axis is favoured.</summary>
    public static double[] Random(Random random, int size)
    {
        double[] vector = new double[size];
        foreach (ref double component in vector.AsSpan())
        {
            // A sum of three uniform numbers is near enough to a normal one.
            component = random.NextDouble() + random.NextDouble() + random.NextDouble() - 1.5;
        }

        return vector;
    }

    /// <summary>Gives a vector the length one, unless it is only the rounding that is left of one of another length.</summary>
    [MethodImpl(AggressiveInlining)]
    private static bool TryNormalise(Span<double> vector, double lengthBefore)
    {
        double length = Length(vector);
        if (!(length > lengthBefore * Dependent))
        {
            return false;
        }

        foreach (ref double component in vector)
        {
            component /= length;
        }

        return true;
    }
}
