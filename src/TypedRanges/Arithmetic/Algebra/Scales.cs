namespace TypedRanges.Algebra;

/// <summary>Powers of two that keep squares from overflowing or underflowing. A product with one changes no digit.</summary>
internal static class Scales
{
    /// <summary>What brings a length near to one. For zero and for infinity it is one.</summary>
    public static double ToUnit(double length) =>
        length is > 0 and < double.PositiveInfinity ? Math.ScaleB(1, -Math.Clamp(Math.ILogB(length), -1000, 1000)) : 1;

    /// <summary>Likewise, but one for any length whose square is safe, so that ordinary arithmetic needs no extra step.</summary>
    public static double ForSquares(double length) => length is >= 1e-100 and <= 1e100 ? 1 : ToUnit(length);

    /// <summary>Brings the largest of some numbers near to one.</summary>
    /// <returns>The factor.</returns>
    public static double Normalise(Span<double> values)
    {
        double largest = 0;
        foreach (double value in values)
        {
            largest = Math.Max(largest, Math.Abs(value));
        }

        double factor = ToUnit(largest);
        foreach (ref double value in values)
        {
            value *= factor;
        }

        return factor;
    }
}
