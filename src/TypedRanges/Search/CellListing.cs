using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>A cell that a walk met, and what the range made of it.</summary>
internal readonly record struct ListedCell(Part Part, int Node, int Cell, int Depth, bool IsInside, bool IsCrossed);

/// <summary>Lists the cells that a range meets, each before those within it.</summary>
internal static class CellListing
{
    /// <param name="state">The index, whose file must be held.</param>
    /// <param name="range">The range.</param>
    /// <param name="opensAll">Whether to open the cells that are inside, too.</param>
    public static List<ListedCell> Of<T>(IndexState<T> state, IRange<T> range, bool opensAll)
    {
        List<ListedCell> listed = [];
        Walk walk = state.Start(ref range);
        void Visit(Part part, int index, int subtree, int depth)
        {
            ref readonly TreeNode node = ref part.Tree.Nodes.Span[index];
            Trial cells = walk.Probe.TestNode(part.Tree, index, ref subtree);
            foreach (int cell in new SetBits(node.Cells))
            {
                uint bit = 1u << cell;
                if (part.CountOf(in node, bit) == 0)
                {
                    continue;
                }

                listed.Add(new(part, index, cell, depth, (cells.Inside & bit) != 0, (cells.Open & bit) != 0));
                if (((opensAll ? cells.Inside | cells.Open : cells.Open) & node.Branches & bit) != 0)
                {
                    Visit(part, node.ChildOf(cell), subtree, depth + 1);
                }
            }
        }

        foreach (Part part in state.Parts)
        {
            walk.Probe.Enter(part.Tree);
            Visit(part, 0, 0, 1);
        }

        walk.Return();
        return listed;
    }
}
