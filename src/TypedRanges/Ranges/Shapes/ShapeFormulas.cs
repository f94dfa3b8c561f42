using static TypedRanges.Shapes.ShapeFormula;

namespace TypedRanges.Shapes;

/// <summary>What each kind of shape means. Each summary lists the numbers that it takes.</summary>
/// <remarks>
/// Distances from an axis are sums of squares along directions across it. No variable then appears on both sides of a
/// subtraction, which keeps a cell's bounds tight.
/// </remarks>
internal static class ShapeFormulas
{
    /// <summary>A polytope's faces are shared among formulas of this many, each short enough for the JIT to inline whole.</summary>
    public const int MaxFaces = 8;

    /// <summary>The centre and the radius.</summary>
    public static readonly ShapeFormula Ball = new(f => $"{SumOfSquares(f.Offset())} <= {f.Number()}^2");

    /// <summary>The inner radius, the centre and the outer radius.</summary>
    public static readonly ShapeFormula Shell = new(f => $"{f.Number()}^2 <= {SumOfSquares(f.Offset())} <= {f.Number()}^2");

    /// <summary>The least corner and the greatest.</summary>
    public static readonly ShapeFormula Box = new(f =>
        string.Join(" and ", f.Vector().Zip(f.Point, f.Vector()).Select(side => $"{side.First} <= {side.Second} <= {side.Third}")));

    /// <summary>The centre, each axis, and the half-lengths.</summary>
    public static readonly ShapeFormula OrientedBox = new(f =>
        string.Join(" and ", f.Along(f.Offset(), f.Point.Length).Zip(f.Vector(), (along, half) => $"abs{along} <= {half}")));

    /// <summary>The centre, each axis, and the radii.</summary>
    public static readonly ShapeFormula Ellipsoid = new(f =>
        $"{SumOfSquares(f.Along(f.Offset(), f.Point.Length).Zip(f.Vector(), (along, radius) => $"({along} / {radius})"))} <= 1");

    /// <summary>The least value, the normal and the greatest value.</summary>
    public static readonly ShapeFormula Slab = new(f => $"{f.Number()} <= {Dot(f.Vector(), f.Point)} <= {f.Number()}");

    /// <summary>By the number of faces: an origin, and then each face's normal and offset from it.</summary>
    public static readonly ShapeFormula[] Faces = [.. Enumerable.Range(0, MaxFaces + 1).Select(count => new ShapeFormula(f =>
    {
        string[] offset = f.Offset();
        return string.Join(" and ", Enumerable.Range(0, count).Select(_ => $"{Dot(f.Vector(), offset)} <= {f.Number()}"));
    }))];

    /// <summary>A segment, the radius, and the segment's end.</summary>
    public static readonly ShapeFormula Capsule = new(f =>
    {
        var s = new Segment(f);
        string limit = f.Number() + "^2";
        return $"{s.Between} and {s.Across} <= {limit} or {SumOfSquares(s.Offset)} <= {limit} or {SumOfSquares(f.Offset())} <= {limit}";
    });

    /// <summary>A segment and the radius.</summary>
    public static readonly ShapeFormula Cylinder = new(f =>
    {
        var s = new Segment(f);
        return $"{s.Between} and {s.Across} <= {f.Number()}^2";
    });

    /// <summary>A segment from the apex; then its length and the base's radius, in any one unit.</summary>
    public static readonly ShapeFormula Cone = new(f =>
    {
        var s = new Segment(f);
        return $"{s.Between} and {s.Across} * {f.Number()}^2 <= ({f.Number()} * {s.Along})^2";
    });

    /// <summary>The centre, a basis that starts with the axis, and the major and minor radii.</summary>
    public static readonly ShapeFormula Torus = new(f =>
    {
        string[] along = f.Along(f.Offset(), 3);
        return $"(sqrt{SumOfSquares(along[1..])} - {f.Number()})^2 + {along[0]}^2 <= {f.Number()}^2";
    });

    /// <summary>Takes the start, a vector towards the end, the directions across that, and the end's height.</summary>
    private sealed class Segment
    {
        public Segment(Writer f)
        {
            Offset = f.Offset();
            Along = f.Along(Offset);
            Across = SumOfSquares(f.Along(Offset, Offset.Length - 1));
            Length = f.Number();
        }

        public string[] Offset { get; }

        /// <summary>The point's height, times that vector's length.</summary>
        public string Along { get; }

        /// <summary>The same for the far end.</summary>
        public string Length { get; }

        /// <summary>The point's squared distance from the line.</summary>
        public string Across { get; }

        /// <summary>The condition that the point is between the ends' planes.</summary>
        public string Between => $"0 <= {Along} <= {Length}";
    }
}
