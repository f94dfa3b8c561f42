using System.Numerics;
using TypedRanges.Algebra;
using TypedRanges.Programs;
using TypedRanges.Shapes;

namespace TypedRanges;

// The shapes with flat sides.
public abstract partial class Shape
{
    /// <summary>A polytope's faces are split among formulas of this many, to stay within the limits on one.</summary>
    private const int FacesPerFormula = 32;

    /// <summary>A box along the axes. A bound may be infinite.</summary>
    public static Shape Box(ReadOnlySpan<double> min, ReadOnlySpan<double> max)
    {
        Argument.RequireDimensions(min.Length, null, nameof(min));
        Argument.RequireDimensions(max.Length, min.Length, nameof(max));
        var f = new ShapeFormula();
        List<string> sides = [];
        foreach ((int axis, string x) in ShapeFormula.Point(min.Length).Index())
        {
            Argument.RequireOrder(min[axis], max[axis], nameof(min), nameof(max));
            sides.Add($"{f.Number(min[axis])} <= {x} <= {f.Number(max[axis])}");
        }

        return Of(nameof(Box), min.Length, f.Parse(string.Join(" and ", sides)));
    }

    /// <summary>A box in any orientation.</summary>
    /// <param name="centre">Its centre.</param>
    /// <param name="axes">The direction of each of its edges: perpendicular, and of any length.</param>
    /// <param name="halfLengths">Half its length along each.</param>
    public static Shape OrientedBox(ReadOnlySpan<double> centre, IReadOnlyList<double[]> axes, ReadOnlySpan<double> halfLengths)
    {
        var f = new ShapeFormula();
        IEnumerable<string> sides = Along(f, centre, axes, halfLengths, nameof(halfLengths)).Zip(halfLengths.ToArray(), (along, half) => $"abs{along} <= {f.Number(half)}");
        return Of(nameof(OrientedBox), centre.Length, f.Parse(string.Join(" and ", sides)));
    }

    /// <summary>The points x with normal · x ≤ offset. The normal is used as it is, and points outward.</summary>
    public static Shape HalfSpace(ReadOnlySpan<double> normal, double offset) => Between(nameof(HalfSpace), normal, double.NegativeInfinity, offset, nameof(offset));

    /// <summary>The points x with min ≤ normal · x ≤ max. The normal is used as it is.</summary>
    public static Shape Slab(ReadOnlySpan<double> normal, double min, double max) => Between(nameof(Slab), normal, min, max, nameof(max));

    /// <summary>A convex polytope: the points x with normal · x ≤ offset for every face. It need not be bounded.</summary>
    public static Shape Polytope(params IReadOnlyList<(double[] Normal, double Offset)> faces)
    {
        ArgumentNullException.ThrowIfNull(faces);
        int dimensions = faces.Count > 0 ? faces[0].Normal?.Length ?? 0 : throw new ArgumentException("Give the polytope at least one face.", nameof(faces));
        foreach ((double[] normal, double offset) in faces)
        {
            Argument.RequirePoint(normal, dimensions, nameof(faces));
            Argument.RequireOrder(double.NegativeInfinity, offset, nameof(faces), nameof(faces));
        }

        return Faces(nameof(Polytope), new double[dimensions], faces);
    }

    /// <summary>A triangle, a tetrahedron or their like: the hull of d + 1 points in d dimensions.</summary>
    public static Shape Simplex(params IReadOnlyList<double[]> vertices)
    {
        ArgumentNullException.ThrowIfNull(vertices);
        if (vertices.Count < 2 || vertices.Any(vertex => vertex?.Length != vertices.Count - 1))
        {
            throw new ArgumentException($"A simplex in d dimensions has d + 1 vertices of d coordinates each, but {vertices.Count} vertices with other lengths were given.", nameof(vertices));
        }

        double[][] corners = [.. vertices.Select(vertex =>
        {
            Argument.RequirePoint(vertex, name: nameof(vertices));
            return Difference(vertex, vertices[0]);
        })];
        return Faces(nameof(Simplex), vertices[0], [.. corners.Select((opposite, i) =>
        {
            double[][] face = [.. corners.Where((_, j) => j != i)];
            double[] normal = Vectors.Cross([.. face.Skip(1).Select(corner => Difference(corner, face[0]))]);
            double height = Vectors.Dot(normal, Difference(face[0], opposite));
            normal = height is > 0 or < 0
                ? Array.ConvertAll(normal, part => part * Math.Sign(height))
                : throw new ArgumentException("The vertices lie in one plane, so the simplex has no inside.", nameof(vertices));

            // The greatest of the vertices' own values, as the formula computes them, keeps each inside despite rounding.
            return (normal, face.Max(corner => Vectors.Dot(normal, corner)));
        })]);
    }

    /// <summary>
    /// What a camera sees, in three dimensions. As in System.Numerics, a point is a row vector, and is inside if its clip
    /// coordinates have |x| ≤ w, |y| ≤ w and 0 ≤ z ≤ w. The far plane may be infinite, and the depth reversed.
    /// </summary>
    /// <param name="viewProjection">The view matrix times the projection matrix.</param>
    public static Shape Frustum(Matrix4x4 viewProjection)
    {
        // The side where w·wSign + clip[column]·sign ≥ 0. The sums are in doubles, which hold them all but exactly.
        (double[] Normal, double Offset) Face(int wSign, int column, int sign)
        {
            double[] plane = [.. Enumerable.Range(0, 4).Select(row => (wSign * (double)viewProjection[row, 3]) + (sign * (double)viewProjection[row, column]))];
            Argument.RequirePoint(plane, name: nameof(viewProjection));
            return ([-plane[0], -plane[1], -plane[2]], plane[3]);
        }

        return Faces(nameof(Frustum), [0, 0, 0], [Face(1, 0, 1), Face(1, 0, -1), Face(1, 1, 1), Face(1, 1, -1), Face(0, 2, 1), Face(1, 2, -1)]);
    }

    private static Typed<InterpretedRange<Coordinates>> Between(string name, ReadOnlySpan<double> normal, double min, double max, string maxName)
    {
        Argument.RequirePoint(normal);
        Argument.RequireOrder(min, max, nameof(min), maxName);
        var f = new ShapeFormula();
        return normal.ContainsAnyExcept(0.0)
            ? Of(name, normal.Length, f.Parse($"{f.Number(min)} <= {f.Dot(ShapeFormula.Point(normal.Length), [.. normal])} <= {f.Number(max)}"))
            : throw new ArgumentException("The normal has no direction. Give it a length above zero.", nameof(normal));
    }

    private static Shape Faces(string name, double[] origin, IReadOnlyList<(double[] Normal, double Offset)> faces)
    {
        InterpretedRange<Coordinates>[] parts = [.. faces.Chunk(FacesPerFormula).Select(chunk =>
        {
            var f = new ShapeFormula();
            string[] offset = origin.ContainsAnyExcept(0.0) ? f.From(origin) : ShapeFormula.Point(origin.Length);
            return f.Parse(string.Join(" and ", chunk.Select(face => $"{f.Dot(offset, face.Normal)} <= {f.Number(face.Offset)}")));
        })];
        return parts is [var only] ? Of(name, origin.Length, only) : Of(name, origin.Length, parts.Cast<IRange<Coordinates>>().Aggregate((a, b) => a.And(b)));
    }
}
