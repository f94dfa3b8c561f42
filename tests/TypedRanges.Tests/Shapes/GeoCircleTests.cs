namespace TypedRanges.Tests;

public class GeoCircleTests
{
    private const double Radius = 6_371_008.8;

    private static readonly Subject<(double Lon, double Lat)> Places = Scatter();

    [Theory]
    [InlineData(2.35, 48.86, 500_000)]
    [InlineData(179.9, 0, 800_000)]
    [InlineData(-180, -60, 1_500_000)]
    [InlineData(33, 90, 1_200_000)]
    [InlineData(0, -89, 900_000)]
    [InlineData(700, 10, 19_000_000)]
    public void The_circle_is_right_at_the_poles_and_across_the_date_line(double lon, double lat, double metres)
    {
        var circle = Shape.GeoCircle(lon, lat, metres);

        Assert.All(Places.Indexes, index =>
        {
            QueryStats stats = Places.Agrees(index.Where(circle), place => Math.Abs(place.Lat) <= 90 && Distance((lon, lat), place) <= metres);
            Assert.InRange(stats.Count, 5, Places.Items.Length - 5);
            Assert.InRange(stats.PointsTested, 1, Places.Items.Length / 4);
        });
    }

    [Fact]
    public void A_circle_through_a_place_agrees_with_its_own_test()
    {
        var random = new Random(12);
        for (int i = 0; i < 40; i++)
        {
            ((double Lon, double Lat) centre, (double, double) rim) = (Places.Items[random.Next(9000)], Places.Items[random.Next(9000)]);
            var circle = Shape.GeoCircle(centre.Lon, centre.Lat, i % 8 == 0 ? 0 : Awkward.Nudge(Distance(centre, rim), i % 3));
            Assert.All(Places.Indexes, index => Assert.NotEqual(0, Places.Agrees(index.Where(circle), place => circle.Contains(place.Lon, place.Lat)).Count));
        }
    }

    [Fact]
    public void Paris_is_344_kilometres_from_London()
    {
        bool Reaches(double metres) => Shape.GeoCircle(2.3522, 48.8566, metres).Contains(-0.1278, 51.5074);

        Assert.Equal((false, true, true), (Reaches(343_000), Reaches(344_000), Reaches(double.PositiveInfinity)));
    }

    /// <summary>By the angle between unit vectors, which shares nothing with the haversine formula.</summary>
    private static double Distance((double Lon, double Lat) a, (double Lon, double Lat) b)
    {
        static double[] Unit((double Lon, double Lat) p) =>
            (double.SinCosPi(Math.IEEERemainder(p.Lon, 360) / 180), double.SinCosPi(p.Lat / 180)) is var (lon, lat) ? [lat.CosPi * lon.CosPi, lat.CosPi * lon.SinPi, lat.SinPi] : [];
        double Length(int sign) => Math.Sqrt(Unit(a).Zip(Unit(b), (x, y) => Math.Pow(x + (sign * y), 2)).Sum());
        return 2 * Radius * Math.Atan2(Length(-1), Length(1));
    }

    private static Subject<(double Lon, double Lat)> Scatter()
    {
        var random = new Random(11);
        return new(
            Enumerable.Range(0, 9000).Select(_ => ((double)random.Next(-180, 361), (double)random.Next(-90, 91)))
                .Concat(Enumerable.Range(0, 100).Select(_ => (random.Pick(Awkward.Doubles), random.Pick(Awkward.Doubles)))),
            p => p.Item1,
            p => p.Item2);
    }
}
