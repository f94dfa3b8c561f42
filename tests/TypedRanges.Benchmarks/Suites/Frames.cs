using System.Diagnostics;
using System.Numerics;

namespace TypedRanges.Benchmarks;

/// <summary>The ways to keep an index of 20,000 objects up to date as they move, and what each costs a frame.</summary>
internal static class Frames
{
    private const int Count = 200;

    public static void Run()
    {
        var random = new Random(1);
        Vector3 Somewhere() => new(random.NextSingle(), random.NextSingle(), random.NextSingle());
        List<Body> bodies = [.. Enumerable.Range(0, 20_000).Select(_ => new Body { Position = Somewhere(), Velocity = Somewhere() / 100 })];
        LivePointIndex<Body> live = bodies.ToLivePointIndex(b => b.Position);
        void Row(string name, Action update)
        {
            (List<double> times, long bytes, int collections) = ([], 0, 0);
            for (int frame = -Count / 4; frame < Count; frame++)
            {
                (bytes, collections) = frame == 0 ? (GC.GetTotalAllocatedBytes(precise: true), GC.CollectionCount(2)) : (bytes, collections);
                bodies.ForEach(body => body.Position += body.Velocity);
                long start = Stopwatch.GetTimestamp();
                update();
                times.Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
            }

            double kilobytes = (GC.GetTotalAllocatedBytes(precise: true) - bytes) / 1000.0 / Count;
            Table.Row(name, Table.Time(times[^Count..].Average()), $"{kilobytes:N1} KB", $"{GC.CollectionCount(2) - collections}");
        }

        Table.Start("Moving bodies", "Each frame", "Time", "Allocated", $"Full collections in {Count} frames");
        Row("`Rebuild`", () => live.Rebuild(bodies));
        Row("A new index", () => bodies.ToPointIndex(b => b.Position));
        Row("`Move` of one body in a hundred", () =>
        {
            for (int i = 0; i < bodies.Count / 100; i++)
            {
                live.Move(bodies[random.Next(bodies.Count)]);
            }
        });
        Row("`Move` of every body", () => bodies.ForEach(body => live.Move(body)));
    }

    internal sealed class Body
    {
        public Vector3 Position { get; set; }

        public Vector3 Velocity { get; init; }
    }
}
