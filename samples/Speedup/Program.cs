// A slow LINQ program, and the same program with one change: ToPointIndex.
// For each of 1,000 sensors, how much do the ships in its range, and not at anchor, weigh?
using System.Diagnostics;
using TypedRanges;

var random = new Random(1);
List<Ship> fleet = [.. Enumerable.Range(0, 1_000_000).Select(_ => new Ship(1000 * random.NextDouble(), 1000 * random.NextDouble(), random.Next(5) == 0 ? "anchored" : "moving", random.Next(1000)))];
List<Sensor> sensors = [.. Enumerable.Range(0, 1000).Select(_ => new Sensor(1000 * random.NextDouble(), 1000 * random.NextDouble(), 5))];

long slow = Time("LINQ", () =>
{
    var ships = fleet;
    return sensors.Sum(s => ships
        .Where(p => (p.X - s.X) * (p.X - s.X) + (p.Y - s.Y) * (p.Y - s.Y) <= s.Range * s.Range && p.Status != "anchored")
        .Sum(p => p.Tonnes));
});

long fast = Time("With ToPointIndex, its build included", () =>
{
    var ships = fleet.ToPointIndex(p => p.X, p => p.Y);
    return sensors.Sum(s => ships
        .Where(p => (p.X - s.X) * (p.X - s.X) + (p.Y - s.Y) * (p.Y - s.Y) <= s.Range * s.Range && p.Status != "anchored")
        .Sum(p => p.Tonnes));
});

return slow == fast ? 0 : 1;

static long Time(string name, Func<long> program)
{
    long start = Stopwatch.GetTimestamp();
    long tonnes = program();
    Console.WriteLine($"{name}: {tonnes} tonnes, in {Stopwatch.GetElapsedTime(start).TotalMilliseconds:F0} ms");
    return tonnes;
}

internal sealed record Ship(double X, double Y, string Status, long Tonnes);

internal sealed record Sensor(double X, double Y, double Range);
