using System.Numerics;

namespace TypedRanges.Tests;

/// <summary>A point with a member of each kind of number. Random ranges take another as their parameter.</summary>
public readonly record struct Specimen(double X, double Y, float F, int I, long L, uint U, ulong W, short S, Vector2 V)
{
    public static Specimen Draw(Random random, double awkwardShare)
    {
        long Whole() => random.NextDouble() < awkwardShare * 3
            ? random.Pick(int.MinValue, int.MaxValue, 46_341, 65_536, 1L << 53, long.MaxValue, long.MinValue, 3_037_000_500) + random.Next(-2, 3)
            : random.Next(-9, 10);
        double Real() => random.Number(awkwardShare);
        return new(Real(), Real(), (float)Real(), (int)Whole(), Whole(), (uint)Whole(), (ulong)Whole(), (short)Whole(), new((float)Real(), (float)Real()));
    }
}

/// <summary>A random range, compiled.</summary>
/// <param name="Create">Makes it from its parameter and a point through which its boundaries pass.</param>
/// <param name="Plain">Its meaning, from the same two and a point, written apart from the range.</param>
public sealed record Trial(Func<Specimen, Specimen, IRange<Specimen>> Create, Func<Specimen, Specimen, Specimen, bool> Plain)
{
    /// <summary>The same condition as a lambda at a call site, as a tree for the interpreter, and as text.</summary>
    public IReadOnlyList<Func<PointIndex<Specimen>, Specimen, Specimen, PointQuery<Specimen>>> OtherPaths { get; init; } = [];
}
