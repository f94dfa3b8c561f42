#pragma warning disable TR0016 // The last query scans on purpose.

namespace TypedRanges.Benchmarks;

/// <summary>Queries by date, decimal price and nullable stock, written the natural way, beside LINQ on the list.</summary>
internal static class Orders
{
    private const int Count = 500_000;

    public static void Run()
    {
        var random = new Random(1);
        var start = new DateTime(2024, 1, 1);
        List<Order> orders = [.. Enumerable.Range(0, Count).Select(i => new Order(
            $"customer {i % 9973}",
            start.AddSeconds(random.Next(3 * 365 * 86_400)),
            random.Next(100_000) / 100m,
            random.Next(10) == 0 ? null : random.Next(500),
            random.NextDouble()))];
        PointIndex<Order> index = orders.ToPointIndex(o => o.Placed, o => o.Price, o => o.Stock);
        DateTime[] days = [.. Enumerable.Range(0, 20).Select(i => start.AddDays(50 * i))];

        void Row(string name, Func<DateTime, long> indexed, Func<DateTime, long> scanned, QueryStats stats)
        {
            Dictionary<string, double> times = Race.Run(Contender.Each("index", days, indexed), Contender.Each("LINQ", days[..3], scanned));
            Table.Row(
                name,
                $"{stats.Count:N0}",
                $"{100.0 * stats.PointsTested / Count:F1} %",
                Table.Time(times["index"]),
                Table.Time(times["LINQ"]),
                Table.Ratio(times["LINQ"] / times["index"]));
        }

        Table.Start("Orders", "Query", "Hits", "Tested", "TypedRanges", "LINQ", "Lead");
        Row(
            "A month, a price and a stock",
            from => index.Count(o => o.Placed >= from && o.Placed < from.AddMonths(1) && o.Price > 900m && o.Stock < 100),
            from => from.AddMonths(1) is var to ? orders.Count(o => o.Placed >= from && o.Placed < to && o.Price > 900m && o.Stock < 100) : 0,
            index.Explain(o => o.Placed >= days[9] && o.Placed < days[9].AddMonths(1) && o.Price > 900m && o.Stock < 100));
        Row(
            "A price alone",
            _ => index.Count(o => o.Price > 990m),
            _ => orders.Count(o => o.Price > 990m),
            index.Explain(o => o.Price > 990m));
        Row(
            "A member that is not indexed",
            _ => index.Count(o => o.Weight > 0.99),
            _ => orders.Count(o => o.Weight > 0.99),
            index.Explain(o => o.Weight > 0.99));
        Row(
            "A string",
            _ => index.Count(o => o.Customer.EndsWith('7')),
            _ => orders.Count(o => o.Customer.EndsWith('7')),
            index.Explain(o => o.Customer.EndsWith('7')));
    }

    internal sealed record Order(string Customer, DateTime Placed, decimal Price, int? Stock, double Weight);
}
