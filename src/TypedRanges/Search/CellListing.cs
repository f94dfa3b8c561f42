using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>A cell that a walk met, and what the range made of it.</summary>
internal readonly record struct ListedCell(Part Part, int Node, int Cell, int Depth, bool IsInside, bool IsCrossed);

/// <summary>Lists the cells that a range meets, each before those within it.</summary>
/// <param name="cells">Receives them.</param>
/// <param name="opensAll">Whether to open the cells that are inside, too.</param>
internal readonly struct CellListing(List<ListedCell> cells, bool opensAll) : IWalk
{
    public void Run<T, TRange, TLanes>(scoped ref Probe<T, TRange, TLanes> probe)
        where TRange : IRangeKernel<T>
        where TLanes : struct, ILanes<TLanes> => Visit(ref probe, 0, 1);

    private void Visit<T, TRange, TLanes>(scoped ref Probe<T, TRange, TLanes> probe, int index, int depth)
        where TRange : IRangeKernel<T>
        where TLanes : struct, ILanes<TLanes>
    {
        ref readonly TreeNode node = ref probe.Node(index);
        (uint inside, uint crossed) = probe.TestCells(index);
        foreach (int cell in new SetBits(node.Cells))
        {
            uint bit = 1u << cell;
            if (probe.Part.CountOf(in node, bit) == 0)
            {
                continue;
            }

            cells.Add(new(probe.Part, index, cell, depth, (inside & bit) != 0, (crossed & bit) != 0));
            if (((opensAll ? inside | crossed : crossed) & node.Branches & bit) != 0)
            {
                Visit(ref probe, node.ChildOf(cell), depth + 1);
            }
        }
    }
}
