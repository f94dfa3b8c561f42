using System.Runtime.Intrinsics;

namespace TypedRanges.Algebra;

/// <summary>Arithmetic on polynomials that are written as their coefficients for some <see cref="Monomials"/>.</summary>
internal static class Polynomials
{
    /// <summary>The sum of some coefficients' sizes, which bounds their terms wherever no variable is larger than one.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double SizeOf(ReadOnlySpan<double> coefficients)
    {
        double size = 0;
        foreach (double coefficient in coefficients)
        {
            size += Math.Abs(coefficient);
        }

        return size;
    }

    public static int DegreeOf(this Monomials terms, ReadOnlySpan<double> polynomial) => terms.Degrees[Math.Max(polynomial.LastIndexOfAnyExcept(0), 0)];

    /// <summary>Leaves out the degrees whose coefficients are all zero.</summary>
    public static ReadOnlySpan<double> Trim(this Monomials terms, ReadOnlySpan<double> polynomial) => polynomial[..terms.CountUpTo(terms.DegreeOf(polynomial))];

    /// <summary>Multiplies up to the degree for which the product has room, and drops the rest.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Multiply(this Monomials terms, ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> product)
    {
        product.Clear();
        int degree = terms.Degrees[product.Length - 1];
        for (int i = 0; i < Math.Min(left.Length, product.Length); i++)
        {
            ReadOnlySpan<byte> places = terms.ProductsOf(i)[..Math.Min(right.Length, terms.CountUpTo(degree - terms.Degrees[i]))];
            for (int j = 0; j < places.Length; j++)
            {
                product[places[j]] += left[i] * right[j];
            }
        }
    }

    /// <summary>Writes a polynomial in these terms, given it in those of their first few variables. The rest of the result is zeros.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Embed(this Monomials terms, Monomials own, ReadOnlySpan<double> polynomial, Span<double> result)
    {
        Span<byte> places = stackalloc byte[Monomials.MaxCount];
        result.Clear();
        (places[0], result[0]) = (0, polynomial[0]);
        for (int term = 1; term < polynomial.Length; term++)
        {
            places[term] = own == terms ? (byte)term : terms.ProductsOf(places[own.Parents[term]])[1 + own.Axes[term]];
            result[places[term]] = polynomial[term];
        }
    }

    /// <summary>Puts a linear polynomial in these terms' variables in the place of each variable of another polynomial.</summary>
    public static double[] Substitute(this Monomials terms, ReadOnlySpan<double> polynomial, double[][] variables)
    {
        var own = Monomials.In(variables.Length);
        double[][] values = new double[polynomial.Length][];
        values[0] = [1];
        double[] sum = new double[terms.CountUpTo(own.Degrees[polynomial.Length - 1])];
        sum[0] = polynomial[0];
        for (int term = 1; term < polynomial.Length; term++)
        {
            values[term] = new double[terms.CountUpTo(own.Degrees[term])];
            terms.Multiply(variables[own.Axes[term]], values[own.Parents[term]], values[term]);
            Vectors.AddScaled(sum.AsSpan(0, values[term].Length), values[term], polynomial[term]);
        }

        return sum;
    }

    /// <summary>Writes the values of the first terms at a point.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Lift(this Monomials terms, ReadOnlySpan<double> point, Span<double> values)
    {
        values[0] = 1;
        for (int term = 1; term < values.Length; term++)
        {
            values[term] = values[terms.Parents[term]] * point[terms.Axes[term]];
        }
    }

    /// <summary>Likewise at eight points, given the values of the terms up to degree one.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Lift(this Monomials terms, Span<Vector512<double>> values)
    {
        ReadOnlySpan<byte> parents = terms.Parents;
        ReadOnlySpan<byte> axes = terms.Axes;
        for (int term = terms.Dimensions + 1; term < values.Length; term++)
        {
            values[term] = values[parents[term]] * values[1 + axes[term]];
        }
    }

    /// <summary>A polynomial's value at a point, and the length of its gradient there.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static (double Value, double Slope) Measure(this Monomials terms, ReadOnlySpan<double> polynomial, ReadOnlySpan<double> point)
    {
        Span<double> values = stackalloc double[polynomial.Length];
        Span<double> sums = stackalloc double[polynomial.Length];
        Span<double> gradient = stackalloc double[point.Length];
        terms.Lift(point, values);
        polynomial.CopyTo(sums);
        gradient.Clear();

        // Horner's rule: each term gathers those that descend from it, and that sum is also what its last variable is multiplied by.
        for (int term = sums.Length - 1; term > 0; term--)
        {
            (int parent, int axis) = (terms.Parents[term], terms.Axes[term]);
            sums[parent] += sums[term] * point[axis];
            gradient[axis] += sums[term] * values[parent];
        }

        return (sums[0], Vectors.Length(gradient));
    }
}
