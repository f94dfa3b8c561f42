using System.Numerics;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Counts the hits.</summary>
internal struct CountSink : IHitSink
{
    public int Count { get; private set; }

    public readonly bool IsSatisfied => false;

    public readonly void Enter(Part part, int offset)
    {
    }

    public readonly void Expect(int start)
    {
    }

    [MethodImpl(AggressiveInlining)]
    public void AddCells(int index, scoped in TreeNode node, uint cells) => Count += node.CountOf(cells);

    [MethodImpl(AggressiveInlining)]
    public void AddPoints(int start, ulong points) => Count += BitOperations.PopCount(points);

    [MethodImpl(AggressiveInlining)]
    public bool TryAddThinned(int index, int cell, int left)
    {
        Count += left;
        return true;
    }
}
