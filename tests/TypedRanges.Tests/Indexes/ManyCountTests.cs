using System.Numerics;
using TypedRanges.Search;
using TypedRanges.Shapes;

namespace TypedRanges.Tests;

/// <summary>Many small ranges are counted in groups, by a walk of their own.</summary>
public partial class ManyCountTests
{
    private const int Many = 300;

    public static TheoryData<double, double> Grids => new() { { 0, 1 }, { 0, 0.1 }, { 5e6, 0.25 }, { 0, 1e35 } };

    [Theory]
    [MemberData(nameof(Grids))]
    public void Balls_with_points_on_their_boundaries_agree_with_the_scan(double origin, double step)
    {
        var random = new Random(1);
        double Next() => origin + (step * random.Next(30));
        Star[] stars = [.. Enumerable.Range(0, 20_011).Select(_ => new Star("", Next(), Next(), Next()))];

        // Only a few have neighbours exactly on the boundary, since more would be left to single walks.
        Regions.BallRange[] balls = [.. random.GetItems(stars, Many).Select((s, i) => Regions.Ball(s.X, s.Y, s.Z, step * (i % 8 == 0 ? 1 : 1.6)))];
        int[] expected = Array.ConvertAll(balls, ball => stars.Count(ball.Contains));

        Assert.All(Sky.Of(stars).Indexes, index => Assert.Equal(expected, index.CountEach(balls, TestContext.Current.CancellationToken)));
        Assert.Equal(expected[..64], InOneVolley(stars.ToPointIndex(s => s.X, s => s.Y, s => s.Z), balls[..64]));
    }

    [Fact]
    public void Hostile_points_and_parameters_agree_with_the_scan()
    {
        var random = new Random(2);
        Regions.BallRange[] balls = [.. Enumerable.Range(0, Many).Select(i =>
            Regions.Ball(random.Number(i < 128 ? 0 : 0.05), random.Number(0), random.Number(0), i < 128 ? 0.1 : random.Pick(0, 0.1, 3, double.NaN)))];
        foreach (Subject<Star> sky in (Subject<Star>[])[Sky.Hostile, Sky.Uniform, Sky.Of([])])
        {
            int[] expected = Array.ConvertAll(balls, ball => sky.Items.Count(ball.Contains));

            Assert.All(sky.Indexes, index => Assert.Equal(expected, index.CountEach(balls, TestContext.Current.CancellationToken)));
        }
    }

    [Fact]
    public void Floats_in_a_changed_live_index_agree_with_the_scan()
    {
        var random = new Random(3);
        List<Vector3> points = [.. Enumerable.Range(0, 22_000).Select(_ => new Vector3(random.NextSingle(), random.NextSingle(), random.NextSingle()))];
        LivePointIndex<Vector3> live = points[..20_000].ToLivePointIndex(p => p);
        points[20_000..].ForEach(live.Add);
        Assert.All(points[..900], point => Assert.True(live.Remove(point)));
        NearRange[] balls = [.. points[^Many..].Select(point => Near(point, random.Pick(0, 0.03f, 0.12f)))];
        int[] expected = Array.ConvertAll(balls, ball => points.Skip(900).Count(ball.Contains));

        Assert.Equal(expected, live.CountEach(balls, TestContext.Current.CancellationToken));
        Assert.Equal(expected[..64], InOneVolley(live, balls[..64]));
    }

    [Fact]
    public void Ranges_of_several_kinds_and_on_different_columns_may_share_a_list()
    {
        var random = new Random(4);
        Star[] stars = Sky.Uniform.Items;
        PointIndex<Star> index = Sky.Uniform[Partitioning.Auto];
        Shape[] shapes = [.. random.GetItems(stars, 3 * Many).Select((s, i) => (i < Many ? 0 : i < 2 * Many ? i % 2 : i % 3) switch
        {
            0 => Shape.Ball([s.X, s.Y], 0.05).On(0, 1),
            1 => Shape.Ball([s.X, s.Y], 0.05).On(2, 0),
            _ => Shape.Box([s.X, s.Y, s.Z], [s.X + 1, s.Y + 1, s.Z + 1]),
        })];
        IRange<Star>[] mixed = [.. stars[..Many].Select((s, i) => i % 70 == 69 ? Regions.Torus(3, 1) : (IRange<Star>)Regions.Ball(s.X, s.Y, s.Z, 1))];
        int[] expected = Array.ConvertAll(shapes, index.Count);

        // A shape has a crew once it is hot, and has been compiled in the background.
        ShapeRange<Star>[] first = Array.ConvertAll(shapes[..8], shape => new ShapeRange<Star>(shape));
        bool IsCompiled() => index.Count(shapes[0]) > 0 && InOneVolley(index, first) is not null;
        Assert.True(Enumerable.Range(0, 20_000).Any(_ => IsCompiled()) || SpinWait.SpinUntil(IsCompiled, TimeSpan.FromMinutes(1)));
        Assert.Equal(expected, index.CountEach(shapes, TestContext.Current.CancellationToken));
        Assert.Equal(Array.ConvertAll(mixed, range => stars.Count(range.Contains)), index.CountEach(mixed, TestContext.Current.CancellationToken));
    }

    /// <returns>Null if the volley gave up.</returns>
    private static int[]? InOneVolley<T, TRange>(PointQuery<T> index, TRange[] ranges)
        where TRange : IRange<T>
    {
        int[] counts = new int[ranges.Length];
        return new Volley<T>(index.State).TryCount<TRange>(ranges, counts) ? counts : null;
    }

    [GeneratedRange]
    private static bool Near(Vector3 p, Vector3 centre, float radius) => Vector3.Distance(p, centre) <= radius;
}
