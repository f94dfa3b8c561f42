using System.Runtime.InteropServices;

namespace TypedRanges.Trees;

/// <summary>
/// Tells Linux that a new array is about to be filled. The first write to each fresh page of 4 KB is a fault, and in a virtual
/// machine those faults take longer than all the rest of a build. The advice changes no contents, so it is harmless if it is
/// refused or if the array moves.
/// </summary>
internal static unsafe class Pages
{
    private const int HugePage = 2 << 20;

    /// <summary>A multiple of every size of ordinary page.</summary>
    private const int Page = 64 << 10;

    private const int UseHugePages = 14;
    private const int PopulateForWriting = 23;

    private static readonly delegate* unmanaged<nuint, nuint, int, int> Advise =
        OperatingSystem.IsLinux() && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out nint madvise)
            ? (delegate* unmanaged<nuint, nuint, int, int>)madvise
            : null;

    public static TElement[] Allocate<TElement>(int length)
    {
        TElement[] array = GC.AllocateUninitializedArray<TElement>(length);
        nuint bytes = (nuint)length * (nuint)Unsafe.SizeOf<TElement>();
        if (bytes >= 2 * Page && Advise != null)
        {
            nuint start = (nuint)Unsafe.AsPointer(ref array[0]);
            AdviseWithin(start, bytes, HugePage, UseHugePages);
            AdviseWithin(start, bytes, Page, PopulateForWriting);
        }

        return array;
    }

    private static void AdviseWithin(nuint start, nuint bytes, nuint alignment, int advice)
    {
        (nuint first, nuint end) = ((start + alignment - 1) & (0 - alignment), (start + bytes) & (0 - alignment));
        if (first < end)
        {
            _ = Advise(first, end - first, advice);
        }
    }
}
