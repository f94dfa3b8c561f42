using TypedRanges.Kernels;

namespace TypedRanges.Shapes;

/// <summary>A region on some of the coordinates.</summary>
/// <param name="region">The region.</param>
/// <param name="axes">The position of each of its own coordinates, or null for longitude and latitude, wherever those are.</param>
internal sealed class Projection(IRange<Coordinates> region, int[]? axes) : IRange<Coordinates>
{
    public int Degree => Region.Degree;

    public int InequalityCount => Region.InequalityCount;

    public IReadOnlyList<string> Variables => [];

    /// <summary>Projections that are nested in a loop do recurse, so they end in an exception and not in an overflow.</summary>
    private IRange<Coordinates> Region
    {
        get
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            return region;
        }
    }

    public bool Contains(Coordinates point)
    {
        ReadOnlySpan<int> chosen = axes ?? (ReadOnlySpan<int>)[point.Globe.Longitude, point.Globe.Latitude];
        Span<double> values = stackalloc double[Coordinates.Capacity];
        for (int i = 0; i < chosen.Length; i++)
        {
            values[i] = point[chosen[i]];
        }

        return Region.Contains(new(values, chosen.Length, 1));
    }

    public bool Decide(Coordinates item, in Coordinates coordinates) => Contains(item);

    public bool AddTo(KernelBuilder builder)
    {
        Globe globe = builder.Globe;
        builder.IncludeOn(Region, axes ?? (ReadOnlySpan<int>)[globe.Longitude, globe.Latitude]);
        return true;
    }
}
