using System.Numerics;
using System.Runtime.Intrinsics;

namespace TypedRanges.CompilerServices;

/// <summary>What differs between vectors of floats and of doubles, the only two types that <typeparamref name="T"/> may be.</summary>
internal static class Elements<T>
    where T : unmanaged
{
    public static bool AreSingles => typeof(T) == typeof(float);

    [MethodImpl(AggressiveInlining)]
    public static T Of(double value) => typeof(T) == typeof(float) ? (T)(object)(float)value : (T)(object)value;

    [MethodImpl(AggressiveInlining)]
    public static T Of(float value) => typeof(T) == typeof(float) ? (T)(object)value : (T)(object)(double)value;

    /// <summary>Bit i is set if lane i is.</summary>
    [MethodImpl(AggressiveInlining)]
    public static uint BitsOf(Vector<T> mask) =>
        Vector<byte>.Count == Vector256<byte>.Count ? mask.AsVector256().ExtractMostSignificantBits()
        : Vector<byte>.Count == Vector128<byte>.Count ? mask.AsVector128().ExtractMostSignificantBits()
        : (uint)mask.AsVector512().ExtractMostSignificantBits();

    /// <summary>Lane i is set if bit i is.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<T> MaskOf(uint bits) => Vector.IsZero(Vector.Create(~bits) & Vector.Create(LaneBits)).As<uint, T>();

    /// <inheritdoc cref="MaskOf"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<T> WideMaskOf(uint bits) => Vector512.IsZero(Vector512.Create(~bits) & Vector512.Create(LaneBits)).As<uint, T>();

    /// <summary>For each 32 bits of a vector, the bit of the lane that they belong to.</summary>
    private static ReadOnlySpan<uint> LaneBits => typeof(T) == typeof(float)
        ? [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768]
        : [1, 1, 2, 2, 4, 4, 8, 8, 16, 16, 32, 32, 64, 64, 128, 128];
}
