namespace TypedRanges.CompilerServices;

/// <summary>Sines and arctangents of whole vectors, by their series.</summary>
internal static class Angles
{
    /// <summary>The tangent of a sixteenth of a turn, which is √2 − 1.</summary>
    private const double TangentOfOne = 0.41421356237309503;

    /// <summary>The sine of an angle within a right angle of zero, or just beyond. It errs by under 1e-15 of itself.</summary>
    [MethodImpl(AggressiveInlining)]
    public static TLanes Sine<TLanes>(TLanes x)
        where TLanes : struct, ILanes<TLanes>
    {
        // The terms up to the 21st power, as two chains that the processor can run side by side.
        TLanes square = x.Square();
        TLanes fourth = square.Square();
        TLanes added = (fourth * (1 / 51_090_942_171_709_440_000.0)) + (1 / 355_687_428_096_000.0);
        added = (((((added * fourth) + (1 / 6_227_020_800.0)) * fourth) + (1 / 362_880.0)) * fourth) + (1 / 120.0);
        TLanes taken = (fourth * (1 / 121_645_100_408_832_000.0)) + (1 / 1_307_674_368_000.0);
        taken = (((((taken * fourth) + (1 / 39_916_800.0)) * fourth) + (1 / 5040.0)) * fourth) + (1 / 6.0);
        return x + (x * ((added * fourth) - (taken * square)));
    }

    /// <summary>
    /// As <see cref="Math.Atan2"/>, to within 1e-13 of itself, but for the sign of a zero. It is NaN where both are zero or infinite.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static TLanes Direction<TLanes>(TLanes y, TLanes x)
        where TLanes : struct, ILanes<TLanes>
    {
        // Turning by the nearest sixteenth of a turn takes the tangent from at most 1 to under 0.2, where nine terms leave 2e-14.
        (TLanes up, TLanes across) = (y.Abs(), x.Abs());
        TLanes tangent = TLanes.Lesser(up, across) / TLanes.Greater(up, across);
        TLanes turns = Nearest(tangent * (2.63 - (0.578 * tangent)));
        TLanes slope = turns * (TangentOfOne + ((turns - 1.0) * (0.5 - TangentOfOne)));
        tangent = (tangent - slope) / (1.0 + (tangent * slope));
        TLanes square = tangent.Square();
        TLanes fourth = square.Square();
        TLanes added = (((((fourth * (1.0 / 17)) + (1.0 / 13)) * fourth) + (1.0 / 9)) * fourth) + (1.0 / 5);
        TLanes taken = (((((fourth * (1.0 / 15)) + (1.0 / 11)) * fourth) + (1.0 / 7)) * fourth) + (1.0 / 3);
        TLanes angle = (turns * (Math.PI / 8)) + (tangent + (tangent * ((added * fourth) - (taken * square))));
        angle = TLanes.Select(TLanes.Less(across, up), (Math.PI / 2) - angle, angle);
        angle = TLanes.Select(TLanes.Less(x, 0.0), Math.PI - angle, angle);
        return TLanes.Select(TLanes.Less(y, 0.0), -angle, angle);
    }

    /// <summary>The nearest whole number, for values under 2⁵¹.</summary>
    [MethodImpl(AggressiveInlining)]
    public static TLanes Nearest<TLanes>(TLanes value)
        where TLanes : struct, ILanes<TLanes> => value + (1.5 * (1L << 52)) - (1.5 * (1L << 52));
}
