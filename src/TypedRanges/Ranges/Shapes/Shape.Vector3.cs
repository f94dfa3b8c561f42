using System.Numerics;

namespace TypedRanges;

// The shapes in space, for points that are vectors.
public partial class Shape
{
    /// <inheritdoc cref="Ball(ReadOnlySpan{double}, double)"/>
    [OverloadResolutionPriority(-1)]
    public static Shape Ball(Vector3 centre, double radius) => Ball(Of(centre), radius);

    /// <inheritdoc cref="Shell(ReadOnlySpan{double}, double, double)"/>
    [OverloadResolutionPriority(-1)]
    public static Shape Shell(Vector3 centre, double innerRadius, double outerRadius) => Shell(Of(centre), innerRadius, outerRadius);

    /// <inheritdoc cref="Box(ReadOnlySpan{double}, ReadOnlySpan{double})"/>
    [OverloadResolutionPriority(-1)]
    public static Shape Box(Vector3 min, Vector3 max) => Box(Of(min), Of(max));

    /// <inheritdoc cref="OrientedBox(ReadOnlySpan{double}, IReadOnlyList{double[]}, ReadOnlySpan{double})"/>
    [OverloadResolutionPriority(-1)]
    public static Shape OrientedBox(Vector3 centre, IReadOnlyList<Vector3> axes, Vector3 halfLengths) =>
        OrientedBox(Of(centre), Of(axes), Of(halfLengths));

    /// <inheritdoc cref="Ellipsoid(ReadOnlySpan{double}, IReadOnlyList{double[]}, ReadOnlySpan{double})"/>
    [OverloadResolutionPriority(-1)]
    public static Shape Ellipsoid(Vector3 centre, IReadOnlyList<Vector3> axes, Vector3 radii) =>
        Ellipsoid(Of(centre), Of(axes), Of(radii));

    /// <inheritdoc cref="HalfSpace(ReadOnlySpan{double}, double)"/>
    [OverloadResolutionPriority(-1)]
    public static Shape HalfSpace(Vector3 normal, double offset) => HalfSpace(Of(normal), offset);

    /// <inheritdoc cref="Slab(ReadOnlySpan{double}, double, double)"/>
    [OverloadResolutionPriority(-1)]
    public static Shape Slab(Vector3 normal, double min, double max) => Slab(Of(normal), min, max);

    /// <inheritdoc cref="Simplex(IReadOnlyList{double[]})"/>
    [OverloadResolutionPriority(-1)]
    public static Shape Simplex(params IReadOnlyList<Vector3> vertices) => Simplex(Of(vertices));

    /// <inheritdoc cref="Capsule(ReadOnlySpan{double}, ReadOnlySpan{double}, double)"/>
    [OverloadResolutionPriority(-1)]
    public static Shape Capsule(Vector3 start, Vector3 end, double radius) => Capsule(Of(start), Of(end), radius);

    /// <inheritdoc cref="Cylinder(ReadOnlySpan{double}, ReadOnlySpan{double}, double)"/>
    [OverloadResolutionPriority(-1)]
    public static Shape Cylinder(Vector3 start, Vector3 end, double radius) => Cylinder(Of(start), Of(end), radius);

    /// <inheritdoc cref="Cone(ReadOnlySpan{double}, ReadOnlySpan{double}, double)"/>
    [OverloadResolutionPriority(-1)]
    public static Shape Cone(Vector3 apex, Vector3 baseCentre, double baseRadius) => Cone(Of(apex), Of(baseCentre), baseRadius);

    /// <inheritdoc cref="Torus(ReadOnlySpan{double}, ReadOnlySpan{double}, double, double)"/>
    [OverloadResolutionPriority(-1)]
    public static Shape Torus(Vector3 centre, Vector3 axis, double majorRadius, double minorRadius) =>
        Torus(Of(centre), Of(axis), majorRadius, minorRadius);

    /// <inheritdoc cref="Contains(ReadOnlySpan{double})"/>
    [OverloadResolutionPriority(-1)]
    public bool Contains(Vector3 point) => Contains(Of(point));

    private static double[] Of(Vector3 point) => [point.X, point.Y, point.Z];

    private static double[][] Of(IReadOnlyList<Vector3> points, [CallerArgumentExpression(nameof(points))] string? name = null) =>
        [.. (points ?? throw new ArgumentNullException(name)).Select(point => Of(point))];
}
