namespace TypedRanges.CompilerServices;

/// <summary>How finely an estimate computes.</summary>
internal interface IPrecision
{
    /// <summary>
    /// What one operation can add to the distance from the predicate's value, as a share of the result's size. It covers the
    /// estimate's rounding, one rounding to a double in the predicate, and the rounding of the bound itself.
    /// </summary>
    static abstract double Roundoff { get; }

    /// <summary>
    /// A comparison's margin, over the sum of its sides' errors. A hundredth covers the margin's own rounding to a float. Slopes
    /// round once more as they compare, by less than each side's last operation added to its error.
    /// </summary>
    static virtual double MarginFactor => 2.02;
}

/// <summary>Points and bounds in floats: one unit roundoff, and a hundredth more for the doubles.</summary>
internal readonly struct Singles : IPrecision
{
    public static double Roundoff => 1.01 / (1 << 24);

    /// <summary>Rounding is monotone, so a rounded difference exceeds the margin only if the true one does.</summary>
    public static double MarginFactor => 1.01;
}

/// <summary><see cref="Slopes{T}"/> in floats: sixteen unit roundoffs.</summary>
internal readonly struct SingleSlopes : IPrecision
{
    public static double Roundoff => 1.0 / (1 << 20);
}

/// <summary>Points and slopes in doubles: 64 unit roundoffs, of which the slopes take sixteen.</summary>
internal readonly struct Doubles : IPrecision
{
    public static double Roundoff => 1.0 / (1L << 47);
}
