using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Copies the hits' source positions while they fit, and counts them all. It writes nothing past the last hit.</summary>
internal ref struct PositionSink(Span<int> destination) : IHitSink
{
    private readonly Span<int> _destination = destination;
    private ReadOnlySpan<int> _positions;

    public int Count { get; private set; }

    public static bool ReadsLeaves => true;

    public readonly bool IsSatisfied => false;

    [MethodImpl(AggressiveInlining)]
    public void Enter(Part part, int offset) => _positions = part.Tree.Positions.Span;

    public readonly bool TryAddThinned(int index, int cell, int left) => false;

    [MethodImpl(AggressiveInlining)]
    public readonly void Expect(int start) => CacheLine.Prefetch(ref Unsafe.Add(ref MemoryMarshal.GetReference(_positions), start), 3);

    [MethodImpl(AggressiveInlining)]
    public void AddCells(int index, scoped in TreeNode node, uint cells)
    {
        // Neighbouring cells are one run. Adding the lowest set bit carries through the lowest run of ones.
        for (uint carried; cells != 0; cells &= carried)
        {
            carried = cells + (cells & (0 - cells));
            (int start, int end) = (node.Starts[BitOperations.TrailingZeroCount(cells)], node.Starts[BitOperations.TrailingZeroCount(carried)]);
            if (Count < _destination.Length)
            {
                _positions.Slice(start, Math.Min(end - start, _destination.Length - Count)).CopyTo(_destination[Count..]);
            }

            Count += end - start;
        }
    }

    [MethodImpl(AggressiveInlining)]
    public void AddPoints(int start, ulong points)
    {
        if (Avx512F.IsSupported && points <= uint.MaxValue && _destination.Length - Count >= 32 && _positions.Length - start >= 32)
        {
            Compress(start, (uint)points & 0xFFFF);
            Compress(start + 16, (uint)points >> 16);
            return;
        }

        foreach (int point in new SetBits(points))
        {
            if (Count < _destination.Length)
            {
                _destination[Count] = _positions[start + point];
            }

            Count++;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private unsafe void Compress(int start, uint points)
    {
        Vector512<int> bits = Vector512.Create(1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768);
        Vector512<int> packed = Avx512F.Compress(Vector512<int>.Zero, Vector512.Equals(Vector512.Create((int)points) & bits, bits), Vector512.Create(_positions[start..]));
        int count = BitOperations.PopCount(points);
        fixed (int* target = &_destination[Count])
        {
            Avx512F.MaskStore(target, Vector512.LessThan(Vector512<int>.Indices, Vector512.Create(count)), packed);
        }

        Count += count;
    }
}
