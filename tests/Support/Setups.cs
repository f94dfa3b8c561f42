using TypedRanges.CompilerServices;

namespace TypedRanges.Tests;

/// <summary>The ways to build an index, all of which must give the same answers.</summary>
public static class Setups
{
    /// <summary>Each tree at the machine's width; and at every narrower width, one that has floats and one that has polynomials.</summary>
    public static IReadOnlyList<PointIndexOptions> All { get; } =
    [
        .. Enum.GetValues<Partitioning>().Select(partitioning => new PointIndexOptions { Partitioning = partitioning }),
        .. from width in Enum.GetValues<VectorWidth>()
           where width < Hardware.WidestVector
           from partitioning in (Partitioning[])[Partitioning.Auto, Partitioning.Polynomial]
           select new PointIndexOptions { Partitioning = partitioning, VectorWidth = width },
    ];
}
