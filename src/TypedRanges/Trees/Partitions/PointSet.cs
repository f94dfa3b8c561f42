namespace TypedRanges.Partitions;

/// <summary>A set that a partition formed: a run of the chart's columns. Unless it was dissected, it is a cell.</summary>
internal sealed class PointSet(int start, int end)
{
    public int Start { get; } = start;

    public int End { get; } = end;

    public int Count => End - Start;

    /// <summary>The sides of the factor that dissected it, those that are not empty. Null for a cell.</summary>
    public PointSet[]? Sides { get; set; }

    public IEnumerable<PointSet> Cells => Sides?.SelectMany(side => side.Cells) ?? [this];
}
