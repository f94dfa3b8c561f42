namespace TypedRanges.CompilerServices;

/// <summary>Powers as products, for every kind of value.</summary>
internal static class Powers
{
    [MethodImpl(AggressiveInlining)]
    public static TValue Whole<TValue>(TValue value, int exponent)
        where TValue : struct, IArithmetic<TValue> => exponent switch
        {
            2 => value.Square(),
            < 0 => TValue.Of(1) / TValue.Power(value, -exponent),
            _ => TValue.Power(value, exponent),
        };

    [MethodImpl(AggressiveInlining)]
    public static TValue Natural<TValue>(TValue value, int exponent)
        where TValue : struct, IArithmetic<TValue>
    {
        if (exponent < 2)
        {
            // The zeroth power of an undefined value stays undefined.
            return exponent == 1 ? value : (value * 0.0) + 1.0;
        }

        TValue product = value.Square();
        for (int factors = 2; factors < exponent; factors++)
        {
            product *= value;
        }

        return product;
    }
}
