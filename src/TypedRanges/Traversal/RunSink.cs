using System.Numerics;
using TypedRanges.Trees;

namespace TypedRanges.Traversal;

/// <summary>Lists the hits as runs in tree order, so a cell inside the range is one entry whatever its size.</summary>
internal readonly struct RunSink(List<(int Start, int End)> runs) : IHitSink
{
    public List<(int Start, int End)> Runs => runs;

    public bool IsSatisfied => false;

    public void Expect(int start)
    {
    }

    public void AddCells(int index, scoped in TreeNode node, uint cells)
    {
        foreach (int cell in new SetBits(cells))
        {
            runs.Add((node.Starts[cell], node.Starts[cell + 1]));
        }
    }

    public void AddPoints(int start, ulong points)
    {
        while (points != 0)
        {
            // Adding the lowest set bit carries through the lowest run of ones, and stops just past it.
            ulong carried = points + (points & (0 - points));
            runs.Add((start + BitOperations.TrailingZeroCount(points), start + BitOperations.TrailingZeroCount(carried)));
            points &= carried;
        }
    }
}
