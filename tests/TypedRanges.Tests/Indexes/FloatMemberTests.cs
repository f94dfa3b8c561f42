using System.Numerics;
using TypedRanges.Trees;

namespace TypedRanges.Tests;

/// <summary>A tree of floats keeps no doubles. It must answer as one of the same values in doubles does.</summary>
public class FloatMemberTests : Scratch
{
    public static TheoryData<float, float, double> Placements => new() { { 0, 1, 0 }, { 0, 1, 0.002 }, { 1e6f, 2, 0 }, { 0, 1e-42f, 0 }, { 0, 1e37f, 0 } };

    [Theory]
    [MemberData(nameof(Placements))]
    public void Every_query_agrees_with_the_scan(float centre, float size, double awkward)
    {
        Vector3[] points = Points(20_003, centre, size, awkward);
        var subject = new Subject<Vector3>(points, p => p.X, p => p.Y, p => p.Z);
        foreach (Vector3 at in points.Where(p => float.IsFinite(p.X + p.Y + p.Z)).Take(3))
        {
            // The radius reaches just to another point.
            double Distance(Vector3 p) => Square((double)p.X - at.X) + Square((double)p.Y - at.Y) + Square((double)p.Z - at.Z);
            double[] nearest = [.. points.Select(Distance).Where(distance => distance >= 0).Order().Take(300)];
            (string, double)[] values = [("a", at.X), ("b", at.Y), ("c", at.Z), ("r", nearest[^1])];
            float reach = (float)Math.Sqrt(nearest[^1]);

            subject.Agrees(Formula.Parse<Vector3>("(x - a)^2 + (y - b)^2 + (z - c)^2 <= r", values), p => Distance(p) <= nearest[^1]);
            foreach (PointIndex<Vector3> index in subject.Indexes)
            {
                subject.Agrees(index.Where(p => Vector3.Distance(p, at) <= reach), p => Vector3.Distance(p, at) <= reach);
                subject.Agrees(index.Where(Shape.Box([at.X, at.Y], [at.X + size, at.Y + size]).On(0, 1)), p =>
                    p.X >= at.X && p.Y >= at.Y && p.X <= at.X + size && p.Y <= at.Y + size);
                Assert.Equal(nearest[..12], index.Nearest(at, 12).Select(Distance));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Placements))]
    public void They_are_saved_opened_and_changed_as_doubles_are(float centre, float size, double awkward)
    {
        Vector3[] points = Points(3001, centre, size, awkward);
        int expected = points.Count(p => p.X <= centre);
        LivePointIndex<Vector3> live = points[..2000].ToLivePointIndex(p => p);
        Array.ForEach(points[2000..], live.Add);

        live.Snapshot().Save(File1);
        using MappedPointIndex<Vector3> opened = PointIndex.Open(File1, points, p => p.X, p => p.Y, p => p.Z);

        Assert.Equal((expected, expected), (live.Count(p => p.X <= centre), opened.Count(p => p.X <= centre)));
        Assert.All(points, point => Assert.True(live.Remove(point)));
        Assert.Empty(live);
    }

    [Fact]
    public void Only_members_that_a_float_holds_exactly_are_kept_as_floats()
    {
        (float Single, short? Short, int Whole)[] items = [(0.1f, null, 16_777_217), (0.2f, -3, 16_777_216)];
        var narrow = items.ToPointIndex(item => item.Single, item => item.Short);
        var wide = items.ToPointIndex(item => item.Single, item => item.Whole);
        (PartitionTree first, PartitionTree second) = (narrow.State.Parts[0].Tree, wide.State.Parts[0].Tree);

        Assert.Equal((0, 64), (first.Tiles.Length, second.Tiles.Length));
        Assert.Equal((1, 1), (narrow.Count(item => item.Short < 0), wide.Count(item => item.Whole > 16_777_216)));
    }

    private static double Square(double value) => value * value;

    private static Vector3[] Points(int count, float centre, float size, double awkward)
    {
        var random = new Random(count);
        float Next() => random.NextDouble() < awkward
            ? random.Pick(float.NaN, float.PositiveInfinity, float.NegativeInfinity, -0f)
            : centre + (size * ((2 * random.NextSingle()) - 1));
        return [.. Enumerable.Range(0, count).Select(_ => new Vector3(Next(), Next(), Next()))];
    }
}
