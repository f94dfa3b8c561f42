using System.Numerics;
using System.Runtime.Intrinsics;

namespace TypedRanges.Benchmarks;

/// <summary>The best that can be done without an index: columns, and the widest vectors that the machine has.</summary>
internal sealed class VectorScan(PointSet set)
{
    private readonly double[] _x = Column(set, p => p.X);
    private readonly double[] _y = Column(set, p => p.Y);
    private readonly double[]? _z = set.Dimensions == 3 ? Column(set, p => p.Z) : null;

    public int Count(Ball ball)
    {
        (double[] xs, double[] ys, double[]? zs) = (_x, _y, _z);
        var limit = Vector512.Create(ball.Radius * ball.Radius);
        int hits = 0;
        for (nuint i = 0; i < (nuint)xs.Length; i += (nuint)Vector512<double>.Count)
        {
            Vector512<double> x = Vector512.LoadUnsafe(ref xs[0], i) - Vector512.Create(ball.X);
            Vector512<double> y = Vector512.LoadUnsafe(ref ys[0], i) - Vector512.Create(ball.Y);
            Vector512<double> z = zs is null ? Vector512<double>.Zero : Vector512.LoadUnsafe(ref zs[0], i) - Vector512.Create(ball.Z);
            hits += BitOperations.PopCount(Vector512.LessThanOrEqual((x * x) + (y * y) + (z * z), limit).ExtractMostSignificantBits());
        }

        return hits;
    }

    public int CountTorus(Point centre, double major, double minor)
    {
        (double[] xs, double[] ys, double[] zs) = (_x, _y, _z!);
        int hits = 0;
        for (nuint i = 0; i < (nuint)xs.Length; i += (nuint)Vector512<double>.Count)
        {
            Vector512<double> x = Vector512.LoadUnsafe(ref xs[0], i) - Vector512.Create(centre.X);
            Vector512<double> y = Vector512.LoadUnsafe(ref ys[0], i) - Vector512.Create(centre.Y);
            Vector512<double> z = Vector512.LoadUnsafe(ref zs[0], i) - Vector512.Create(centre.Z);
            Vector512<double> ring = (x * x) + (y * y);
            Vector512<double> s = ring + (z * z) + Vector512.Create(major * major) - Vector512.Create(minor * minor);
            hits += BitOperations.PopCount(Vector512.LessThanOrEqual(s * s, 4 * major * major * ring).ExtractMostSignificantBits());
        }

        return hits;
    }

    /// <summary>NaN fills the last vector, and is inside nothing.</summary>
    private static double[] Column(PointSet set, Func<Point, double> read) => [.. set.Points.Select(read), .. Enumerable.Repeat(double.NaN, -set.Points.Length & 7)];
}
