using TypedRanges.Algebra;

namespace TypedRanges.Building;

/// <summary>A frame while the tree is built, and how closely the points follow its polynomials' zero set.</summary>
/// <param name="data">The <see cref="LocalFrame"/>'s data. Its first polynomial is the one that the points follow best.</param>
/// <param name="dimensions">The number of coordinates.</param>
/// <param name="thickness">The width of the layer that holds most of the points, in their own units.</param>
/// <param name="extent">The longest side of their box.</param>
internal sealed class Surface(double[] data, int dimensions, double thickness, double extent)
{
    public double[] Data => data;

    public LocalFrame Frame => new(data, dimensions);

    public double Thickness => thickness;

    /// <summary>
    /// Whether to cut the layer into thinner ones. That serves ranges which run along it, and slows those which cross
    /// it, so it is kept for layers far thinner than a scanner's noise, yet thicker than the rounding of a float.
    /// </summary>
    public bool IsSheet => thickness < extent / 4000 && thickness > extent / 1e6;

    /// <summary>
    /// How many times longer than thick a sheet's cells are kept, which suits a range that meets it at such a slope.
    /// No cut goes along the sheet until its cells are a sixteenth of its extent.
    /// </summary>
    public double Aspect => Math.Min(4000, extent / (16 * thickness));

    /// <summary>Writes the terms of a quadratic at a point, in the frame's order.</summary>
    public static void Lift(ReadOnlySpan<double> u, Span<double> terms)
    {
        terms[0] = 1;
        u.CopyTo(terms[1..]);
        for (int i = 0, term = u.Length + 1; i < u.Length; i++)
        {
            for (int j = i; j < u.Length; j++)
            {
                terms[term++] = u[i] * u[j];
            }
        }
    }

    /// <summary>A quadratic's value at a point, and the length of its gradient there.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static (double Value, double Slope) Measure(ReadOnlySpan<double> polynomial, ReadOnlySpan<double> u)
    {
        Span<double> gradient = stackalloc double[8];
        polynomial.Slice(1, u.Length).CopyTo(gradient);
        double value = polynomial[0];
        for (int i = 0, term = u.Length + 1; i < u.Length; i++)
        {
            value += polynomial[1 + i] * u[i];
            for (int j = i; j < u.Length; j++, term++)
            {
                value += polynomial[term] * u[i] * u[j];
                gradient[i] += polynomial[term] * u[j];
                gradient[j] += polynomial[term] * u[i];
            }
        }

        return (value, Vectors.Length(gradient[..u.Length]));
    }

    /// <summary>The first polynomial at a point of the table, and its slope in the table's own units.</summary>
    public (double Value, double Slope) Measure(PointTable table, int point)
    {
        LocalFrame frame = Frame;
        Span<double> u = stackalloc double[dimensions];
        for (int axis = 0; axis < u.Length; axis++)
        {
            u[axis] = (table[axis, point] - frame.Centre[axis]) / frame.Scale;
        }

        (double value, double slope) = Measure(frame.Polynomial(0), u);
        return (value, slope / frame.Scale);
    }
}
