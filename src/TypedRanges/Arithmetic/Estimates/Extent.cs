namespace TypedRanges.CompilerServices;

/// <summary>A box as <see cref="Drift{TPrecision}"/> reads it: a tile in which each column starts with a middle and a half-width.</summary>
internal static class Extent
{
    /// <summary>Describes one coordinate, with room for its rounding to a float.</summary>
    /// <remarks>The rounding error and the axis's bit are not read here. They are part of the file format.</remarks>
    public static void Write(Span<double> tile, int axis, double least, double greatest)
    {
        double middle = (least / 2) + (greatest / 2);
        double half = (greatest / 2) - (least / 2);
        double rounding = (Singles.Roundoff * (Math.Abs(middle) + half)) + Margins.LeastNormalSingle;
        ReadOnlySpan<double> column = [middle, half + rounding, rounding, BitConverter.Int64BitsToDouble(1L << axis)];
        column.CopyTo(tile[(axis * Lanes.PerTile)..]);
    }

    /// <summary>That of the widest column.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double HalfWidthOf(ReadOnlySpan<double> tile)
    {
        double widest = 0;
        for (int at = 1; at < tile.Length; at += Lanes.PerTile)
        {
            widest = Math.Max(widest, tile[at]);
        }

        return widest;
    }

    /// <summary>Encloses two columns. Its rounding is far below the room that each has.</summary>
    [MethodImpl(AggressiveInlining)]
    public static (double Middle, double HalfWidth) Join(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double least = double.MinNative(a[0] - a[1], b[0] - b[1]);
        double greatest = double.MaxNative(a[0] + a[1], b[0] + b[1]);
        return ((greatest + least) / 2, (greatest - least) / 2);
    }
}
