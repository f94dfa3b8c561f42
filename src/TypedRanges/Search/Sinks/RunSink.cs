using System.Numerics;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Lists the hits as runs of places, so a cell inside the range is one entry whatever its size.</summary>
internal struct RunSink(List<(int Start, int End)> runs) : IHitSink
{
    private int _offset;

    public readonly List<(int Start, int End)> Runs => runs;

    public readonly bool IsSatisfied => false;

    public void Enter(Part part, int offset) => _offset = offset;

    public readonly void Expect(int start)
    {
    }

    public readonly bool TryAddThinned(int index, int cell, int left) => false;

    public readonly void AddCells(int index, scoped in TreeNode node, uint cells)
    {
        foreach (int cell in new SetBits(cells))
        {
            runs.Add((_offset + node.Starts[cell], _offset + node.Starts[cell + 1]));
        }
    }

    public readonly void AddPoints(int start, ulong points)
    {
        start += _offset;
        while (points != 0)
        {
            // Adding the lowest set bit carries through the lowest run of ones, and stops just past it.
            ulong carried = points + (points & (0 - points));
            (int first, int end) = (start + BitOperations.TrailingZeroCount(points), start + BitOperations.TrailingZeroCount(carried));
            if (first > _offset && runs.Count > 0 && runs[^1].End == first)
            {
                runs[^1] = (runs[^1].Start, end);
            }
            else
            {
                runs.Add((first, end));
            }

            points &= carried;
        }
    }
}
