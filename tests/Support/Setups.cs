using TypedRanges.CompilerServices;

namespace TypedRanges.Tests;

/// <summary>The ways to build an index, all of which must give the same answers.</summary>
public static class Setups
{
    /// <summary>Each tree at the machine's width, and at every other width the one that uses every kernel; and the floats of the other wide one.</summary>
    public static IReadOnlyList<PointIndexOptions> All { get; } =
    [
        .. Enum.GetValues<Partitioning>().Select(partitioning => new PointIndexOptions { Partitioning = partitioning }),
        .. Enum.GetValues<VectorWidth>().Where(width => width != Hardware.WidestVector)
            .Select(width => new PointIndexOptions { Partitioning = Partitioning.Polynomial, VectorWidth = width }),
        new() { VectorWidth = Hardware.WidestVector == VectorWidth.Bits256 ? VectorWidth.Bits512 : VectorWidth.Bits256 },
    ];
}
