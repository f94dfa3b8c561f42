using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>A box that holds all the cells or points of a list, and in which the margins of their estimates are measured.</summary>
/// <param name="id">Tells it from the other scopes of one walk in one tree. Zero is for none.</param>
/// <param name="extent">The box, as an <see cref="CompilerServices.Extent"/>.</param>
internal readonly ref struct Scope(int id, ReadOnlySpan<double> extent)
{
    public const int WholeId = -1;

    public int Id { get; } = id;

    public ReadOnlySpan<double> Extent { get; } = extent;

    [MethodImpl(AggressiveInlining)]
    public static Scope Whole(PartitionTree tree) => new(WholeId, tree.WholeExtent);

    /// <param name="tree">The tree.</param>
    /// <param name="subtree">The <see cref="TreeNode.Extent"/> of a subtree that may be searched in floats, or zero for none.</param>
    [MethodImpl(AggressiveInlining)]
    public static Scope Of(PartitionTree tree, int subtree) =>
        subtree == 0 ? default : new(subtree, tree.Narrow!.Extents.Span.Slice((subtree - 1) * tree.TileSize, tree.TileSize));
}
