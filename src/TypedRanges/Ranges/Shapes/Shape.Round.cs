using TypedRanges.Algebra;
using TypedRanges.Shapes;

namespace TypedRanges;

// The curved shapes. Distances from an axis are sums of squares along directions across it: no variable then
// appears on both sides of a subtraction, which keeps a cell's bounds tight.
public abstract partial class Shape
{
    /// <summary>The points within a distance of a centre.</summary>
    public static Shape Ball(ReadOnlySpan<double> centre, double radius)
    {
        Argument.RequirePoint(centre);
        Argument.RequireLength(radius);
        var f = new ShapeFormula();
        return centre switch
        {
            [var x, var y] => Of(nameof(Ball), 2, new DiskRange(x, y, radius)),
            [var x, var y, var z] => Of(nameof(Ball), 3, new SphereRange(x, y, z, radius)),
            _ => Of(nameof(Ball), centre.Length, f.Parse($"{ShapeFormula.SumOfSquares(f.From(centre))} <= {f.Number(radius)}^2")),
        };
    }

    /// <summary>The points between two distances from a centre: an annulus in the plane.</summary>
    public static Shape Shell(ReadOnlySpan<double> centre, double innerRadius, double outerRadius)
    {
        Argument.RequirePoint(centre);
        Argument.RequireLength(innerRadius);
        Argument.RequireOrder(innerRadius, outerRadius);
        var f = new ShapeFormula();
        return Of(nameof(Shell), centre.Length, f.Parse($"{f.Number(innerRadius)}^2 <= {ShapeFormula.SumOfSquares(f.From(centre))} <= {f.Number(outerRadius)}^2"));
    }

    /// <summary>An ellipsoid in any orientation.</summary>
    /// <param name="centre">Its centre.</param>
    /// <param name="axes">The direction of each of its axes: perpendicular, and of any length.</param>
    /// <param name="radii">Its radius along each, above zero.</param>
    public static Shape Ellipsoid(ReadOnlySpan<double> centre, IReadOnlyList<double[]> axes, ReadOnlySpan<double> radii)
    {
        var f = new ShapeFormula();
        string[] along = Along(f, centre, axes, radii, nameof(radii));
        if (radii.Contains(0.0))
        {
            throw new ArgumentOutOfRangeException(nameof(radii), "An ellipsoid's radii must be above zero.");
        }

        return Of(nameof(Ellipsoid), centre.Length, f.Parse($"{ShapeFormula.SumOfSquares(along.Zip(radii.ToArray(), (part, radius) => $"({part} / {f.Number(radius)})"))} <= 1"));
    }

    /// <summary>The points within a distance of a segment.</summary>
    public static Shape Capsule(ReadOnlySpan<double> start, ReadOnlySpan<double> end, double radius)
    {
        Shape cap = Ball(start, radius);
        if (start.SequenceEqual(end))
        {
            return cap;
        }

        var f = new ShapeFormula();
        (string between, _, _, string across) = Segment(f, start, end);
        string limit = f.Number(radius) + "^2";
        string InCap(ReadOnlySpan<double> centre) => $"{ShapeFormula.SumOfSquares(f.From(centre))} <= {limit}";
        return Of(nameof(Capsule), start.Length, f.Parse($"{between} and {across} <= {limit} or {InCap(start)} or {InCap(end)}"));
    }

    /// <summary>A solid cylinder with flat ends, given by their centres.</summary>
    public static Shape Cylinder(ReadOnlySpan<double> start, ReadOnlySpan<double> end, double radius)
    {
        Argument.RequireLength(radius);
        var f = new ShapeFormula();
        (string between, _, _, string across) = Segment(f, start, end);
        return Of(nameof(Cylinder), start.Length, f.Parse($"{between} and {across} <= {f.Number(radius)}^2"));
    }

    /// <summary>A solid cone with a flat base.</summary>
    public static Shape Cone(ReadOnlySpan<double> apex, ReadOnlySpan<double> baseCentre, double baseRadius)
    {
        Argument.RequireLength(baseRadius);
        var f = new ShapeFormula();
        (string between, string along, string length, string across) = Segment(f, apex, baseCentre);
        return Of(nameof(Cone), apex.Length, f.Parse($"{between} and {across} * {length}^2 <= ({f.Number(baseRadius)} * {along})^2"));
    }

    /// <summary>A solid torus in three dimensions: the points within the minor radius of a circle around the axis.</summary>
    public static Shape Torus(ReadOnlySpan<double> centre, ReadOnlySpan<double> axis, double majorRadius, double minorRadius)
    {
        Argument.RequirePoint(centre, 3);
        Argument.RequirePoint(axis, 3);
        Argument.RequireLength(majorRadius);
        Argument.RequireLength(minorRadius);
        var f = new ShapeFormula();
        string[] offset = f.From(centre);
        string[] along = [.. BasisAround([.. axis], nameof(axis)).Select(direction => f.Dot(offset, direction))];
        return Of(nameof(Torus), 3, f.Parse($"(sqrt{ShapeFormula.SumOfSquares(along[1..])} - {f.Number(majorRadius)})^2 + {along[0]}^2 <= {f.Number(minorRadius)}^2"));
    }

    /// <summary>
    /// The places within a great-circle distance of one, on a sphere of the Earth's mean radius. The index's two
    /// coordinates are longitude and latitude, in degrees. Longitudes wrap; a latitude beyond ±90 is in no circle.
    /// </summary>
    public static Shape GeoCircle(double longitude, double latitude, double metres)
    {
        if (!double.IsFinite(longitude) || !(Math.Abs(latitude) <= 90))
        {
            throw new ArgumentOutOfRangeException(nameof(latitude), "Give a finite longitude and then a latitude from -90 to 90, in degrees.");
        }

        Argument.RequireLength(metres);
        return Of(nameof(GeoCircle), 2, new GreatCircle(longitude, latitude, metres));
    }

    // The commonest shapes are compiled, and mean the same as the formula for other dimensions.
    [Inequality("(p[0] - x)^2 + (p[1] - y)^2 <= r^2")]
    private static partial bool Disk(Coordinates p, double x, double y, double r);

    [Inequality("(p[0] - x)^2 + (p[1] - y)^2 + (p[2] - z)^2 <= r^2")]
    private static partial bool Sphere(Coordinates p, double x, double y, double z, double r);

    /// <summary>
    /// The condition that the point is between the ends' planes; its height and the far end's, both times the
    /// segment's length; and its squared distance from the line.
    /// </summary>
    private static (string Between, string Along, string Length, string Across) Segment(
        ShapeFormula f, ReadOnlySpan<double> start, ReadOnlySpan<double> end, [CallerArgumentExpression(nameof(start))] string startName = "", [CallerArgumentExpression(nameof(end))] string endName = "")
    {
        Argument.RequirePoint(start, name: startName);
        Argument.RequirePoint(end, start.Length, endName);
        double[] axis = Difference(end, start);
        string[] offset = f.From(start);
        (string along, string length) = (f.Dot(offset, axis), f.Number(Vectors.Dot(axis, axis)));
        return ($"0 <= {along} <= {length}", along, length, ShapeFormula.SumOfSquares(BasisAround(axis, endName).Skip(1).Select(direction => f.Dot(offset, direction))));
    }

    private static double[] Difference(ReadOnlySpan<double> a, ReadOnlySpan<double> b) => [.. a.ToArray().Zip(b.ToArray(), (x, y) => x - y)];

    /// <summary>An orthonormal basis whose first vector is along an axis.</summary>
    private static List<double[]> BasisAround(double[] axis, string name) => Vectors.Length(axis) is > 0 and < double.PositiveInfinity
        ? Vectors.BasisAround(axis)
        : throw new ArgumentException("The shape's axis has no direction. Give it a length above zero.", name);

    /// <summary>The point's distances from a centre along perpendicular axes, each of which has a size.</summary>
    private static string[] Along(ShapeFormula f, ReadOnlySpan<double> centre, IReadOnlyList<double[]> axes, ReadOnlySpan<double> sizes, string sizesName)
    {
        Argument.RequirePoint(centre);
        ArgumentNullException.ThrowIfNull(axes);
        Argument.RequireDimensions(axes.Count, centre.Length, nameof(axes));
        Argument.RequireDimensions(sizes.Length, centre.Length, sizesName);
        List<double[]> directions = [];
        foreach ((int i, double[] axis) in axes.Index())
        {
            Argument.RequirePoint(axis, centre.Length, nameof(axes));
            Argument.RequireLength(sizes[i], sizesName);
            double[] direction = BasisAround(axis, nameof(axes))[0];

            // Axes from a float rotation are perpendicular to about 1e-7.
            directions.Add(directions.TrueForAll(other => Math.Abs(Vectors.Dot(other, direction)) <= 1e-4)
                ? direction
                : throw new ArgumentException($"Axis {i} is not perpendicular to those before it. For a skewed box, use Shape.Polytope.", nameof(axes)));
        }

        string[] offset = f.From(centre);
        return [.. directions.Select(direction => f.Dot(offset, direction))];
    }
}
