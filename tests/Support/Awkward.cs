namespace TypedRanges.Tests;

/// <summary>Numbers that sit on boundaries or break arithmetic.</summary>
public static class Awkward
{
    public static IReadOnlyList<double> Doubles { get; } =
    [
        0.0, -0.0, 1, -1, 0.1, double.NaN, double.PositiveInfinity, double.NegativeInfinity, double.MaxValue, double.MinValue, double.Epsilon, -double.Epsilon,
        1e-160, -1e-160, 1e154, -2e154, float.MaxValue, 2e19, -1e-23, float.Epsilon, int.MaxValue, int.MinValue, 9007199254740992, 5e6,
    ];

    public static T Pick<T>(this Random random, params IReadOnlyList<T> values) => values[random.Next(values.Count)];

    /// <summary>Moves a value by a number of ulps.</summary>
    public static double Nudge(double value, int ulps)
    {
        for (int i = 0; i < Math.Abs(ulps); i++)
        {
            value = ulps > 0 ? Math.BitIncrement(value) : Math.BitDecrement(value);
        }

        return value;
    }

    /// <summary>Mostly tenths, so that sums tie and round, and their neighbours; with a given share of the awkward ones.</summary>
    public static double Number(this Random random, double awkwardShare) =>
        random.NextDouble() < awkwardShare ? random.Pick(Doubles) : Nudge(random.Next(-20, 21) / 10.0, random.Pick(0, 0, 0, 0, 1, -1));
}
