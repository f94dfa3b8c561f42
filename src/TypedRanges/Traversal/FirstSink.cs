using System.Numerics;
using TypedRanges.Trees;

namespace TypedRanges.Traversal;

/// <summary>Stops at the first hit.</summary>
internal struct FirstSink : IHitSink
{
    public bool IsSatisfied { get; private set; }

    /// <summary>The hit's place in tree order.</summary>
    public int Point { get; private set; }

    public readonly void Expect(int start)
    {
    }

    public void AddCells(int index, scoped in TreeNode node, uint cells) => AddPoints(node.Starts[BitOperations.TrailingZeroCount(cells) & 7], cells == 0 ? 0 : 1ul);

    public void AddPoints(int start, ulong points) => (IsSatisfied, Point) = (points != 0, start + BitOperations.TrailingZeroCount(points));
}
