using System.Numerics;

namespace TypedRanges.Tests;

/// <summary>One ball in each way that it can be written, with the plain C# that each stands for.</summary>
internal static partial class Balls
{
    private const string Squares = "(x - a)^2 + (y - b)^2 + (z - c)^2";

    public static TheoryData<string> Names => [.. Around(0, 0, 0, 1).Keys];

    public static Dictionary<string, (Func<PointQuery<Star>, PointQuery<Star>> Query, Func<Star, bool> Plain)> Around(
        double a, double b, double c, double r)
    {
        double Squared(Star p) => ((p.X - a) * (p.X - a)) + ((p.Y - b) * (p.Y - b)) + ((p.Z - c) * (p.Z - c));
        bool Plain(Star p) => Squared(p) <= r * r;
        Regions.BallRange ball = Regions.Ball(a, b, c, r);
        Formula<Star> formula = Formula.Parse<Star>($"{Squares} <= r^2", ("a", 0), ("b", 0), ("c", 0), ("r", r)).With(("a", a), ("b", b), ("c", c));
        Formula<Star> exact = formula.Exact();
        Shape wide = Shape.Box([a - (9 * r), b - (9 * r), double.NegativeInfinity], [a + (9 * r), b + (9 * r), double.MaxValue]);
        var centre = new Vector3((float)a, (float)b, (float)c);
        return new()
        {
            ["declared"] = (index => index.Where(ball), Plain),
            ["boxed"] = (index => index.Where<IRange<Star>>(ball), Plain),
            ["root"] = (index => index.Where(Rooted(a, b, c, r)), p => Math.Sqrt(Squared(p)) <= r),
            ["pow"] = (index => index.Where(Powered(a, b, c, r)), p => Powered(p, a, b, c, r)),
            ["vector"] = (index => index.Where(Near(centre, (float)r)), p => Near(p, centre, (float)r)),
            ["conditional"] = (index => index.Where(Excess(a, b, c, r)), p => Excess(p, a, b, c, r)),
            ["formula"] = (index => index.Where(formula), Plain),
            ["exact"] = (index => index.Where(exact), exact.Contains),
            ["shape"] = (index => index.Where(Shape.Ball([a, b, c], r)), Plain),
            ["shell"] = (index => index.Where(Shape.Shell([a, b, c], 0, r)), Plain),
            ["lambda"] = (index => index.Where(p => (p.X - a) * (p.X - a) + (p.Y - b) * (p.Y - b) + (p.Z - c) * (p.Z - c) <= r * r), Plain),
            ["query"] = (index => from p in index
                                  where (p.X - a) * (p.X - a) + (p.Y - b) * (p.Y - b) + (p.Z - c) * (p.Z - c) <= r * r
                                  select p, Plain),
            ["embedded"] = (index => index.Where(p => !(p.Mass < 0 || !ball.Contains(p)) && p.X <= a + (9 * r)), Plain),
            ["chain"] = (index => index.Where(wide).Where(formula), Plain),
            ["and"] = (index => index.Where(ball.And(Regions.Ball(a, b, c, 9 * r))), Plain),
            ["or"] = (index => index.Where(Regions.Ball(a, b, c, r / 2).Or(ball)), Plain),
            ["not"] = (index => index.Where(formula.Not().Or(wide.Not()).Not()), Plain),
        };
    }

    [Inequality($"sqrt({Squares}) <= r")]
    private static partial bool Rooted(Star p, double a, double b, double c, double r);

    [GeneratedRange]
    private static bool Powered(Star p, double a, double b, double c, double r) =>
        Math.Pow(p.X - a, 2) + Math.Pow(p.Y - b, 2) + Math.Pow(p.Z - c, 2) <= Math.Pow(r, 2);

    [GeneratedRange]
    private static bool Near(Star p, Vector3 centre, float r) => Vector3.Distance(new((float)p.X, (float)p.Y, (float)p.Z), centre) <= r;

    [GeneratedRange]
    private static bool Excess(Star p, double a, double b, double c, double r)
    {
        double dx = p.X > a ? p.X - a : a - p.X;
        return (dx * dx) + ((p.Y - b) * (p.Y - b)) + ((p.Z - c) * (p.Z - c)) <= r * r;
    }
}
