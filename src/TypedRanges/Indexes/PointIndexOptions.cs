using TypedRanges.Traversal;

namespace TypedRanges;

/// <summary>Settings for building a <see cref="PointIndex{T}"/>.</summary>
public sealed record PointIndexOptions
{
    /// <summary>How the points are divided into cells. The default is <see cref="Partitioning.Auto"/>.</summary>
    public Partitioning Partitioning
    {
        get;
        init => field = Enum.IsDefined(value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, $"Use one of: {string.Join(", ", Enum.GetNames<Partitioning>())}.");
    }

    /// <summary>Fixes the random choices of the polynomial trees. The same items and seed give the same tree.</summary>
    public int Seed { get; init; }

    /// <summary>Lets tests run every width on one machine.</summary>
    internal VectorWidth VectorWidth { get; init; } = Hardware.WidestVector;
}
