using System.Numerics;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Stops at the first hit.</summary>
internal struct FirstSink : IHitSink
{
    private int _offset;

    public static bool MayStop => true;

    public bool IsSatisfied { get; private set; }

    /// <summary>The hit's place.</summary>
    public int Place { get; private set; }

    public void Enter(Part part, int offset) => _offset = offset;

    public readonly void Expect(int start)
    {
    }

    public void AddCells(int index, scoped in TreeNode node, uint cells) => AddPoints(node.Starts[BitOperations.TrailingZeroCount(cells) & 7], cells == 0 ? 0 : 1ul);

    public void AddPoints(int start, ulong points)
    {
        if (points != 0 && !IsSatisfied)
        {
            (IsSatisfied, Place) = (true, _offset + start + BitOperations.TrailingZeroCount(points));
        }
    }

    public readonly bool TryAddThinned(int index, int cell, int left) => false;
}
