using System.Runtime.Intrinsics;

namespace TypedRanges.CompilerServices;

/// <summary>
/// The widest vectors that a query may use, so that tests can run the narrower ones on one machine. Estimates, other than
/// those of points in 512 bits, always use the runtime's <see cref="System.Numerics.Vector{T}"/>.
/// </summary>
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
