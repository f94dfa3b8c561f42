using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace TypedRanges.Trees;

/// <summary>The unit in which memory is fetched.</summary>
[StructLayout(LayoutKind.Sequential, Size = Bytes)]
internal readonly struct CacheLine
{
    public const int Bytes = 64;

    /// <summary>The first line's start from a place on the stack on.</summary>
    [MethodImpl(AggressiveInlining)]
    public static unsafe ref TElement Align<TElement>(ref TElement first)
        where TElement : unmanaged => ref Unsafe.AddByteOffset(ref first, -(nint)Unsafe.AsPointer(ref first) & (Bytes - 1));

    /// <summary>Starts to fetch some lines of an <see cref="AlignedBuffer{TElement}"/>, where the hardware can.</summary>
    [MethodImpl(AggressiveInlining)]
    public static unsafe void Prefetch<TElement>(ref TElement first, int lines)
        where TElement : unmanaged
    {
        if (Sse.IsSupported)
        {
            byte* line = (byte*)Unsafe.AsPointer(ref first);
            for (byte* end = line + (lines * Bytes); line < end; line += Bytes)
            {
                Sse.Prefetch0(line);
            }
        }
    }
}
