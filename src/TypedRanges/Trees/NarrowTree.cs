namespace TypedRanges.Trees;

/// <summary>
/// A tree's boxes and points again, rounded to floats. Queries are bound by memory, and these take half as much to
/// read. They are laid out so that a column has the same offset as in the doubles: a cache line holds a column of
/// sixteen points, or of a node's eight least and eight greatest bounds.
/// </summary>
/// <param name="Boxes">One tile for each node.</param>
/// <param name="Tiles">Two tiles for each leaf.</param>
/// <param name="Extents">For each subtree that may be searched in floats, its box as an <see cref="Extent"/>.</param>
internal sealed record NarrowTree(AlignedBuffer<double> Boxes, AlignedBuffer<double> Tiles, AlignedBuffer<double> Extents)
{
    /// <summary>The trees that have narrow copies have leaves of just this size, but for their last.</summary>
    public const int LeafSize = 32;

    /// <summary>The most points in such a subtree. The smaller its box, the smaller the margin; but each margin must be computed.</summary>
    public const int MaxSubtreeSize = 16_384;

    /// <summary>Subtrees may share a margin. It grows with their box, which may be only this many times as wide as the smallest one's.</summary>
    public const double MaxGrowth = 8;

    /// <summary>
    /// A subtree's box may be this many times its own extent from the origin. A float then resolves 1/16,000 of that
    /// extent, and a ball's margin is well under the size of a leaf.
    /// </summary>
    public const double MaxOffset = 1024;
}
