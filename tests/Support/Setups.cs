using TypedRanges.Traversal;

namespace TypedRanges.Tests;

/// <summary>The ways to build an index, all of which must give the same answers.</summary>
public static class Setups
{
    /// <summary>Each tree at the machine's width, and at every other width the one that uses every kernel.</summary>
    public static IReadOnlyList<PointIndexOptions> All { get; } =
    [
        .. Enum.GetValues<Partitioning>().Select(partitioning => new PointIndexOptions { Partitioning = partitioning }),
        .. Enum.GetValues<VectorWidth>().Where(width => width != Hardware.WidestVector)
            .Select(width => new PointIndexOptions { Partitioning = Partitioning.Polynomial, VectorWidth = width }),
    ];
}
