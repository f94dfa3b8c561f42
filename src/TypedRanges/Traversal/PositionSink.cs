using TypedRanges.Trees;

namespace TypedRanges.Traversal;

/// <summary>Copies the hits' source positions while they fit, and counts them all.</summary>
internal ref struct PositionSink(ReadOnlySpan<int> positions, Span<int> destination) : IHitSink
{
    private readonly ReadOnlySpan<int> _positions = positions;
    private readonly Span<int> _destination = destination;

    public int Count { get; private set; }

    public readonly bool IsSatisfied => false;

    [MethodImpl(AggressiveInlining)]
    public void AddCells(int index, scoped in TreeNode node, uint cells)
    {
        foreach (int cell in new SetBits(cells))
        {
            int length = node.Starts[cell + 1] - node.Starts[cell];
            if (Count < _destination.Length)
            {
                _positions.Slice(node.Starts[cell], Math.Min(length, _destination.Length - Count)).CopyTo(_destination[Count..]);
            }

            Count += length;
        }
    }

    [MethodImpl(AggressiveInlining)]
    public void AddPoints(int start, ulong points)
    {
        int count = Count;
        foreach (int point in new SetBits(points))
        {
            if (count < _destination.Length)
            {
                _destination[count] = _positions[start + point];
            }

            count++;
        }

        Count = count;
    }
}
