// Finds the bodies that touch, in each frame, among 20,000 that bounce around a box.
using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using TypedRanges;

const int Frames = 200;
const int FramesPerCheck = 50;
const float Side = 100;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
var random = new Random(1);
Vector3 Draw() => new(random.NextSingle(), random.NextSingle(), random.NextSingle());
Body[] bodies = [.. Enumerable.Range(0, 20_000).Select(_ => new Body(Side * Draw(), Draw() - new Vector3(0.5f), 0.2f + (0.6f * random.NextSingle())))];

// The query is deferred, so one serves every frame.
LivePointIndex<Body> world = bodies.ToLivePointIndex(b => b.Position, b => b.Radius);
PairQuery<Body, Body> touching = world.Pairs((a, b) => Vector3.Distance(a.Position, b.Position) <= a.Radius + b.Radius);

(List<double> fast, List<double> slow, List<(int, int)> found, long total) = ([], [], [], 0);
for (int frame = 1; frame <= Frames; frame++)
{
    Move(bodies);
    long start = Stopwatch.GetTimestamp();
    found.Clear();
    world.Rebuild(bodies);
    touching.ForEachIndex((i, j) => found.Add((i, j)));
    fast.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
    total += found.Count;

    if (frame % FramesPerCheck == 0)
    {
        start = Stopwatch.GetTimestamp();
        List<(int, int)> expected = NestedLoop(bodies);
        slow.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        if (!found.Order().SequenceEqual(expected))
        {
            Console.Error.WriteLine($"In frame {frame} the index found {found.Count} collisions, and the loop {expected.Count}.");
            return 1;
        }
    }
}

Console.WriteLine($"{bodies.Length:N0} bodies have {total / Frames:N0} collisions in a frame.");
Console.WriteLine($"With an index, its rebuild included: {Median(fast):F1} ms a frame");
Console.WriteLine($"With a nested loop: {Median(slow):F1} ms a frame");
return 0;

static void Move(Span<Body> bodies)
{
    foreach (ref Body body in bodies)
    {
        Vector3 next = body.Position + body.Velocity;
        Vector3 inside = Vector3.Clamp(next, Vector3.Zero, new(Side));
        body = body with { Position = inside, Velocity = Vector3.ConditionalSelect(Vector3.Equals(next, inside), body.Velocity, -body.Velocity) };
    }
}

static List<(int, int)> NestedLoop(Body[] bodies)
{
    List<(int, int)> pairs = [];
    for (int i = 0; i < bodies.Length; i++)
    {
        Body a = bodies[i];
        for (int j = i + 1; j < bodies.Length; j++)
        {
            if (Vector3.Distance(a.Position, bodies[j].Position) <= a.Radius + bodies[j].Radius)
            {
                pairs.Add((i, j));
            }
        }
    }

    return pairs;
}

static double Median(List<double> times) => times.Order().ElementAt(times.Count / 2);

internal readonly record struct Body(Vector3 Position, Vector3 Velocity, float Radius);
