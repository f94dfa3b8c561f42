using System.Numerics;
using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Counts level by level, so the large cells are decided first, and stops once few points are in doubt.</summary>
/// <remarks>The error is judged on the totals, which the earlier parts left within it, so each part can restore that alone.</remarks>
internal static class LevelOrder
{
    [MethodImpl(AggressiveOptimization)]
    public static (int Inside, int InDoubt) Count<T>(IndexState<T> state, IRange<T> range, double relativeError, int absoluteError)
    {
        using MappedFile.Lease lease = MappedFile.Hold(state.File);
        Walk walk = state.Start(ref range);
        (int inside, int inDoubt) = (0, 0);
        foreach (Part<T> part in state.Parts)
        {
            // A leaf has no node.
            Queue<(int Node, int Subtree, int Start, int End, int Count)> crossed = new([(0, 0, 0, part.Tree.Count, part.Count)]);
            walk.Probe.Enter(part.Tree);
            inDoubt += part.Count;
            while (inDoubt > absoluteError && inDoubt > relativeError * inside)
            {
                (int index, int subtree, int start, int end, int count) = crossed.Dequeue();
                inDoubt -= count;
                if (index < 0)
                {
                    inside += BitOperations.PopCount(walk.Probe.TestLeaf(range, part, start, end));
                    continue;
                }

                ref readonly TreeNode node = ref part.Tree.Nodes.Span[index];
                Trial cells = walk.Probe.TestNode(part.Tree, index, ref subtree);
                inside += part.CountOf(in node, cells.Inside);
                inDoubt += part.CountOf(in node, cells.Open);
                foreach (int cell in new SetBits(cells.Open))
                {
                    int child = (node.Branches & (1 << cell)) == 0 ? -1 : node.ChildOf(cell);
                    crossed.Enqueue((child, subtree, node.Starts[cell], node.Starts[cell + 1], part.CountOf(in node, 1u << cell)));
                }
            }
        }

        walk.Return();
        state.File?.ThrowIfDisposed();
        return (inside, inDoubt);
    }
}
