using TypedRanges.Trees;

namespace TypedRanges.Building;

/// <summary>A run of points that a tree is yet to divide. Each kind of tree has its own kind of region.</summary>
internal abstract class Region(int start, int end)
{
    public const int LeafSize = NarrowTree.LeafSize;

    public int Start { get; } = start;

    public int End { get; } = end;

    public int Count => End - Start;

    /// <summary>Chooses the frame of the region's node, given that of its parent.</summary>
    public abstract Surface? ChooseSurface(Surface? inherited);

    /// <summary>Reorders the run into two to eight cells, in order; or into one, if it is no more than a leaf.</summary>
    public abstract List<Region> Divide(Surface? surface);
}
