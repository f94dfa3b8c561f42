using TypedRanges.Model;

namespace TypedRanges.CompilerServices;

/// <summary>One lane of an interval, for the functions that are bounded by calling the library at their ends.</summary>
/// <param name="Low">The least of the values that are numbers. It is NaN if none is.</param>
/// <param name="High">The greatest.</param>
/// <param name="MayBeNaN">Whether some value may be NaN.</param>
internal readonly record struct Reach(double Low, double High, bool MayBeNaN)
{
    public bool IsNaN => double.IsNaN(Low);

    private static Reach Anything => new(double.NegativeInfinity, double.PositiveInfinity, MayBeNaN: true);

    private Reach Size => this with { Low = Math.Max(0, Math.Max(Low, -High)), High = Math.Max(-Low, High) };

    /// <summary>The library's own function, as a formula means it.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static double Call(MathFunction function, double x, double y) => function switch
    {
        MathFunction.Sin => Math.Sin(x),
        MathFunction.Cos => Math.Cos(x),
        MathFunction.Tan => Math.Tan(x),
        MathFunction.Asin => Math.Asin(x),
        MathFunction.Acos => Math.Acos(x),
        MathFunction.Atan => Math.Atan(x),
        MathFunction.Exp => Math.Exp(x),
        MathFunction.Log => Math.Log(x),
        MathFunction.Log10 => Math.Log10(x),
        MathFunction.Log2 => Math.Log2(x),
        MathFunction.Cbrt => Math.Cbrt(x),
        MathFunction.Floor => Math.Floor(x),
        MathFunction.Ceiling => Math.Ceiling(x),
        MathFunction.Round => Math.Round(x),
        MathFunction.Truncate => Math.Truncate(x),
        MathFunction.Atan2 => Math.Atan2(x, y),
        MathFunction.Hypot => double.Hypot(x, y),
        _ => Math.Pow(x, y),
    };

    /// <summary>What a function reaches on one or two intervals, but for the library's error.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Reach Of(MathFunction function, Reach x, Reach y) => function switch
    {
        MathFunction.Tan => Tangent(x),
        MathFunction.Log or MathFunction.Log10 or MathFunction.Log2 =>
            Rising(function, x.High < 0 ? new(-1, -1, MayBeNaN: true) : new(Math.Max(x.Low, 0), x.High, x.MayBeNaN || x.Low < 0)),
        MathFunction.Hypot => Hypotenuse(x.Size, y.Size),

        // One to any power is one, and so is anything to the power of zero, NaN included.
        MathFunction.Pow when x.MayBeNaN || y.MayBeNaN => Power(x, y) is { IsNaN: false } power ? new(Math.Min(power.Low, 1), Math.Max(power.High, 1), true) : new(1, 1, true),
        MathFunction.Pow => Power(x, y),
        _ => Rising(function, x),
    };

    private static Reach Rising(MathFunction function, Reach x)
    {
        double low = Call(function, x.Low, 0);
        return new(low, x.Low == x.High ? low : Call(function, x.High, 0), x.MayBeNaN);
    }

    /// <summary>Less than a right angle from a pole, the tangent is positive before it and negative after.</summary>
    private static Reach Tangent(Reach x) => x.High - x.Low < 1.5 && Rising(MathFunction.Tan, x) is var ends && !(ends.Low > 0 && ends.High < 0)
        ? ends
        : Anything with { MayBeNaN = x.MayBeNaN || !double.IsFinite(x.High - x.Low) };

    /// <summary>Beside an infinity, even NaN gives one.</summary>
    private static Reach Hypotenuse(Reach x, Reach y) => x.MayBeNaN || y.MayBeNaN
        ? new(double.Hypot(x.Low, y.Low), double.PositiveInfinity, MayBeNaN: true)
        : new(double.Hypot(x.Low, y.Low), double.Hypot(x.High, y.High), MayBeNaN: false);

    private static Reach Power(Reach x, Reach y)
    {
        // Only a whole power of a finite negative number is a number. An odd power of a zero has that zero's sign, which is not known.
        bool isOne = y.Low == y.High && double.IsFinite(y.Low);
        if (x.Low > 0 || (x.Low == 0 && y.Low >= 0) || (isOne && double.IsEvenInteger(y.Low)))
        {
            return Corners(x.Size, y);
        }

        if (isOne && double.IsOddInteger(y.Low))
        {
            return y.Low > 0 || x.High < 0 ? Corners(x, y) : Anything with { MayBeNaN = false };
        }

        return !isOne || double.IsInfinity(x.Low) ? Anything
            : x.High < 0 ? new(double.NaN, double.NaN, MayBeNaN: true)
            : Corners(x with { Low = 0 }, y) with { MayBeNaN = x.Low < 0 };
    }

    /// <summary>For a power that is monotone in its base and in its exponent.</summary>
    private static Reach Corners(Reach x, Reach y)
    {
        (double a, double b) = (Math.Pow(x.Low, y.Low), Math.Pow(x.High, y.Low));
        (double c, double d) = y.Low == y.High ? (a, b) : (Math.Pow(x.Low, y.High), Math.Pow(x.High, y.High));
        return new(Math.Min(Math.Min(a, b), Math.Min(c, d)), Math.Max(Math.Max(a, b), Math.Max(c, d)), MayBeNaN: false);
    }
}
