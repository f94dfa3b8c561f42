using System.Numerics;

namespace TypedRanges;

// The shapes in the plane, for points that are vectors.
public partial class Shape
{
    /// <inheritdoc cref="Ball(ReadOnlySpan{double}, double)"/>
    [OverloadResolutionPriority(-1)]
    public static Shape Ball(Vector2 centre, double radius) => Ball(Of(centre), radius);

    /// <inheritdoc cref="Shell(ReadOnlySpan{double}, double, double)"/>
    [OverloadResolutionPriority(-1)]
    public static Shape Shell(Vector2 centre, double innerRadius, double outerRadius) => Shell(Of(centre), innerRadius, outerRadius);

    /// <inheritdoc cref="Box(ReadOnlySpan{double}, ReadOnlySpan{double})"/>
    [OverloadResolutionPriority(-1)]
    public static Shape Box(Vector2 min, Vector2 max) => Box(Of(min), Of(max));

    /// <inheritdoc cref="OrientedBox(ReadOnlySpan{double}, IReadOnlyList{double[]}, ReadOnlySpan{double})"/>
    [OverloadResolutionPriority(-1)]
    public static Shape OrientedBox(Vector2 centre, IReadOnlyList<Vector2> axes, Vector2 halfLengths) =>
        OrientedBox(Of(centre), Of(axes), Of(halfLengths));

    /// <inheritdoc cref="Ellipsoid(ReadOnlySpan{double}, IReadOnlyList{double[]}, ReadOnlySpan{double})"/>
    [OverloadResolutionPriority(-1)]
    public static Shape Ellipsoid(Vector2 centre, IReadOnlyList<Vector2> axes, Vector2 radii) =>
        Ellipsoid(Of(centre), Of(axes), Of(radii));

    /// <inheritdoc cref="HalfSpace(ReadOnlySpan{double}, double)"/>
    [OverloadResolutionPriority(-1)]
    public static Shape HalfSpace(Vector2 normal, double offset) => HalfSpace(Of(normal), offset);

    /// <inheritdoc cref="Slab(ReadOnlySpan{double}, double, double)"/>
    [OverloadResolutionPriority(-1)]
    public static Shape Slab(Vector2 normal, double min, double max) => Slab(Of(normal), min, max);

    /// <inheritdoc cref="Simplex(IReadOnlyList{double[]})"/>
    [OverloadResolutionPriority(-1)]
    public static Shape Simplex(params IReadOnlyList<Vector2> vertices) => Simplex(Of(vertices));

    /// <inheritdoc cref="Capsule(ReadOnlySpan{double}, ReadOnlySpan{double}, double)"/>
    [OverloadResolutionPriority(-1)]
    public static Shape Capsule(Vector2 start, Vector2 end, double radius) => Capsule(Of(start), Of(end), radius);

    /// <inheritdoc cref="Cylinder(ReadOnlySpan{double}, ReadOnlySpan{double}, double)"/>
    [OverloadResolutionPriority(-1)]
    public static Shape Cylinder(Vector2 start, Vector2 end, double radius) => Cylinder(Of(start), Of(end), radius);

    /// <inheritdoc cref="Cone(ReadOnlySpan{double}, ReadOnlySpan{double}, double)"/>
    [OverloadResolutionPriority(-1)]
    public static Shape Cone(Vector2 apex, Vector2 baseCentre, double baseRadius) => Cone(Of(apex), Of(baseCentre), baseRadius);

    /// <inheritdoc cref="Contains(ReadOnlySpan{double})"/>
    [OverloadResolutionPriority(-1)]
    public bool Contains(Vector2 point) => Contains(Of(point));

    private static double[] Of(Vector2 point) => [point.X, point.Y];

    private static double[][] Of(IReadOnlyList<Vector2> points, [CallerArgumentExpression(nameof(points))] string? name = null) =>
        [.. (points ?? throw new ArgumentNullException(name)).Select(point => Of(point))];
}
