namespace TypedRanges.Building;

/// <summary>A node and all below it, once their points are in order but before they have places in the buffers.</summary>
/// <param name="Start">The node's first point.</param>
/// <param name="Ends">Where each of its cells ends.</param>
/// <param name="Children">Each cell's node, or null for a leaf.</param>
/// <param name="Surface">Its frame, which may be its parent's.</param>
internal sealed record NodePlan(int Start, int[] Ends, NodePlan?[] Children, Surface? Surface)
{
    public static NodePlan Of(Region region, Surface? inherited, Workers workers)
    {
        Surface? surface = region.ChooseSurface(inherited);
        List<Region> cells = region.Divide(surface);
        var children = new NodePlan?[cells.Count];
        (region.Count < Workers.Grain ? workers.Alone : workers).For(
            cells.Count, cell => children[cell] = cells[cell].Count > Region.LeafSize ? Of(cells[cell], surface, workers) : null);
        workers.Meter?.Place(cells.Sum(cell => cell.Count > Region.LeafSize ? 0 : cell.Count));
        return new(region.Start, [.. cells.Select(cell => cell.End)], children, surface);
    }
}
