using System.Numerics;

namespace TypedRanges.Tests;

/// <summary>A vector stands for its components wherever a point is passed.</summary>
public class VectorArgumentTests
{
    private static readonly PointIndex<Star> Index = Sky.Uniform[Partitioning.Auto];

    [Fact]
    public void Shapes_in_space_and_neighbours_take_vectors()
    {
        (Vector3 a, Vector3 b, Vector3[] axes) = (new(1, 2, 3), new(4, 6, 5), [Vector3.UnitY, Vector3.UnitZ, Vector3.UnitX]);
        (double[] p, double[] q, double[][] lines) = ([1, 2, 3], [4, 6, 5], [[0, 1, 0], [0, 0, 1], [1, 0, 0]]);

        Assert.Equal(
            Counts(
                Shape.Ball(p, 2), Shape.Shell(p, 1, 2), Shape.Box(p, q), Shape.OrientedBox(p, lines, q), Shape.Ellipsoid(p, lines, q),
                Shape.HalfSpace(p, 1), Shape.Slab(p, 1, 2), Shape.Simplex([.. lines, q]), Shape.Capsule(p, q, 1), Shape.Cylinder(p, q, 1),
                Shape.Cone(p, q, 2), Shape.Torus(p, q, 3, 1)),
            Counts(
                Shape.Ball(a, 2), Shape.Shell(a, 1, 2), Shape.Box(a, b), Shape.OrientedBox(a, axes, b), Shape.Ellipsoid(a, axes, b),
                Shape.HalfSpace(a, 1), Shape.Slab(a, 1, 2), Shape.Simplex([.. axes, b]), Shape.Capsule(a, b, 1), Shape.Cylinder(a, b, 1),
                Shape.Cone(a, b, 2), Shape.Torus(a, b, 3, 1)));
        Assert.Equal(Index.Nearest(p, 5), Index.Nearest(a, 5));
        Assert.True(Shape.Box(a, b).Contains(b));
    }

    [Fact]
    public void So_do_those_in_the_plane()
    {
        PointIndex<Star> flat = Sky.Uniform.Items.ToPointIndex(s => s.X, s => s.Y);
        (Vector2 a, Vector2 b) = (new(1, 2), new(4, 6));

        Assert.Equal(flat.Count(Shape.Cone([1, 2], [4, 6], 2)), flat.Count(Shape.Cone(a, b, 2)));
        Assert.Equal(flat.Count(Shape.Simplex([1, 2], [4, 6], [1, 0])), flat.Count(Shape.Simplex(a, b, Vector2.UnitX)));
        Assert.Equal(flat.Nearest([1, 2], 5), flat.Nearest(a, 5));
    }

    private static int[] Counts(params Shape[] shapes) => Index.CountEach(shapes, TestContext.Current.CancellationToken);
}
