using System.Runtime.Intrinsics;

namespace TypedRanges.CompilerServices;

/// <summary>
/// Narrows and widens whole cache lines. Where the hardware lacks such wide vectors, the framework does this lane by lane, though it
/// does other operations by halves.
/// </summary>
internal static class Packing
{
    /// <summary>Narrows doubles to floats, longs to ints, or ints to shorts.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<byte> Narrow<T>(Vector512<T> lower, Vector512<T> upper) =>
        !Vector512.IsHardwareAccelerated ? Vector512.Create(Narrow(lower.GetLower(), lower.GetUpper()), Narrow(upper.GetLower(), upper.GetUpper()))
        : typeof(T) == typeof(double) ? Vector512.Narrow(lower.AsDouble(), upper.AsDouble()).AsByte()
        : typeof(T) == typeof(long) ? Vector512.Narrow(lower.AsInt64(), upper.AsInt64()).AsByte()
        : Vector512.Narrow(lower.AsInt32(), upper.AsInt32()).AsByte();

    [MethodImpl(AggressiveInlining)]
    public static Vector512<double> Widen(Vector256<float> singles) => Vector512.IsHardwareAccelerated
        ? Vector512.WidenLower(singles.ToVector512Unsafe())
        : Vector512.Create(Widen(singles.GetLower()), Widen(singles.GetUpper()));

    [MethodImpl(AggressiveInlining)]
    private static Vector256<double> Widen(Vector128<float> singles) => Vector256.IsHardwareAccelerated
        ? Vector256.WidenLower(singles.ToVector256Unsafe())
        : Vector256.Create(Vector128.WidenLower(singles), Vector128.WidenUpper(singles));

    [MethodImpl(AggressiveInlining)]
    private static Vector256<byte> Narrow<T>(Vector256<T> lower, Vector256<T> upper) =>
        !Vector256.IsHardwareAccelerated ? Vector256.Create(Narrow(lower.GetLower(), lower.GetUpper()), Narrow(upper.GetLower(), upper.GetUpper()))
        : typeof(T) == typeof(double) ? Vector256.Narrow(lower.AsDouble(), upper.AsDouble()).AsByte()
        : typeof(T) == typeof(long) ? Vector256.Narrow(lower.AsInt64(), upper.AsInt64()).AsByte()
        : Vector256.Narrow(lower.AsInt32(), upper.AsInt32()).AsByte();

    [MethodImpl(AggressiveInlining)]
    private static Vector128<byte> Narrow<T>(Vector128<T> lower, Vector128<T> upper) =>
        typeof(T) == typeof(double) ? Vector128.Narrow(lower.AsDouble(), upper.AsDouble()).AsByte()
        : typeof(T) == typeof(long) ? Vector128.Narrow(lower.AsInt64(), upper.AsInt64()).AsByte()
        : Vector128.Narrow(lower.AsInt32(), upper.AsInt32()).AsByte();
}
