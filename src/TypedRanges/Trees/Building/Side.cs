namespace TypedRanges.Building;

/// <summary>The extremes of one coordinate of some points. NaN counts as greater than every number.</summary>
internal readonly record struct Side(double Least, double Greatest)
{
    /// <summary>A side that mixes numbers with NaN counts as infinite, so cuts across it soon set the NaN rows apart.</summary>
    public double Length
    {
        [MethodImpl(AggressiveInlining)]
        get
        {
            double length = Greatest - Least;
            return !double.IsNaN(length) ? length : Least.Equals(Greatest) ? 0 : double.PositiveInfinity;
        }
    }
}
