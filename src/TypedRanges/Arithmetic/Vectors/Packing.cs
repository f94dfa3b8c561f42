using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TypedRanges.CompilerServices;

/// <summary>
/// Narrows and widens whole cache lines. Where the hardware lacks such wide vectors, the framework does this lane by lane, though it
/// does other operations by halves.
/// </summary>
internal static class Packing
{
    /// <summary>For each mask of four doubles, the halves of those that are set, a byte each.</summary>
    private static ReadOnlySpan<ulong> Halves =>
    [
        0, 0x0100, 0x0302, 0x0302_0100, 0x0504, 0x0504_0100, 0x0504_0302, 0x0504_0302_0100,
        0x0706, 0x0706_0100, 0x0706_0302, 0x0706_0302_0100, 0x0706_0504, 0x0706_0504_0100, 0x0706_0504_0302, 0x0706_0504_0302_0100,
    ];

    /// <summary>Copies some of 32 doubles to a list, which may start anywhere before them. It may overwrite what follows the copies.</summary>
    /// <returns>How many there are.</returns>
    [MethodImpl(AggressiveInlining)]
    public static int Compress(ref double values, uint chosen, ref double list)
    {
        nuint count = 0;
        for (int lane = 0; Avx2.IsSupported && lane < 32; lane += 4)
        {
            uint four = (chosen >> lane) & 15;
            Vector256<int> order = Avx2.ConvertToVector256Int32(Vector128.CreateScalarUnsafe(Halves[(int)four]).AsByte());
            Avx2.PermuteVar8x32(Vector256.LoadUnsafe(ref values, (nuint)lane).AsInt32(), order).AsDouble().StoreUnsafe(ref list, count);
            count += (uint)BitOperations.PopCount(four);
        }

        foreach (int lane in new SetBits(Avx2.IsSupported ? 0 : chosen))
        {
            Unsafe.Add(ref list, count++) = Unsafe.Add(ref values, lane);
        }

        return (int)count;
    }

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
    public static Vector256<byte> Narrow<T>(Vector256<T> lower, Vector256<T> upper) =>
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
