namespace Ransac;

public readonly record struct Point(double X, double Y, double Z)
{
    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Point operator *(double k, Point a) => new(k * a.X, k * a.Y, k * a.Z);

    public double Dot(Point other) => X * other.X + Y * other.Y + Z * other.Z;

    public Point Cross(Point other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    public Point Unit() => 1 / Math.Sqrt(Dot(this)) * this;

    public override string ToString() => $"({X:F3}, {Y:F3}, {Z:F3})";
}
