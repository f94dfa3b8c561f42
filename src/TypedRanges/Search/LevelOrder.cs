using System.Numerics;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Counts level by level, so the large cells are decided first, and stops once few points are in doubt.</summary>
/// <remarks>The error is judged on the totals, which the earlier parts left within it, so each part can restore that alone.</remarks>
internal struct LevelOrder(double relativeError, int absoluteError) : IWalk
{
    public int Inside { get; private set; }

    public int InDoubt { get; private set; }

    [MethodImpl(AggressiveOptimization)]
    public void Run<T, TRange, TLanes>(scoped ref Probe<T, TRange, TLanes> probe)
        where TRange : IRangeKernel<T>
        where TLanes : struct, ILanes<TLanes>
    {
        // A leaf has no node.
        Queue<(int Node, int Start, int End, int Count)> crossedCells = new();
        crossedCells.Enqueue((0, 0, probe.Tree.Count, probe.Part.Count));
        InDoubt += probe.Part.Count;
        while (InDoubt > absoluteError && InDoubt > relativeError * Inside)
        {
            (int index, int start, int end, int count) = crossedCells.Dequeue();
            InDoubt -= count;
            if (index < 0)
            {
                Inside += BitOperations.PopCount(probe.TestLeaf(start, end));
                continue;
            }

            ref readonly TreeNode node = ref probe.Node(index);
            (uint inside, uint crossed) = probe.TestCells(index);
            Inside += probe.Part.CountOf(in node, inside);
            InDoubt += probe.Part.CountOf(in node, crossed);
            foreach (int cell in new SetBits(crossed))
            {
                crossedCells.Enqueue(((node.Branches & (1 << cell)) == 0 ? -1 : node.ChildOf(cell), node.Starts[cell], node.Starts[cell + 1], probe.Part.CountOf(in node, 1u << cell)));
            }
        }
    }
}
