using System.Runtime.Intrinsics;

namespace TypedRanges.CompilerServices;

/// <summary>The vectors that kernels run on. Each width works on every machine, in software if need be.</summary>
internal enum VectorWidth
{
    Bits128,
    Bits256,
    Bits512,
}

internal static class Hardware
{
    public static VectorWidth WidestVector =>
        Vector512.IsHardwareAccelerated ? VectorWidth.Bits512 : Vector256.IsHardwareAccelerated ? VectorWidth.Bits256 : VectorWidth.Bits128;
}
