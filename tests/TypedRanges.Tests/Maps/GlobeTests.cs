using System.Linq.Expressions;

namespace TypedRanges.Tests;

public readonly record struct Town(double Lat, double Lon);

/// <summary>Boxes and neighbours on the globe, and users' own formulas for its distances.</summary>
public partial class GlobeTests
{
    private const double Radius = 6_371_008.8;
    private const double Radian = Math.PI / 180;

#pragma warning disable CA1802 // Users write such fields, and generated code cannot name them.
    private static readonly double Diameter = 2 * Radius;
#pragma warning restore CA1802

    private static readonly Town[] Towns = Scatter(20_000);
    private static readonly PointIndex<Town> Index = Towns.ToPointIndex(t => t.Lat, t => t.Lon);

    [Theory]
    [InlineData(170, -170)]
    [InlineData(170, 190)]
    [InlineData(-10, 20)]
    [InlineData(350, 20)]
    [InlineData(350, -170)]
    [InlineData(-180, 180)]
    [InlineData(-180, -180)]
    [InlineData(0, 0)]
    [InlineData(10, 5)]
    [InlineData(-360, 360)]
    public void A_box_goes_east_from_its_west(int west, int east)
    {
        Town[] grid = [.. from lat in Enumerable.Range(-10, 21) from lon in Enumerable.Range(-72, 145) select new Town(10 * lat, 5 * lon)];
        static double Turn(double degrees) => ((degrees % 360) + 360) % 360;
        var subject = new Subject<Town>(grid, t => t.Lat, t => t.Lon);

        Assert.All(subject.Indexes, index => subject.Agrees(
            index.Where(Shape.GeoBox(west, -20, east, 90)), town => town.Lat is >= -20 and <= 90 && (east - west >= 360 || Turn(town.Lon - west) <= Turn(east - west))));
    }

    [Theory]
    [InlineData(179.9, -16.5)]
    [InlineData(-180, 0)]
    [InlineData(359.9, 51)]
    [InlineData(12, 90)]
    [InlineData(-77, -89.99)]
    public void The_nearest_are_those_by_the_angle_between_directions(double longitude, double latitude)
    {
        Town[] towns = [.. Towns[..3000], new(91, 0), new(double.NaN, 0), new(0, double.PositiveInfinity), new(latitude - (Math.Sign(latitude + 0.1) * 1e-8), longitude)];
        var from = new Town(latitude, longitude);
        double[] expected = [.. towns.Where(town => Math.Abs(town.Lat) <= 90 && double.IsFinite(town.Lon)).Select(town => ByDirections(from, town)).Order()];
        foreach (PointIndex<Town> index in new Subject<Town>(towns, t => t.Lat, t => t.Lon).Indexes)
        {
            foreach (int k in (int[])[0, 1, 10, 100, 5000])
            {
                IReadOnlyList<Hit<Town>> hits = index.NearestOnGlobe(longitude, latitude, k);

                Assert.Equal(expected.Take(k), hits.Select(hit => hit.Value), (a, b) => Math.Abs(a - b) <= (a < 1.9e7 ? 1e-6 : 0.5));
                Assert.Equal(hits.OrderBy(hit => hit.Value).ThenBy(hit => hit.Index), hits);
                Assert.All(hits, hit => Assert.Equal(towns[hit.Index], hit.Item));
            }

            Assert.All((double[])[0.002, 5e5, 1.5e7, 3e7], metres => Assert.Equal(expected.Count(d => d <= metres), index.NearestOnGlobe(longitude, latitude, 5000, metres).Count));
            Assert.Equal(
                index.NearestOnGlobe(longitude, latitude, 5000).Where(hit => hit.Item.Lat > 30).Take(5), index.Where(t => t.Lat > 30).NearestOnGlobe(longitude, latitude, 5));
        }
    }

    [Theory]
    [InlineData(25.5)]
    [InlineData(-1e17)]
    [InlineData(1e151)]
    [InlineData(double.MinValue)]
    public void A_longitude_of_any_size_is_the_same_place_to_circles_and_to_neighbours(double longitude)
    {
        var random = new Random(21);
        Town[] towns = [.. Towns[..600].Select((town, i) => town with { Lon = Math.ScaleB(town.Lon, random.Next(i % 2 == 0 ? 70 : 1015)) })];
        double Metres(Town town) => ByDirections(new(40, longitude % 360), town with { Lon = town.Lon % 360 });
        var subject = new Subject<Town>(towns, t => t.Lat, t => t.Lon);

        Assert.All(subject.Indexes, index =>
        {
            IReadOnlyList<Hit<Town>> hits = index.NearestOnGlobe(longitude, 40, towns.Length, maxMetres: 5e6);

            Assert.All(hits, hit => Assert.Equal(Metres(hit.Item), hit.Value, 1e-6));
            Assert.Equal(hits.Count, subject.Agrees(index.Where(Shape.GeoCircle(longitude, 40, 5e6)), town => Metres(town) <= 5e6).Count);
            Assert.Equal(hits.Take(5), index.NearestOnGlobe(longitude, 40, 5));
        });
    }

    [Fact]
    public void Bad_arguments_name_their_cause()
    {
        Assert.Throws<ArgumentOutOfRangeException>("latitude", () => Index.NearestOnGlobe(0, 91, 1));
        Assert.Throws<ArgumentOutOfRangeException>("longitude", () => Index.NearestOnGlobe(double.NaN, 0, 1));
        Assert.Throws<ArgumentOutOfRangeException>("k", () => Index.NearestOnGlobe(0, 0, -1));
        Assert.Throws<ArgumentOutOfRangeException>("maxMetres", () => Index.NearestOnGlobe(0, 0, 1, -1));
        Assert.Throws<InvalidOperationException>(() => Towns.ToPointIndex(t => t.Lon).NearestOnGlobe(0, 0, 1));
        Assert.Throws<ArgumentOutOfRangeException>("north", () => Shape.GeoBox(0, 10, 20, 5));
        Assert.Throws<ArgumentOutOfRangeException>("south", () => Shape.GeoBox(0, 170, 20, 175));
        Assert.Throws<ArgumentOutOfRangeException>("west", () => Shape.GeoBox(double.NaN, 0, 20, 5));
    }

    [Theory]
    [InlineData(0, 7)]
    [InlineData(1, 7)]
    [InlineData(2, 0)]
    [InlineData(3, 50)]
    [InlineData(4, 12_000)]
    public void A_users_own_distance_prunes_and_has_the_scans_answer_on_the_boundary(int centre, int rank)
    {
        Town from = Towns[centre];
        void Check(Func<Town, double> distance, Func<double, QueryStats> within, IReadOnlyList<Hit<Town>> nearest, int share)
        {
            Hit<Town>[] sorted = [.. Towns.Select((town, at) => new Hit<Town>(town, at, distance(town))).Where(hit => !double.IsNaN(hit.Value)).OrderBy(hit => hit.Value)];
            QueryStats stats = within(sorted[rank].Value);

            Assert.Equal(sorted.Count(hit => hit.Value <= sorted[rank].Value), stats.Count);
            Assert.InRange(stats.PointsTested, 0, Towns.Length / (rank > 100 ? 2 : share));
            Assert.Equal(sorted.Take(10), nearest);
        }

        Check(t => ByArcSine(from, t), r => Index.Explain(t => ByArcSine(from, t) <= r), Index.Smallest(10, t => ByArcSine(from, t)), share: 20);
        Check(t => ByArcTangent(from, t), r => Index.Explain(t => ByArcTangent(from, t) <= r), Index.Smallest(10, t => ByArcTangent(from, t)), share: 20);
        Check(t => ByCosines(from, t), r => Index.Explain(t => ByCosines(from, t) <= r), Index.Smallest(10, t => ByCosines(from, t)), share: 8);
        Check(t => ByArcSine(from, t), r => Index.Explain(Within(from, r)), Index.Smallest(10, t => ByArcSine(from, t)), share: 20);
    }

    [Fact]
    public void A_users_own_distance_prunes_a_join()
    {
        Town[] towns = Towns[..1500];
        View<Town>[] views = [new("Towns", towns.ToPointIndex(t => t.Lat, t => t.Lon), [.. towns.Select((town, at) => (town, at))], towns.Length)];
        (double first, double second) = (ByArcSine(towns[0], towns[1]), ByArcTangent(towns[0], towns[1]));

        PairStats[] work =
        [
            views.Agrees((a, b) => ByArcSine(a, b) <= first, index => index.Pairs((a, b) => ByArcSine(a, b) <= first)),
            views.Agrees((a, b) => ByArcTangent(a, b) <= second, index => index.Pairs((a, b) => ByArcTangent(a, b) <= second)),
            views.Agrees((a, b) => ByCosines(a, b) <= 3e5, index => index.Pairs((a, b) => ByCosines(a, b) <= 3e5)),
        ];

        Assert.All(work, stats => Assert.InRange(stats.PointsTested, 1, 1500 * 1499 / 2 / 3));
    }

    [Fact]
    public void Formulas_and_trees_have_the_functions_too()
    {
        const string Text = "pow(abs(lat), 1.5) * cos(k) + hypot(lon, lat) < 400 * exp(sin(lon / 50)) and floor(lat / 7) != clamp(round(lon), 1, 2)";
        double k = 0.3;
        Expression<Func<Town, bool>> tree = t => (Math.Pow(Math.Abs(t.Lat), 1.5) * Math.Cos(k)) + double.Hypot(t.Lon, t.Lat) < 400 * Math.Exp(Math.Sin(t.Lon / 50))
            && Math.Floor(t.Lat / 7) != Math.Clamp(Math.Round(t.Lon), 1, 2);
        Formula<Town> parsed = Formula.Parse<Town>(Text, ("k", k));
        var subject = new Subject<Town>(Towns, t => t.Lat, t => t.Lon);

        Assert.InRange(subject.Agrees(parsed, tree.Compile()).ItemsTested, 0, 10);
        Assert.InRange(subject.Agrees(Wavy(k), tree.Compile()).ItemsTested, 0, 10);
        Assert.InRange(subject.Agrees(Index.Where(tree), tree.Compile()).PointsTested, 1, Towns.Length / 2);
        Assert.Equal((int.MaxValue, int.MaxValue, 1), (parsed.Degree, Wavy(k).Degree, Formula.Parse<Town>("lat < cos(k)", ("k", k)).Degree));
        Assert.Contains("exact range cannot use", Assert.Throws<FormulaException>(parsed.Exact).Message);
        Assert.Contains("takes two arguments", Assert.Throws<FormulaException>(() => Formula.Parse<Town>("atan2(lat) < 1")).Message);
    }

    [Inequality("pow(abs(lat), 1.5) * cos(k) + hypot(lon, lat) < 400 * exp(sin(lon / 50)) and floor(lat / 7) != clamp(round(lon), 1, 2)")]
    private static partial bool Wavy(Town town, double k);

    [GeneratedRange]
    private static bool Within(Town town, Town from, double metres) => ByArcSine(from, town) <= metres;

    private static double ByArcSine(Town a, Town b)
    {
        double h = Math.Pow(Math.Sin(double.DegreesToRadians(b.Lat - a.Lat) / 2), 2)
            + (Math.Cos(double.DegreesToRadians(a.Lat)) * Math.Cos(double.DegreesToRadians(b.Lat)) * Math.Pow(Math.Sin(double.DegreesToRadians(b.Lon - a.Lon) / 2), 2));
        return 2 * Radius * Math.Asin(Math.Min(1, Math.Sqrt(h)));
    }

    private static double ToRadians(double degrees) => degrees * Math.PI / 180;

    private static double ByArcTangent(Town a, Town b)
    {
        (double rise, double turn) = (ToRadians(b.Lat - a.Lat), ToRadians(b.Lon - a.Lon));
        double h = (Math.Sin(rise / 2) * Math.Sin(rise / 2)) + (Math.Cos(ToRadians(a.Lat)) * Math.Cos(ToRadians(b.Lat)) * Math.Sin(turn / 2) * Math.Sin(turn / 2));
        return Diameter * Math.Atan2(Math.Sqrt(h), Math.Sqrt(1 - h));
    }

    private static double ByCosines(Town a, Town b) =>
        Radius * Math.Acos((Math.Sin(a.Lat * Radian) * Math.Sin(b.Lat * Radian)) + (Math.Cos(a.Lat * Radian) * Math.Cos(b.Lat * Radian) * Math.Cos((b.Lon - a.Lon) * Radian)));

    private static double ByDirections(Town a, Town b)
    {
        static double[] Direction(Town t) => [double.CosPi(t.Lat / 180) * double.CosPi(t.Lon / 180), double.CosPi(t.Lat / 180) * double.SinPi(t.Lon / 180), double.SinPi(t.Lat / 180)];
        double Length(int sign) => Math.Sqrt(Direction(a).Zip(Direction(b), (p, q) => (p + (sign * q)) * (p + (sign * q))).Sum());
        return 2 * Radius * Math.Atan2(Length(-1), Length(1));
    }

    /// <summary>Evenly over the globe, in both conventions for longitude, after two across the antimeridian and one at a pole.</summary>
    private static Town[] Scatter(int count)
    {
        var random = new Random(20);
        IEnumerable<Town> rest = Enumerable.Range(3, count - 3).Select(_ => new Town(Math.Asin((2 * random.NextDouble()) - 1) / Radian, (540 * random.NextDouble()) - 180));
        return [new(-16, 179.5), new(-17, -178), new(90, 0), .. rest];
    }
}
