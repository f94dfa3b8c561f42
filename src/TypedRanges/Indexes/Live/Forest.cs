using TypedRanges.Building;
using TypedRanges.Paths;
using TypedRanges.Search;
using TypedRanges.Trees;

namespace TypedRanges.Live;

/// <summary>
/// The logarithmic method: each tree is built far smaller than the one before it, and a tail takes single adds.
/// A change makes a new state from the last one, and alters nothing if it throws. It is for one writer at a time.
/// </summary>
internal sealed class Forest<T>(Selectors<T> selectors, PointIndexOptions options)
{
    /// <summary>A tree is built again once more than one in this many of its points are removed.</summary>
    private const int ThinningLimit = 8;

    /// <summary>
    /// Each tree is built at least this many times smaller than the one before it. A query walks every tree, but an add takes
    /// part in about half this many merges for each.
    /// </summary>
    private const int Growth = 8;

    private readonly Crowds<T> _crowds = new();
    private readonly Identities<T> _identities = new();

    /// <summary>The memory of the last rebuild, which queries go on reading during the next; and that of the one before.</summary>
    private Lodging _current = new();
    private Lodging _spare = new();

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
        return Append(now, [.. now.Parts], item, now.Added, newItems: 1);
    }

    /// <summary>Puts an item in the place of another's entry.</summary>
    /// <returns>Null if there is no such entry.</returns>
    [MethodImpl(AggressiveOptimization)]
    public IndexState<T>? Move(IndexState<T> now, T item, T replacement)
    {
        // An object that has changed may now equal another, so its identity comes first.
        (int part, int point) = _identities.Find(now.Parts, item) is (_, >= 0) same ? same : Find(now, item);
        return point < 0 ? null : Append(now, Without(now, part, point), replacement, now.Parts[part].Tree.Positions.Span[point], newItems: 0);
    }

    /// <summary>Starts again from new items, in the memory of the last rebuild but one if nobody reads that any more.</summary>
    public IndexState<T> Rebuild(IndexState<T> now, IEnumerable<T> items)
    {
        Workspace memory = _spare.Readers.TryClose() ? _spare.Memory : Workspace.Kept();
        _spare = new(memory, new());
        memory.Restart();
        Source<T> source = Intake.Read(items, MaxCount, CancellationToken.None, memory);
        IndexState<T> next = now.StartOver(new PartBuilder<T>(selectors, options, memory).Build(source), _spare.Readers);
        (_current, _spare, _tail) = (_spare, _current, null);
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
        (int part, int point) = Find(now, item);
        return point < 0 ? null : Tidy(now, Without(now, part, point));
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

    private static int FirstThin(Part<T>[] parts) => Array.FindIndex(parts, part => part.Removed?.Count > part.Tree.Count / ThinningLimit);

    private static Part<T>[] Without(IndexState<T> now, int part, int point)
    {
        Part<T>[] parts = [.. now.Parts];
        parts[part] = parts[part].Without((point, point + 1));
        return parts;
    }

    private (int Part, int Point) Find(IndexState<T> now, T item) =>
        _crowds.Find(now.Parts, item, Read(item, stackalloc double[Coordinates.Capacity]));

    /// <summary>Adds an item to the tail of some parts, which it may change.</summary>
    private IndexState<T> Append(IndexState<T> now, Part<T>[] parts, T item, long position, int newItems)
    {
        ReadOnlySpan<double> coordinates = Read(item, stackalloc double[Coordinates.Capacity]);
        Tail<T> tail = _tail ?? new(coordinates.Length);
        parts = _tail is null ? [.. parts, null!] : parts;
        parts[^1] = tail.Append(parts[^1], item, coordinates, position);
        int first = FirstThin(parts) is >= 0 and int thin ? thin : parts[^1].Tree.Count == Tail<T>.Capacity ? parts.Length - 1 : -1;
        IndexState<T> next = now.With(parts, newItems);
        if (first >= 0)
        {
            return Merge(next, parts, first, default, options);
        }

        _tail = tail;
        return next;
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
        FirstThin(parts) is >= 0 and int thin ? Merge(now, parts, thin, default, options) : now.With(parts);

    /// <summary>Builds one tree of new items, the parts from <paramref name="first"/> on, and any before them that are not far larger.</summary>
    private IndexState<T> Merge(IndexState<T> now, Part<T>[] parts, int first, Source<T> items, PointIndexOptions build)
    {
        long count = items.Count + parts[first..].Sum(part => part.Count);
        while (first > 0 && parts[first - 1].Count < Growth * count)
        {
            count += parts[--first].Count;
        }

        Part<T> merged = new PartBuilder<T>(selectors, build).Merge(items, now.Added, parts[first..]);
        IndexState<T> next = now.With(count == 0 ? parts[..first] : [.. parts.AsSpan(0, first), merged], items.Count);
        _tail = null;
        return next;
    }

    /// <summary>The arrays of one rebuild, and those who read them.</summary>
    private readonly record struct Lodging(Workspace Memory, Readers Readers)
    {
        public Lodging()
            : this(Workspace.Kept(), new())
        {
        }
    }
}
