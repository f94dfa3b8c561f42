using TypedRanges;

namespace Cities;

/// <summary>A store locator's questions, for a chain that has a store in every city.</summary>
public static class StoreLocator
{
    public static void Run(List<City> cities)
    {
        PointIndex<City> stores = cities.ToPointIndex(c => c.Longitude, c => c.Latitude);
        City home = cities.First(c => c is { Name: "Lyon", Country: "FR" });

        IReadOnlyList<Hit<City>> nearest = stores.NearestOnGlobe(longitude: -179.9, latitude: -16.5, k: 3);
        Check(nearest.Select(hit => hit.Item), cities.OrderBy(c => Kilometres(-179.9, -16.5, c)).Take(3));
        Show("Which stores are nearest to a ship just east of the antimeridian?", nearest.Select(hit => $"{hit.Item.Name} ({hit.Value / 1000:N0} km)"));

        nearest = stores.Where(c => c.Population > 500_000).NearestOnGlobe(home.Longitude, home.Latitude, k: 5, maxMetres: 300_000);
        Check(nearest.Select(hit => hit.Item), cities.Where(c => c.Population > 500_000 && Kilometres(home.Longitude, home.Latitude, c) <= 300));
        Show("Which large ones are within 300 km of Lyon?", nearest.Select(hit => $"{hit.Item.Name} ({hit.Value / 1000:N0} km)"));

        PointQuery<City> close = stores.Where(c => Kilometres(home.Longitude, home.Latitude, c) <= 6);
        Check(close, cities.Where(c => Kilometres(home.Longitude, home.Latitude, c) <= 6));
        Show("Which are within 6 km, by our own haversine?", close.Select(c => c.Name).Order());

        Ask("Which are on a map's screen that shows Fiji and Tonga?", Shape.GeoBox(west: 176, south: -23, east: -173, north: -15));
        Ask("Which are in a delivery area drawn around Corsica?", Shape.Polygon([[8.4, 42.4, 9.5, 43.1, 9.7, 42.1, 9.2, 41.3, 8.6, 41.6]]));
        Ask("Which are beside the road from Lyon to Avignon?", Shape.Corridor([4.87, 45.52, 4.89, 44.93, 4.75, 44.56, 4.81, 43.95], radius: 0.05));

        void Ask(string question, Shape shape)
        {
            Check(stores.Where(shape), cities.Where(c => shape.Contains(c.Longitude, c.Latitude)));
            Show(question, stores.Where(shape).Select(c => c.Name).Order());
        }
    }

    private static double Kilometres(double longitude, double latitude, City city)
    {
        double rise = Math.Sin(double.DegreesToRadians(city.Latitude - latitude) / 2);
        double turn = Math.Sin(double.DegreesToRadians(city.Longitude - longitude) / 2);
        double shrink = Math.Cos(double.DegreesToRadians(latitude)) * Math.Cos(double.DegreesToRadians(city.Latitude));
        return 2 * Position.EarthRadius * Math.Asin(Math.Sqrt(rise * rise + shrink * turn * turn));
    }

    private static void Check(IEnumerable<City> found, IEnumerable<City> scanned)
    {
        if (!found.ToHashSet().SetEquals(scanned))
        {
            throw new InvalidOperationException("The index and the scan disagree.");
        }
    }

    private static void Show(string question, IEnumerable<string> answers) => Console.WriteLine($"{question}\n  {string.Join(", ", answers)}.\n");
}
