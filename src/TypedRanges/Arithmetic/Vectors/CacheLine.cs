using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace TypedRanges.CompilerServices;

/// <summary>The unit in which memory is fetched.</summary>
[StructLayout(LayoutKind.Sequential, Size = Bytes)]
internal readonly struct CacheLine
{
    public const int Bytes = 64;

    /// <summary>The bytes from an element, where it is now, to the next line's start.</summary>
    [MethodImpl(AggressiveInlining)]
    public static unsafe int PaddingBefore<TElement>(ref TElement first) => (int)(-(nint)Unsafe.AsPointer(ref first) & (Bytes - 1));

    /// <summary>The first line's start from a place on the stack on.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ref TElement Align<TElement>(ref TElement first)
        where TElement : unmanaged => ref Unsafe.AddByteOffset(ref first, PaddingBefore(ref first));

    /// <summary>Starts to fetch a line, where the hardware can. It reads nothing, so any address is safe.</summary>
    [MethodImpl(AggressiveInlining)]
    public static unsafe void Prefetch<TElement>(ref TElement element)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Unsafe.AsPointer(ref element));
        }
    }

    /// <summary>Starts to fetch one or more lines.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Prefetch<TElement>(ref TElement first, int lines)
    {
        nint at = 0;
        do
        {
            Prefetch(ref Unsafe.AddByteOffset(ref first, at));
        }
        while ((at += Bytes) < lines * Bytes);
    }

    /// <summary>Starts to fetch one or more pairs of lines.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void PrefetchPairs<TElement>(ref TElement first, int pairs)
    {
        nint at = 0;
        do
        {
            Prefetch(ref Unsafe.AddByteOffset(ref first, at));
            Prefetch(ref Unsafe.AddByteOffset(ref first, at + Bytes));
        }
        while ((at += 2 * Bytes) < pairs * 2 * Bytes);
    }
}
