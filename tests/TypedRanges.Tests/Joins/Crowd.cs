using System.Linq.Expressions;
using System.Numerics;

namespace TypedRanges.Tests;

/// <summary>An item for rankings and joins. Its tag is in no index.</summary>
public readonly record struct Body(double X, double Y, double Z, double R, int Tag);

/// <summary>One whose index keeps only floats.</summary>
public readonly record struct Mote(Vector3 Position, float Radius, int Tag);

/// <summary>A query, and the items that it holds by their positions.</summary>
public sealed record View<T>(string Name, PointQuery<T> Query, (T Item, int Index)[] Present, int Positions);

/// <summary>Some items in every kind of index: each tree at each width, a live one with removals and a tail, a mapped one, and a filtered one.</summary>
public static class Crowd
{
    private static readonly Lazy<View<Body>[]> LazyGrid = new(() => Of(Bodies(1, 1100, random => random.Number(0))));
    private static readonly Lazy<View<Body>[]> LazyAwkward = new(() => Of(Bodies(2, 500, random => random.Number(0.03))));
    private static readonly Lazy<View<Body>[]> LazyFar = new(() => Of(Bodies(3, 700, random => 5e6 + (random.Next(-8, 9) / 4.0))));

    private static readonly Lazy<View<Mote>[]> LazyMotes = new(() => Of(
        [.. Bodies(4, 900, random => random.Number(0.002)).Select(b => new Mote(new((float)b.X, (float)b.Y, (float)b.Z), (float)b.R, b.Tag))],
        (items, options) => items.ToPointIndex(options, m => m.Position, m => m.Radius),
        items => items.ToLivePointIndex(m => m.Position, m => m.Radius),
        m => m.Position.X > -1 && m.Tag != 2));

    /// <summary>Tenths and their neighbours, so that many pairs are on a boundary; the same with NaN and huge values; and quarters far from the origin.</summary>
    public static IEnumerable<View<Body>[]> Sets => [LazyGrid.Value, LazyAwkward.Value, LazyFar.Value];

    public static View<Body>[] Grid => LazyGrid.Value;

    public static View<Mote>[] Motes => LazyMotes.Value;

    public static Body[] Bodies(int seed, int count, Func<Random, double> coordinate)
    {
        var random = new Random(seed);
        Body[] distinct = [.. Enumerable.Range(0, count).Select(_ => new Body(coordinate(random), coordinate(random), coordinate(random), random.Next(5) / 10.0, random.Next(4)))];
        return [.. distinct.Select(body => random.Next(10) == 0 ? distinct[random.Next(3)] : body)];
    }

    public static PointIndex<Body> Index(this IEnumerable<Body> bodies) => bodies.ToPointIndex(b => b.X, b => b.Y, b => b.Z);

    private static View<Body>[] Of(Body[] bodies) => Of(
        bodies,
        (items, options) => items.ToPointIndex(options, b => b.X, b => b.Y, b => b.Z, b => b.R),
        items => items.ToLivePointIndex(b => b.X, b => b.Y, b => b.Z, b => b.R),
        b => b.X > -1 && b.Tag != 2);

    private static View<T>[] Of<T>(T[] items, Func<T[], PointIndexOptions, PointIndex<T>> build, Func<T[], LivePointIndex<T>> start, Expression<Func<T, bool>> filter)
        where T : unmanaged
    {
        (T Item, int Index)[] all = [.. items.Select((item, index) => (item, index))];
        Func<T, bool> isKept = filter.Compile();
        int bulk = items.Length * 2 / 3;
        LivePointIndex<T> live = start(items[..bulk]);
        Array.ForEach(items[bulk..], live.Add);

        // Few enough that no tree is built again.
        T[] gone = [.. items.Where(item => items.Count(other => other.Equals(item)) == 1).Where((_, at) => at % 13 == 0)];
        Assert.All(gone, item => Assert.True(live.Remove(item)));
        (T Item, int Index)[] left = [.. all.Where(entry => !gone.Contains(entry.Item))];

        // The mapping outlives the file's name.
        string path = Path.GetTempFileName();
        build(items, new()).Save(path);
        MappedPointIndex<T> mapped = PointIndex.Open<T>(path);
        if (!OperatingSystem.IsWindows())
        {
            File.Delete(path);
        }

        return
        [
            .. Setups.All.Select(options => new View<T>($"{options.Partitioning} at {options.VectorWidth}", build(items, options), all, items.Length)),
            new("Mapped", mapped, all, items.Length),
            new("Live", live, left, items.Length),
            new("Filtered", build(items, new()).Where(filter), [.. all.Where(entry => isKept(entry.Item))], items.Length),
            new("Live and filtered", live.Where(filter), [.. left.Where(entry => isKept(entry.Item))], items.Length),
        ];
    }
}
