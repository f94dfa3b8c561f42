using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace TypedRanges.Trees;

/// <summary>The unit in which memory is fetched.</summary>
[StructLayout(LayoutKind.Sequential, Size = Bytes)]
internal readonly struct CacheLine
{
    public const int Bytes = 64;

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
