using System.Numerics;

namespace TypedRanges.Building;

/// <summary>
/// Decides which coordinates are lengths in one unit. Cuts go across the longest of those, which keeps cells round. Any other
/// takes its turn whatever its spread, or a tree of ticks and quantities would be cut only across the ticks.
/// </summary>
/// <param name="Numbers">A bit for each coordinate whose type could be a length, as a date's or an amount's could not.</param>
/// <param name="Spatial">A bit for each whose name says that it is one.</param>
/// <param name="Radii">A bit for each whose name says that it is the size of a body.</param>
internal readonly record struct Units(uint Numbers, uint Spatial, uint Radii)
{
    /// <summary>Numbers whose spreads differ by no more than this count as lengths, whatever they are called.</summary>
    private const double Alike = 4;

    /// <summary>Named lengths may be as flat as they like, but a strip that is thinner than this is taken for two units.</summary>
    private const double ThinnestStrip = 128;

    /// <summary>Gives a bit for each length.</summary>
    [MethodImpl(AggressiveOptimization)]
    public uint LengthsIn(PointTable table)
    {
        Span<double> spreads = stackalloc double[Coordinates.Capacity];
        (double least, double greatest, uint all) = (double.PositiveInfinity, 0, (1u << table.Dimensions) - 1);
        for (int column = 0; column < table.Dimensions; column++)
        {
            spreads[column] = SpreadOf(table, column);
            (least, greatest) = spreads[column] > 0 ? (Math.Min(least, spreads[column]), Math.Max(greatest, spreads[column])) : (least, greatest);
        }

        if ((Numbers & all) == all && greatest <= Alike * least)
        {
            return all;
        }

        (double widest, double second) = (0, 0);
        foreach (int column in new SetBits(Spatial & Numbers))
        {
            (widest, second) = (Math.Max(widest, spreads[column]), Math.Max(second, Math.Min(widest, spreads[column])));
        }

        // Each cut across a radius doubles the space that a leaf covers, and with it the work of finding the bodies that touch.
        uint lengths = second == 0 || widest <= ThinnestStrip * second ? Spatial & Numbers : 0;
        foreach (int column in new SetBits(lengths == 0 ? 0 : Radii & Numbers))
        {
            lengths |= spreads[column] <= second ? 1u << column : 0;
        }

        return lengths;
    }

    /// <summary>The range of the middle of a sample, which a few values such as the year 9999 do not move.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static double SpreadOf(PointTable table, int column)
    {
        Span<double> values = stackalloc double[Math.Min(table.Count, (4 * BitOperations.Log2((uint)table.Count >> 5)) + 4)];
        int count = 0;
        for (int i = 0; i < values.Length; i++)
        {
            values[count] = table[column, Samples.Place(i, table.Count)];
            count += double.IsFinite(values[count]) ? 1 : 0;
        }

        values[..count].Sort();
        double middle = count == 0 ? 0 : values[count - 1 - (count / 12)] - values[count / 12];
        return middle > 0 || count == 0 ? middle : values[count - 1] - values[0];
    }
}
