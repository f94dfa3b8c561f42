using TypedRanges;

namespace ReleasedLibrary;

/// <summary>Intercepted lambdas, which capture a parameter, a local, a member of this and a private static.</summary>
public sealed class Queries(double limit)
{
    private static readonly double Half = 0.5;

    public static int CountInDisk(PointQuery<Spot> spots, double r) => spots.Count(p => p.X * p.X + p.Y * p.Y <= r * r);

    public static PointQuery<Spot> WhereAbove(PointQuery<Spot> spots, double a)
    {
        double twice = 2 * a;
        return spots.Where(p => p.Z > twice * p.X * p.Y);
    }

    public static Spot FirstBeyond(PointQuery<Spot> spots, double a) => spots.FirstOrDefault(p => p.X * Half > a);

    public bool AnyBeyond(PointQuery<Spot> spots) => spots.Any(p => p.X + p.Y > limit);

    public bool AllWithin(PointQuery<Spot> spots) => spots.All(p => p.X + p.Y <= limit);
}
