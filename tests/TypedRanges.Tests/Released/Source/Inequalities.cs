using TypedRanges;

namespace ReleasedLibrary;

/// <summary>Formulas, rounded and exact.</summary>
public static partial class Inequalities
{
    [Inequality("(x - cx)^2 + (y - cy)^2 + (z - cz)^2 <= r^2")]
    public static partial bool Ball(Spot p, double cx, double cy, double cz, double r);

    [Inequality("(x^2 + y^2 + z^2 + major^2 - minor^2)^2 <= 4 * major^2 * (x^2 + y^2)", MaxDegree = 4)]
    public static partial bool Torus(Spot p, double major, double minor);

    [Inequality("-x^3 + (a - y) * z * 2 > (a + x) * y / 4 - z^5")]
    public static partial bool Quintic(Spot p, double a);

    [Inequality("min(abs(x), y, a) < max(z, a / y) || sqrt(x * y) >= x / z && !(a > 1)")]
    public static partial bool Creased(Spot p, double a);

#pragma warning disable TR0013 // The equality is what is tested.
    [Inequality("x + y == a || x != z && y < -a")]
    public static partial bool Level(Spot p, double a);
#pragma warning restore TR0013

    [Inequality("sqrt(x^2 + y^2) <= r / 3 && r > 0", Exact = true)]
    public static partial bool ExactDisk(Spot p, double r);

    [Inequality("-x^3 + y * (a / 3) < z * (x - a)", Exact = true)]
    public static partial bool ExactCubic(Spot p, double a);

    [Inequality("x * y / (a + 1) + a * z <= 0.5 - y", Exact = true)]
    public static partial bool ExactSaddle(Spot p, double a);

    [Inequality("x / y != a", Exact = true)]
    public static partial bool ExactApart(Spot p, double a);

    [Inequality("min(abs(x), y) >= max(z, a) || x + y == a", Exact = true)]
    public static partial bool ExactCreased(Spot p, double a);
}
