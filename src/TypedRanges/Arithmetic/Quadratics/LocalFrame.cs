namespace TypedRanges.CompilerServices;

/// <summary>
/// Coordinates u = (x − centre) / scale in which a subtree's points have |u| ≤ 1 on every axis, and a few polynomials
/// in u of degree at most two. The scale is a power of two, so dividing by it rounds nothing.
/// </summary>
/// <remarks>
/// A polynomial's terms are 1, then each u[i], then each u[i]·u[j] for i ≤ j, by rows. Apart from their constants, a
/// frame's polynomials are orthonormal. The data is: their number, the scale, the centre, and their coefficients.
/// </remarks>
internal readonly ref struct LocalFrame(ReadOnlySpan<double> data, int dimensions)
{
    public const int MaxPolynomials = 3;

    /// <summary>
    /// Evaluating a quadratic in eight variables, at a point or on a box, takes no term through more than 100
    /// roundings, those of u included. This is 256 unit roundoffs, as a share of the sum of the coefficients' sizes.
    /// </summary>
    public const double EvaluationError = 1.0 / (1L << 45);

    private readonly ReadOnlySpan<double> _data = data;

    public int Dimensions { get; } = dimensions;

    public int PolynomialCount => (int)_data[0];

    public double Scale => _data[1];

    public ReadOnlySpan<double> Centre => _data.Slice(2, Dimensions);

    public int Terms => TermsIn(Dimensions);

    public static int TermsIn(int dimensions) => (dimensions + 1) * (dimensions + 2) / 2;

    public static double[] Pack(double scale, ReadOnlySpan<double> centre, IReadOnlyList<double[]> polynomials) =>
        [polynomials.Count, scale, .. centre, .. polynomials.SelectMany(polynomial => polynomial)];

    /// <summary>The sum of some coefficients' sizes, which bounds their terms throughout the frame.</summary>
    public static double SizeOf(ReadOnlySpan<double> coefficients)
    {
        double size = 0;
        foreach (double coefficient in coefficients)
        {
            size += Math.Abs(coefficient);
        }

        return size;
    }

    public ReadOnlySpan<double> Polynomial(int index) => _data.Slice(2 + Dimensions + (index * Terms), Terms);
}
