using TypedRanges.Building;
using TypedRanges.Paths;
using TypedRanges.Search;
using TypedRanges.Trees;

namespace TypedRanges.Live;

/// <summary>
/// The logarithmic method: each tree is built at most half as large as the one before it, and a tail takes single adds.
/// A change makes a new state from the last one, and alters nothing if it throws. It is for one writer at a time.
/// </summary>
internal sealed class Forest<T>(Selectors<T> selectors, PointIndexOptions options)
{
    /// <summary>A tree is built again once more than one in this many of its points are removed.</summary>
    private const int ThinningLimit = 8;

    private readonly Crowds<T> _crowds = new();

    /// <summary>If there is one, the last part is its.</summary>
    private Tail<T>? _tail;

    public PointIndexOptions Options => options;

    public PartBuilder<T> Builder { get; } = new(selectors, options);

    /// <summary>Removed points keep their places for a while, and all places must fit an int.</summary>
    public int MaxCount { get; } = Math.Min(TreeBuilder.MaxCount(selectors.Names.Length), 1_500_000_000);

    public IndexState<T> Empty => new([], selectors.Keys, selectors.Globe, options.VectorWidth, 0);

    [MethodImpl(AggressiveOptimization)]
    public IndexState<T> Add(IndexState<T> now, T item)
    {
        Intake.RequireRoom(now.Count + 1L, MaxCount, nameof(item));
        Part<T>? last = _tail is null ? null : now.Parts[^1];
        if (last?.Tree.Count == Tail<T>.Capacity - 1)
        {
            return Merge(now, now.Parts, now.Parts.Length - 1, new([item], 1), options);
        }

        ReadOnlySpan<double> coordinates = Read(item, stackalloc double[Coordinates.Capacity]);
        Tail<T> tail = _tail ?? new(coordinates.Length);
        IndexState<T> next = now.With([.. now.Parts.AsSpan(..^(last is null ? 0 : 1)), tail.Append(last, item, coordinates, now.Added)], newItems: 1);
        _tail = tail;
        return next;
    }

    public IndexState<T> AddRange(IndexState<T> now, Source<T> items, PointIndexOptions build)
    {
        Intake.RequireRoom((long)now.Count + items.Count, MaxCount, nameof(items));
        return Merge(now, now.Parts, now.Parts.Length - (_tail is null ? 0 : 1), items, build);
    }

    /// <returns>Null if there is no such item.</returns>
    [MethodImpl(AggressiveOptimization)]
    public IndexState<T>? Remove(IndexState<T> now, T item)
    {
        (int part, int point) = _crowds.Find(now.Parts, item, Read(item, stackalloc double[Coordinates.Capacity]));
        if (point < 0)
        {
            return null;
        }

        Part<T>[] parts = [.. now.Parts];
        parts[part] = parts[part].Without((point, point + 1));
        return Tidy(now, parts);
    }

    /// <param name="now">The state.</param>
    /// <param name="runs">Runs of places, as a walk gives them: a part's all together, and the parts in order.</param>
    public IndexState<T> Remove(IndexState<T> now, List<(int Start, int End)> runs)
    {
        Part<T>[] parts = [.. now.Parts];
        for (int i = 0, offset = 0, taken = 0; i < parts.Length; offset += parts[i++].Tree.Count)
        {
            (int Start, int End)[] own = [.. runs.Skip(taken).TakeWhile(run => run.Start < offset + parts[i].Tree.Count).Select(run => (run.Start - offset, run.End - offset))];
            parts[i] = parts[i].Without(own);
            taken += own.Length;
        }

        return Tidy(now, parts);
    }

    private Span<double> Read(T item, Span<double> coordinates)
    {
        Span<double> tile = stackalloc double[Coordinates.Capacity * Lanes.PerTile];
        selectors.Read([item], tile);
        for (int column = 0; column < selectors.Names.Length; column++)
        {
            coordinates[column] = tile[column * Lanes.PerTile];
        }

        return coordinates[..selectors.Names.Length];
    }

    private IndexState<T> Tidy(IndexState<T> now, Part<T>[] parts) =>
        Array.FindIndex(parts, part => part.Removed?.Count > part.Tree.Count / ThinningLimit) is >= 0 and int thin ? Merge(now, parts, thin, default, options) : now.With(parts);

    /// <summary>Builds one tree of new items, the parts from <paramref name="first"/> on, and any before them that are not twice as large.</summary>
    private IndexState<T> Merge(IndexState<T> now, Part<T>[] parts, int first, Source<T> items, PointIndexOptions build)
    {
        long count = items.Count + parts[first..].Sum(part => part.Count);
        while (first > 0 && parts[first - 1].Count < 2 * count)
        {
            count += parts[--first].Count;
        }

        Part<T> merged = new PartBuilder<T>(selectors, build).Merge(items, now.Added, parts[first..]);
        IndexState<T> next = now.With(count == 0 ? parts[..first] : [.. parts.AsSpan(0, first), merged], items.Count);
        _tail = null;
        return next;
    }
}
