using System.Numerics;

namespace TypedRanges.Tests;

/// <summary>The vector library rounds in its own way, so thresholds here are its own results at some point.</summary>
public partial class VectorTests
{
    [Theory]
    [InlineData(1f)]
    [InlineData(1e-22f)]
    [InlineData(1e19f)]
    public void Points_on_the_boundary_agree_with_the_scan_at_any_scale(float scale)
    {
        var random = new Random(4);
        float Next() => (float)random.Number(awkwardShare: 0.005) * scale;
        var cloud = new Subject<Vector3>(Enumerable.Range(0, 4000).Select(_ => new Vector3(Next(), Next(), Next())), v => v.X, v => v.Y, v => v.Z);

        for (int i = 0; i < 25; i++)
        {
            (Vector3 a, Vector3 b, Vector3 rim) = (random.Pick(cloud.Items), random.Pick(cloud.Items), random.Pick(cloud.Items));
            cloud.Agrees(Near(a, Vector3.Distance(rim, a)));
            cloud.Agrees(Far(a, Vector3.DistanceSquared(rim, a)));
            cloud.Agrees(HalfSpace(a, Vector3.Dot(rim, a)).Not());
            cloud.Agrees(Pipe(a, b, Vector3.Cross(rim - a, b).Length()));
            cloud.Agrees(Cone(a, b, Vector3.Dot(Vector3.Normalize(rim - a), b)));
            cloud.Agrees(Flat(new(a.X, a.Y), ((new Vector2(rim.X, rim.Y) * 3) - (new Vector2(a.X, a.Y) / 7)).LengthSquared()));
            cloud.Agrees(Boxed(a, b));
        }
    }

    [Fact]
    public void Only_points_too_close_to_call_reach_the_predicate()
    {
        var cloud = new Subject<Vector3>(Sky.Uniform.Items.Select(s => new Vector3((float)s.X, (float)s.Y, (float)s.Z)), v => v.X, v => v.Y, v => v.Z);

        QueryStats stats = cloud.Agrees(Near(Vector3.One, Vector3.Distance(cloud.Items.First(v => v.Length() is > 2 and < 3), Vector3.One)));

        Assert.InRange(stats.PointsTested, 1, 4000);
        Assert.InRange(stats.ItemsTested, 1, 2);
    }

    [GeneratedRange]
    private static bool Near(Vector3 p, Vector3 centre, float r) => Vector3.Distance(p, centre) <= r;

    [GeneratedRange]
    private static bool Far(Vector3 p, Vector3 centre, double r2) => !(Vector3.DistanceSquared(p, centre) < r2);

    [GeneratedRange]
    private static bool HalfSpace(Vector3 p, Vector3 normal, float offset) => Vector3.Dot(p, normal) >= offset;

    [GeneratedRange]
    private static bool Pipe(Vector3 p, Vector3 on, Vector3 along, float r) => Vector3.Cross(p - on, along).Length() < r;

    [GeneratedRange]
    private static bool Cone(Vector3 p, Vector3 apex, Vector3 axis, float cos) => Vector3.Dot(Vector3.Normalize(p - apex), axis) >= cos;

    [GeneratedRange]
    private static bool Flat(Vector3 p, Vector2 centre, float r2) => ((new Vector2(p.X, p.Y) * 3) - (centre / 7)).LengthSquared() <= r2;

    [GeneratedRange]
    private static bool Boxed(Vector3 p, Vector3 a, Vector3 b) => Vector3.Min(Vector3.Abs(-p), a) != Vector3.Max(p / 3, b) && new Vector4(p, 1).Length() > a.X;
}
