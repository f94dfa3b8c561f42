using TypedRanges;

namespace Ransac;

public readonly record struct Plane(Point On, Point Normal)
{
    public static Plane Through(Point a, Point b, Point c) => new(a, (b - a).Cross(c - a).Unit());

    public override string ToString() => $"the plane through {On} with normal {Normal}";
}

public readonly record struct Cylinder(Point On, Point Axis, double Radius)
{
    /// <summary>The cylinder along an axis whose cross-section is the circle through three points.</summary>
    public static Cylinder Through(Point axis, Point a, Point b, Point c)
    {
        Point Flat(Point p) => p - a - (p - a).Dot(axis) * axis;
        (Point u, Point v) = (Flat(b), Flat(c));
        Point normal = u.Cross(v);
        Point centre = 1 / (2 * normal.Dot(normal)) * (u.Dot(u) * v - v.Dot(v) * u).Cross(normal);
        return new(a + centre, axis, Math.Sqrt(centre.Dot(centre)));
    }

    public override string ToString() => $"the cylinder of radius {Radius:F4} through {On} along {Axis}";
}

public static partial class Inliers
{
    [GeneratedRange]
    public static bool OfPlane(Point p, Plane plane, double tolerance) => Math.Abs((p - plane.On).Dot(plane.Normal)) <= tolerance;

    [GeneratedRange]
    public static bool OfCylinder(Point p, Cylinder cylinder, double tolerance)
    {
        Point across = (p - cylinder.On).Cross(cylinder.Axis);
        return Math.Abs(Math.Sqrt(across.Dot(across)) - cylinder.Radius) <= tolerance;
    }

    [Inequality("(x - centre.x)^2 + (y - centre.y)^2 + (z - centre.z)^2 <= r^2")]
    public static partial bool OfBall(Point p, Point centre, double r);
}
