namespace TypedRanges.Building;

/// <summary>The bounds of a run of points.</summary>
internal readonly struct Box
{
    public Box(PointTable table, int start, int end)
    {
        Sides = new (double, double)[table.Dimensions];
        (LongestSide, Extent) = Measure(table, start, end, Sides);
    }

    public (double Least, double Greatest)[] Sides { get; }

    public int LongestSide { get; }

    /// <summary>The longest side's length, or infinity if a coordinate is not finite.</summary>
    public double Extent => Sides.All(side => double.IsFinite(side.Least) && double.IsFinite(side.Greatest)) ? field : double.PositiveInfinity;

    /// <summary>Finds the side to cut across, and its length.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static (int Column, double Length) Measure(PointTable table, int start, int end, Span<(double Least, double Greatest)> sides)
    {
        (int Column, double Length) longest = default;
        for (int column = 0; column < table.Dimensions; column++)
        {
            (long least, long greatest) = Keys.Extremes(table.Column(column, start, end));
            sides[column] = (SortKey.ToDouble(least), SortKey.ToDouble(greatest));

            // A side that mixes numbers with NaN counts as infinite, so cuts across it soon set the NaN rows apart.
            double length = least == greatest ? 0 : sides[column].Greatest - sides[column].Least;
            length = double.IsNaN(length) ? double.PositiveInfinity : length / (table.Units?[column] ?? 1);
            longest = length > longest.Length ? (column, length) : longest;
        }

        return longest;
    }
}
