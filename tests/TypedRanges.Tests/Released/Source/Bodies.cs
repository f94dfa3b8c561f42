using System.Linq.Expressions;
using System.Numerics;
using TypedRanges;

namespace ReleasedLibrary;

/// <summary>Ranges written in C#.</summary>
public static partial class Bodies
{
    [GeneratedRange]
    public static readonly Expression<Func<Spot, double, bool>> Bowl = (p, a) => p.Z >= a * (p.X * p.X + p.Y * p.Y);

    [GeneratedRange]
    public static bool Stepped(Spot p, double a) => (p.X > a ? p.Y : -p.Z) <= Math.Clamp(p.X, -1, 1);

    [GeneratedRange]
    public static bool Powers(Spot p, double a) => Math.Pow(p.X, 3) + Math.Pow(p.Y, 2) <= a * p.Z;

    [GeneratedRange]
    public static bool Named(Spot p, double a) => p.X < a && p.Name.StartsWith('A');

    /// <summary>Its constructor divides by zero if <paramref name="n"/> is zero.</summary>
    [GeneratedRange]
    public static bool Share(Spot p, int n, double from) => p.X > from && p.Y < 10 / n;

    [GeneratedRange]
    public static bool Hyperbola<TPoint>(TPoint p, double a)
        where TPoint : IPlanar => p.X * p.Y <= a;

    [GeneratedRange]
    public static bool Saddle(Vector3 p, float a) => p.X * p.Y - p.Z / 3 <= a;

    [GeneratedRange]
    public static bool SinglePowers(Vector3 p, float a) => MathF.Pow(p.X, 3) + MathF.Pow(p.Y, 2) <= a;

    [GeneratedRange]
    public static bool Near(Vector3 p, Vector3 centre, float r) => Vector3.Distance(p, centre) <= r;

    [GeneratedRange]
    public static bool Facing(Vector3 p, Vector3 normal, float offset) => Vector3.Dot(p, normal) >= offset;

    [GeneratedRange]
    public static bool Product(Tick p, int limit) => p.A * p.B + p.A <= limit;

    [GeneratedRange]
    public static bool Bucket(Tick p, int width, int bucket) => p.A / width == bucket;

    [GeneratedRange]
    public static bool Late(Tick p, long start) => p.Time - start > 3L * p.B;

    [GeneratedRange]
    public static bool Drifting(Tick p, double rate, double start) => p.Time - rate * p.A <= start;

    [GeneratedRange]
    public static bool Open(Tick p) => p.Time < p.End;
}
