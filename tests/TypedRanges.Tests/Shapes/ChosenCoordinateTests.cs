namespace TypedRanges.Tests;

/// <summary>A shape on some of an index's coordinates: by their positions, or on the globe by their names.</summary>
public class ChosenCoordinateTests
{
    private static readonly (double Height, double Lat, double Lng)[] Rows =
        [.. Enumerable.Range(0, 8100).Select(i => ((double)(i % 7), (double)(i / 90), (double)(i % 90)))];

    [Fact]
    public void On_takes_the_coordinates_in_the_order_given()
    {
        var disk = Shape.Ball([1, -2], 3);
        Shape nested = disk.On(1, 0).And(Shape.Box([0], [9]).On(2)).On(0, 2, 1).Or(Shape.Ball([9, 9, 9], 1));
        bool Plain(Star s) => (disk.Contains(s.Z, s.X) && s.Y is >= 0 and <= 9) || Shape.Ball([9, 9, 9], 1).Contains(s.X, s.Y, s.Z);

        Assert.All(Sky.Hostile.Indexes, index => Sky.Hostile.Agrees(index.Where(nested), Plain));
        Assert.All(Sky.Hostile.Items, s => Assert.Equal(Plain(s), nested.Contains(s.X, s.Y, s.Z)));
        Assert.InRange(Sky.Uniform[Partitioning.Auto].Explain(disk.On(2, 0)).PointsTested, 1, Sky.Uniform.Items.Length / 4);
    }

    [Theory]
    [InlineData("Height", "Place.LAT", "[\"lng\"]")]
    [InlineData("Height", "Latitude.Value", "IPlace:Long")]
    public void A_circle_on_the_globe_finds_its_coordinates_by_name(string height, string latitude, string longitude)
    {
        // With no radius, only the predicate can tell that the centre is inside.
        foreach (Shape circle in (Shape[])[Shape.GeoCircle(2, 48, 300_000), Shape.GeoCircle(2, 48, 0)])
        {
            var live = Rows.ToLivePointIndex((height, row => row.Height), (latitude, row => row.Lat), (longitude, row => row.Lng));

            Assert.Equal(Rows.Where(row => circle.Contains(row.Lng, row.Lat)), live.Where(circle).OrderBy(row => (row.Lat, row.Lng)));
            Assert.Equal(Rows.Count(row => circle.Contains(row.Lat, row.Lng)), live.Count(circle.On(1, 2)));
            Assert.Equal(Rows.Count(row => circle.Contains(row.Lng, row.Lat)), live.Where(circle).CountWithin(0).Lower);
        }
    }

    [Fact]
    public void Positions_that_do_not_fit_are_refused()
    {
        static void Refused(string advice, Func<object> act) => Assert.Contains(advice, Assert.Throws<ArgumentException>(act).Message);
        var disk = Shape.Ball([0, 0], 1);

        Refused("2 are needed", () => disk.On(0));
        Refused("different positions", () => disk.On(1, 1));
        Refused("from 0 to 7", () => disk.On(-1, 1));
        Refused("the index has 3 coordinates", () => Sky.Uniform[Partitioning.Auto].Count(disk.On(0, 3)));
        Refused("3 are needed", () => disk.On(0, 2).And(disk));
    }
}
