using TypedRanges.Kernels;

namespace TypedRanges.Search;

/// <summary>What a query had to test.</summary>
internal sealed class Work
{
    public long Cells { get; private set; }

    public long Points { get; private set; }

    /// <summary>The points that were left to the predicate.</summary>
    public long Items { get; private set; }

    /// <summary>The range's variables that the index does not hold.</summary>
    public List<string> Unheld { get; } = [];

    /// <summary>Counts one step of a walk.</summary>
    public void Add(Walk walk) => Items += walk.FoundPoints ? Trial.CountOpen(walk.Found) : 0;

    public void Finish(Probe probe) => (Cells, Points) = (probe.CellsTested, probe.PointsTested);
}
