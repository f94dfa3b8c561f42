using RBush;

namespace TypedRanges.Benchmarks;

/// <summary>A point in the plane, as RBush holds it.</summary>
internal sealed class RBushEntry(Point point) : ISpatialData
{
    private readonly Envelope _envelope = new(point.X, point.Y, point.X, point.Y);

    public Point Point => new(_envelope.MinX, _envelope.MinY, 0);

    public ref readonly Envelope Envelope => ref _envelope;

    /// <summary>Searches a disk's box, and counts the points there that pass a test.</summary>
    public static int Count<TTest>(RBush<RBushEntry> bush, Ball disk, TTest test)
        where TTest : struct, IRange<Point>
    {
        IReadOnlyList<RBushEntry> found = bush.Search(new(disk.X - disk.Radius, disk.Y - disk.Radius, disk.X + disk.Radius, disk.Y + disk.Radius));
        int hits = 0;
        for (int i = 0; i < found.Count; i++)
        {
            hits += test.Contains(found[i].Point) ? 1 : 0;
        }

        return hits;
    }
}
