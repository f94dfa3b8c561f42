namespace TypedRanges.Tests;

/// <summary>Point sets that lie wholly on the zero set of a polynomial of low degree.</summary>
public static class Varieties
{
    /// <summary>A radius whose sphere has thousands of integer points.</summary>
    public const int Radius = 1155;

    public static TheoryData<string> Names => ["line", "plane", "parabola", "sphere", "grid", "all equal"];

    public static Star[] Points(string name) =>
    [
        .. name switch
        {
            "line" => Enumerable.Range(-8000, 16_000).Select(i => new Star("", i, 2 * i, 5 - i)),
            "plane" => Enumerable.Range(0, 16_000).Select(i => (X: (i * 7919 % 1009) - 500, Y: (i * 31 % 997) - 500)).Select(p => new Star("", p.X, p.Y, (2 * p.X) - (3 * p.Y))),
            "parabola" => Enumerable.Range(-8000, 16_000).Select(i => new Star("", i / 8.0, i * i / 65536.0, 0)),
            "sphere" =>
                from x in Enumerable.Range(-Radius, (2 * Radius) + 1)
                from y in Enumerable.Range(-Radius, (2 * Radius) + 1)
                let z = Math.Sqrt((Radius * Radius) - (x * x) - (y * y))
                where double.IsInteger(z)
                from side in z == 0 ? (int[])[1] : [1, -1]
                select new Star("", x, y, side * z),
            "grid" => Enumerable.Range(0, 15_625).Select(i => new Star("", i % 25, i / 25 % 25, i / 625)),
            _ => Enumerable.Repeat(new Star("", 1, 1, 1), 16_000),
        },
    ];
}
