using System.Collections.Concurrent;

namespace TypedRanges.Lambdas;

/// <summary>Keeps what lambdas of one shape share.</summary>
internal static class ShapeCache<TProgram>
    where TProgram : class
{
    /// <summary>A program that builds trees of ever new shapes would otherwise fill the memory.</summary>
    private const int MaxCached = 1024;

    private static readonly ConcurrentDictionary<TreeShape, TProgram>.AlternateLookup<ShapeReader> Cache =
        new ConcurrentDictionary<TreeShape, TProgram>(new TreeShape.Comparer()).GetAlternateLookup<ShapeReader>();

    public static int Count => Cache.Dictionary.Count;

    public static TProgram? Find(ShapeReader shape) => shape.IsComplete && Cache.TryGetValue(shape, out TProgram? known) ? known : null;

    public static TProgram Keep(ShapeReader shape, TProgram program)
    {
        if (Count >= MaxCached)
        {
            Cache.Dictionary.Clear();
        }

        if (shape.IsComplete)
        {
            Cache.TryAdd(shape, program);
        }

        return program;
    }
}
