namespace TypedRanges.Building;

/// <summary>The bounds of a run of points.</summary>
internal readonly struct Box
{
    public Box(PointTable table, int start, int end)
    {
        Sides = new Side[table.Dimensions];
        table.Measure(start, end, Sides);
        LongestSide = Longest(Sides, uint.MaxValue);
    }

    public Side[] Sides { get; }

    public int LongestSide { get; }

    /// <summary>The longest side's length, or infinity if a coordinate is not finite.</summary>
    public double Extent => Array.TrueForAll(Sides, side => double.IsFinite(side.Least) && double.IsFinite(side.Greatest))
        ? Sides[LongestSide].Length
        : double.PositiveInfinity;

    /// <summary>Finds the longest side among those whose bits are set.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int Longest(ReadOnlySpan<Side> sides, uint columns)
    {
        // A length's bits are in its order, and the lowest three make way for the column. That leaves no branch to mispredict.
        long longest = 0;
        foreach (int column in new SetBits(columns & ((1u << sides.Length) - 1)))
        {
            long lead = ((BitConverter.DoubleToInt64Bits(Math.Abs(sides[column].Length)) | 7) ^ column) - longest;
            longest += lead & ~(lead >> 63);
        }

        return (int)~longest & 7;
    }
}
