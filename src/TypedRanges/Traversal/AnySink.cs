using TypedRanges.Trees;

namespace TypedRanges.Traversal;

/// <summary>Stops at the first hit.</summary>
internal struct AnySink : IHitSink
{
    public bool IsSatisfied { get; private set; }

    public void AddCells(int index, in TreeNode node, uint cells) => IsSatisfied |= cells != 0;

    public void AddPoints(int start, ulong points) => IsSatisfied |= points != 0;
}
