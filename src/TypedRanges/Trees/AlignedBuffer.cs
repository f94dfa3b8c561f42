using System.Runtime.InteropServices;

namespace TypedRanges.Trees;

/// <summary>A buffer that starts on a cache line: memory that the garbage collector owns, or a stretch of a <see cref="MappedFile"/>.</summary>
/// <remarks>
/// The widest vectors read half a line past the last boxes in floats. A spare line follows a buffer in memory, and in a file
/// another section follows those boxes. The collector may move a small buffer, which costs it only its alignment: pinned
/// memory would be freed only by a full collection.
/// </remarks>
internal readonly unsafe struct AlignedBuffer<TElement>
    where TElement : unmanaged
{
    private readonly CacheLine[]? _lines;

    /// <summary>The offset within the lines; without them, the address.</summary>
    private readonly nint _start;

    /// <summary>A buffer of zeros.</summary>
    public AlignedBuffer(int length)
        : this(length, Workspace.None) => Span.Clear();

    /// <summary>A buffer with any contents.</summary>
    public AlignedBuffer(int length, Workspace memory)
    {
        Length = length;
        int lines = checked((int)(((long)length * sizeof(TElement) / sizeof(CacheLine)) + 2));
        _lines = memory.Take<CacheLine>(lines);
        _start = CacheLine.PaddingBefore(ref _lines[0]);
    }

    public AlignedBuffer(nint address, int length) => (_start, Length) = (address, length);

    public int Length { get; }

    public Span<TElement> Span => MemoryMarshal.CreateSpan(ref First, Length);

    /// <summary>The first element, for loops whose bounds the tree's invariants guarantee.</summary>
    public ref TElement First
    {
        [MethodImpl(AggressiveInlining)]
        get => ref _lines is null ? ref *(TElement*)_start : ref Unsafe.As<CacheLine, TElement>(ref Unsafe.AddByteOffset(ref MemoryMarshal.GetArrayDataReference(_lines), _start));
    }

    public static AlignedBuffer<TElement> CopyOf(ReadOnlySpan<TElement> elements)
    {
        var buffer = new AlignedBuffer<TElement>(elements.Length, Workspace.None);
        elements.CopyTo(buffer.Span);
        return buffer;
    }
}
