using TypedRanges.CompilerServices;
using TypedRanges.Model;

namespace TypedRanges.Tests;

/// <summary>The bounds of each function hold the running library's values, and are tight.</summary>
public class FunctionRuleTests
{
    private static readonly double[] Ends =
    [
        double.NegativeInfinity, double.MinValue, -1e13, -7, -Math.PI, -2, -Math.PI / 2, -1, -0.5, -double.Epsilon, -0.0, 0, double.Epsilon, 1e-170, 0.5, 1,
        Math.BitIncrement(1), Math.PI / 2, 2, 2.5, 3, Math.PI, 3 * Math.PI / 2, 710, 1e170, double.PositiveInfinity, double.NaN,
    ];

    public static TheoryData<string> Names => [.. MathFunctionFacts.All.Select(function => function.ToString())];

    [Theory]
    [MemberData(nameof(Names))]
    public void Awkward_ends_are_enclosed(string name)
    {
        MathFunction function = Enum.Parse<MathFunction>(name);
        double[][] runs = [.. from low in Enumerable.Range(0, Ends.Length) from length in Enumerable.Range(1, Ends.Length - low) select Ends[low..(low + length)]];
        double[][] seconds = function.Arity() == 1 ? [[0]] : [.. runs.Where((run, at) => run.Length <= 2 || at % 17 == 0)];
        foreach ((double[] x, double[] y) in runs.SelectMany(_ => seconds, (x, y) => (x, y)))
        {
            Check(function, x, y);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Random_intervals_are_enclosed_and_a_points_bounds_are_close(string name)
    {
        MathFunction function = Enum.Parse<MathFunction>(name);
        var random = new Random((int)function);
        double[] Draw()
        {
            double middle = random.Next(4) == 0 ? random.Next(-400, 400) * Math.PI / 2 : (random.NextDouble() - 0.5) * Math.Pow(10, random.Pick(0.3, 0.3, 1, 6, -8));
            double width = Math.Pow(10, random.Next(-16, 2));
            return [.. Enumerable.Range(0, 6).Select(_ => middle + (width * (random.NextDouble() - 0.5))).Append(middle).Order()];
        }

        for (int round = 0; round < 3000; round++)
        {
            Check(function, Draw(), function.Arity() == 1 ? [0] : Draw());
            (double x, double y) = (0.1 + (0.8 * random.NextDouble()), 0.1 + random.NextDouble());
            Interval<Lanes128> point = Interval<Lanes128>.Of(x).Call(y, (int)function);
            Assert.InRange(point.High.First - point.Low.First, 0, 1e-11);
        }
    }

    private static void Check(MathFunction function, double[] xs, double[] ys)
    {
        static Interval<Lanes128> Around(double[] values) => Interval<Lanes128>.FromBounds(Lane<Lanes128>(values[0]), Lane<Lanes128>(values[^1]));
        Interval<Lanes128> doubles = Around(xs).Call(Around(ys), (int)function);
        Interval<Lanes128> singles = Around(xs).ToSingle().Call(Around(ys).ToSingle(), (int)function + MathFunctionFacts.OnSingles);
        foreach ((double x, double y) in xs.SelectMany(_ => ys, (x, y) => (x, y)))
        {
            AssertHolds(doubles, Reach.Call(function, x, y), $"{function}({x}, {y})", xs, ys);
            AssertHolds(singles, OnSingles(function, (float)x, (float)y), $"{function}({x}f, {y}f)", xs, ys);
        }
    }

    private static TLanes Lane<TLanes>(double value)
        where TLanes : struct, ILanes<TLanes> => value;

    private static void AssertHolds(Interval<Lanes128> bounds, double value, FormattableString call, double[] xs, double[] ys)
    {
        if (double.IsNaN(value) ? (bounds.MayBeNaN & 1) == 0 : !((bounds.IsNaN & 1) == 0 && bounds.Low.First <= value && value <= bounds.High.First))
        {
            Assert.Fail($"{call} is {value}, but on [{xs[0]}, {xs[^1]}] and [{ys[0]}, {ys[^1]}] its bounds are [{bounds.Low.First}, {bounds.High.First}].");
        }
    }

    private static float OnSingles(MathFunction function, float x, float y) => function switch
    {
        MathFunction.Sin => MathF.Sin(x),
        MathFunction.Cos => MathF.Cos(x),
        MathFunction.Tan => MathF.Tan(x),
        MathFunction.Asin => MathF.Asin(x),
        MathFunction.Acos => MathF.Acos(x),
        MathFunction.Atan => MathF.Atan(x),
        MathFunction.Exp => MathF.Exp(x),
        MathFunction.Log => MathF.Log(x),
        MathFunction.Log10 => MathF.Log10(x),
        MathFunction.Log2 => MathF.Log2(x),
        MathFunction.Cbrt => MathF.Cbrt(x),
        MathFunction.Atan2 => MathF.Atan2(x, y),
        MathFunction.Hypot => float.Hypot(x, y),
        MathFunction.Pow => MathF.Pow(x, y),
        _ => (float)Reach.Call(function, x, y),
    };
}
