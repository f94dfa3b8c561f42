namespace TypedRanges.CompilerServices;

/// <summary>Operations that are written once for every width.</summary>
internal static class Lanes
{
    /// <summary>The doubles in a tile: the widest vector, and one cache line.</summary>
    public const int PerTile = 8;

    /// <summary>As the gap of a block of floats, says that every lane is its first. A greatest bound is then eight floats on.</summary>
    public const int Broadcast = -1;

    [MethodImpl(AggressiveInlining)]
    public static TLanes Power<TLanes>(TLanes value, int exponent)
        where TLanes : struct, ILanes<TLanes>
    {
        TLanes product = value;
        for (int i = 1; i < exponent; i++)
        {
            product *= value;
        }

        return product;
    }
}
