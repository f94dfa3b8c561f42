using TypedRanges;

namespace Friend;

/// <summary>A point.</summary>
/// <param name="X">Its position.</param>
public readonly record struct Dot(double X);

/// <summary>Ranges and call sites in an assembly whose internals the application sees.</summary>
public static partial class Shared
{
    internal static readonly double Ten = 10;

    /// <summary>A formula on several lines, with characters that XML and C# comments mind.</summary>
    [Inequality("""
        x < r &&
        x > -1
        """ + "\u2028 && -1.5e-7 < x + 1")]
    public static partial bool Below(Dot p, double r);

    internal static int Count(PointIndex<Dot> index) => index.Count(p => p.X < Ten);
}
