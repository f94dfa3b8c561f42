using System.Globalization;
using Cities;
using TypedRanges;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
List<City> cities = City.Load(Path.Combine(AppContext.BaseDirectory, "cities15000.csv"));
PointIndex<City> index = cities.ToPointIndex(c => c.Position.X, c => c.Position.Y, c => c.Position.Z);
PointSummary<City, long> population = index.Summarize(c => c.Population, (a, b) => a + b);

Position Find(string name, string country) => cities.First(c => c.Name == name && c.Country == country).Position;
Position paris = Find("Paris", "FR");

Ask("Which cities are within 300 km of Paris?", Regions.Within(paris, 300));
Ask("Which are between 990 and 1,010 km from it?", Regions.Within(paris, 1010).And(Regions.Within(paris, 990).Not()));
Ask("Which lie within 25 km of the route from London to Singapore?", Regions.UnderRoute(Find("London", "GB"), Find("Singapore", "SG"), 25));
Ask("Which are within 5 degrees of the equator, and above 2,000 m?", Regions.Belt(Math.Tan(double.DegreesToRadians(5))).And(new Regions.AboveRange(2000)));
StoreLocator.Run(cities);
Console.WriteLine("Data: GeoNames (geonames.org), CC BY 4.0.");

void Ask<TRange>(string question, TRange range)
    where TRange : IRange<City>
{
    QueryStats stats = index.Explain(range);
    if (!index.Where(range).ToHashSet().SetEquals(cities.Where(range.Contains)))
    {
        throw new InvalidOperationException($"The index and the scan disagree on {range}.");
    }

    population.TryFold(range, out long people);
    IEnumerable<string> largest = index.Where(range).OrderByDescending(c => c.Population).Take(3).Select(c => c.Name);
    Console.WriteLine(question);
    Console.WriteLine($"  {stats.Count:N0} cities with {people:N0} people. The largest: {string.Join(", ", largest)}.");
    Console.WriteLine($"  {stats}");
    Console.WriteLine();
}
