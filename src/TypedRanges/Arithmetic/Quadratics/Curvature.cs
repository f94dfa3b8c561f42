namespace TypedRanges.CompilerServices;

/// <summary>The coefficient of one term h[i]·h[j] of a <see cref="Residue"/> about some middles, and what it gives the slopes and the value.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Curvature<TLanes>(TLanes whole, TLanes forSlopes, TLanes forValue)
    where TLanes : struct, ILanes<TLanes>
{
    [MethodImpl(AggressiveInlining)]
    public static Curvature<TLanes> Constant(TLanes value) => new(value, value, value);

    /// <summary>Evaluates a quadratic at some middles.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Curvature<TLanes> At(ref double coefficients, Rows<TLanes> middles, nint axes)
    {
        (TLanes linear, TLanes square) = (0, 0);
        for (nint i = 0, term = axes + 1; i < axes; i++)
        {
            TLanes row = 0;
            for (nint j = i; j < axes; j++)
            {
                row = TLanes.MultiplyAdd(middles[j], Unsafe.Add(ref coefficients, term++), row);
            }

            linear = TLanes.MultiplyAdd(middles[i], Unsafe.Add(ref coefficients, 1 + i), linear);
            square = TLanes.MultiplyAdd(middles[i], row, square);
        }

        return Of(coefficients, linear, square);
    }

    /// <summary>Likewise on three axes.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Curvature<TLanes> InSpace(ref double coefficients, TLanes x, TLanes y, TLanes z) => Of(
        coefficients,
        Sum(ref Unsafe.Add(ref coefficients, 1), x, y, z),
        Sum(ref Unsafe.Add(ref coefficients, 4), x * x, x * y, x * z) + Sum(ref Unsafe.Add(ref coefficients, 7), y * y, y * z, z * z));

    /// <summary>Adds its share to the slope along j, given the middle on i.</summary>
    [MethodImpl(AggressiveInlining)]
    public TLanes AddTo(TLanes slope, TLanes middle) => TLanes.MultiplyAdd(forSlopes, middle, slope);

    /// <summary>Adds its shares to the sums of axis i, given the middle and the half-width on j.</summary>
    /// <param name="slope">The slope along i.</param>
    /// <param name="row">The axis's share of the value, over its middle.</param>
    /// <param name="bend">Its share of the remainder, over its half-width.</param>
    /// <param name="middle">The middle on j.</param>
    /// <param name="reach">The half-width on j.</param>
    [MethodImpl(AggressiveInlining)]
    public void AddTo(ref TLanes slope, ref TLanes row, ref TLanes bend, TLanes middle, TLanes reach)
    {
        slope = TLanes.MultiplyAdd(forSlopes, middle, slope);
        row = TLanes.MultiplyAdd(forValue, middle, row);
        bend = TLanes.MultiplyAdd(whole.Abs(), reach, bend);
    }

    [MethodImpl(AggressiveInlining)]
    private static Curvature<TLanes> Of(TLanes constant, TLanes linear, TLanes square) => new(
        constant + linear + square,
        TLanes.MultiplyAdd(square, 1.0 / 3, TLanes.MultiplyAdd(linear, 1.0 / 2, constant)),
        TLanes.MultiplyAdd(square, 1.0 / 6, TLanes.MultiplyAdd(linear, 1.0 / 3, constant)));

    [MethodImpl(AggressiveInlining)]
    private static TLanes Sum(ref double weights, TLanes first, TLanes second, TLanes third) =>
        TLanes.MultiplyAdd(third, Unsafe.Add(ref weights, 2), TLanes.MultiplyAdd(second, Unsafe.Add(ref weights, 1), first * weights));
}
