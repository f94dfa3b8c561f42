using System.Numerics;
using System.Runtime.CompilerServices;

namespace TypedRanges.Benchmarks;

/// <summary>What an index keeps, and what its build allocates, beyond one copy of the items, over the raw coordinates.</summary>
internal static class Memory
{
    public static void Run()
    {
        Point[] points = PointSet.Uniform(PointSet.LargeCount).Points;
        Vector3[] vectors = Array.ConvertAll(points, p => new Vector3((float)p.X, (float)p.Y, (float)p.Z));
        Table.Start("Memory", "Members", "Kept", "Allocated while building");
        Row("Three doubles", [.. points], 3 * sizeof(double), items => items.ToPointIndex(p => p.X, p => p.Y, p => p.Z));
        Row("Two doubles", [.. points], 2 * sizeof(double), items => items.ToPointIndex(p => p.X, p => p.Y));
        Row("Three floats", [.. vectors], 3 * sizeof(float), items => items.ToPointIndex(p => p.X, p => p.Y, p => p.Z));
        Row("Two floats", [.. vectors], 2 * sizeof(float), items => items.ToPointIndex(p => p.X, p => p.Y));
    }

    private static void Row<T>(string name, List<T> items, int rawBytes, Func<List<T>, PointIndex<T>> build)
    {
        (long held, long allocated) = (GC.GetTotalMemory(forceFullCollection: true), GC.GetTotalAllocatedBytes(precise: true));
        PointIndex<T> index = build(items);
        (allocated, held) = (GC.GetTotalAllocatedBytes(precise: true) - allocated, GC.GetTotalMemory(forceFullCollection: true) - held);
        string Multiple(long bytes) => Table.Ratio((((double)bytes / items.Count) - Unsafe.SizeOf<T>()) / rawBytes);
        Table.Row(name, Multiple(held), Multiple(allocated));
        GC.KeepAlive(index);
    }
}
