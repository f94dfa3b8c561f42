namespace TypedRanges.CompilerServices;

/// <summary>The units and allowances that every bound on rounding shares.</summary>
internal static class Margins
{
    public const double DoubleUlp = 1.0 / (1L << 52);
    public const double SingleUlp = 1.0 / (1 << 23);
    public const double LeastNormalDouble = 2.2250738585072014E-308;
    public const double LeastNormalSingle = 1.1754943508222875E-38;

    /// <summary>
    /// How far <c>Pow</c> and the other functions may be from their true values, in ulps. The C runtimes under .NET stay within about one; this
    /// is an assumption with a wide margin, which a test checks on the platform that it runs on.
    /// </summary>
    public const int PowUlps = 16;

    /// <summary>How far a float dot product may be from the true one, in ulps of the sum of its terms' sizes.</summary>
    public const int DotUlps = 4;

    /// <summary>
    /// How far a decimal may be from its double, in ulps. The conversion rounds four times, and so does not even keep the order.
    /// An operation on decimals keeps 28 digits, which is far within this.
    /// </summary>
    public const int DecimalUlps = 5;

    /// <summary>The last place that a decimal has, and so what a small product or quotient can lose.</summary>
    public const double LeastDecimal = 1e-28;

    /// <summary>
    /// The share of its size by which a centred form is widened before its root is taken. Near zero a root magnifies rounding,
    /// so the form must enclose a sum of squares as it is before any. No term's form is larger than three times its centre, and
    /// the centres add up. So the squares lose at most 48 unit roundoffs of the sum, and each of up to 600 later steps 4 more.
    /// </summary>
    public const double RadicandShare = 1.0 / (1 << 12);

    /// <summary>What is added to that for underflow.</summary>
    public const double RadicandFloor = 1e-30;
}
