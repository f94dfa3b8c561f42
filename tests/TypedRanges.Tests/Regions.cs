using System.Linq.Expressions;

namespace TypedRanges.Tests;

public readonly record struct Star(string Name, double X, double Y, double Z, double Mass = 1);

/// <summary>The ranges that several tests share, one in each form.</summary>
public static partial class Regions
{
    [GeneratedRange]
    public static readonly Expression<Func<Star, double, bool>> Bowl = (p, a) => p.Z >= a * (p.X * p.X + p.Y * p.Y);

    [Inequality("(x - cx)^2 + (y - cy)^2 + (z - cz)^2 <= r^2")]
    public static partial bool Ball(Star p, double cx, double cy, double cz, double r);

    [Inequality("(x - cx)^2 + (y - cy)^2 + (z - cz)^2 < r^2")]
    public static partial bool OpenBall(Star p, double cx, double cy, double cz, double r);

    [GeneratedRange]
    public static bool Torus(Star p, double major, double minor)
    {
        var ring = p.X * p.X + p.Y * p.Y;
        var s = ring + p.Z * p.Z + major * major - minor * minor;
        return s * s <= 4 * major * major * ring;
    }
}

/// <summary>Point sets that several tests share.</summary>
public static class Sky
{
    /// <summary>20,000 stars, uniform in the cube from -10 to 10.</summary>
    public static Subject<Star> Uniform { get; } = Of(Generate(20_000, random => (random.NextDouble() * 20) - 10));

    /// <summary>Stars with ties, neighbours one ulp apart, NaN, infinities, and values that overflow or underflow.</summary>
    public static Subject<Star> Hostile { get; } = Of(Generate(6000, random => random.Number(awkwardShare: 0.03)));

    public static Subject<Star> Of(IEnumerable<Star> stars) => new(stars, s => s.X, s => s.Y, s => s.Z);

    public static Star[] Generate(int count, Func<Random, double> coordinate, int seed = 1)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(i => new Star($"{(char)('A' + (i % 5))}{i}", coordinate(random), coordinate(random), coordinate(random), random.Next(100)))];
    }
}
