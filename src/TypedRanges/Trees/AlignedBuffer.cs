using System.Runtime.InteropServices;

namespace TypedRanges.Trees;

/// <summary>A buffer that starts on a cache line and never moves. The garbage collector owns it.</summary>
internal readonly unsafe struct AlignedBuffer<TElement>
    where TElement : unmanaged
{
    private readonly CacheLine[] _lines;
    private readonly int _padding;

    public AlignedBuffer(int length, bool zeroed = true)
    {
        Length = length;
        int lines = checked((int)(((long)length * sizeof(TElement) / sizeof(CacheLine)) + 2));
        _lines = zeroed ? GC.AllocateArray<CacheLine>(lines, pinned: true) : GC.AllocateUninitializedArray<CacheLine>(lines, pinned: true);
        _padding = (int)(-(nint)Unsafe.AsPointer(ref _lines[0]) & (sizeof(CacheLine) - 1));
    }

    public int Length { get; }

    public Span<TElement> Span => MemoryMarshal.CreateSpan(ref First, Length);

    /// <summary>The first element, for loops whose bounds the tree's invariants guarantee.</summary>
    public ref TElement First
    {
        [MethodImpl(AggressiveInlining)]
        get => ref Unsafe.As<CacheLine, TElement>(ref Unsafe.AddByteOffset(ref MemoryMarshal.GetArrayDataReference(_lines), _padding));
    }
}
