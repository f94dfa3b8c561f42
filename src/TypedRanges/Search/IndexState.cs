using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>An index at one moment. A point's <i>place</i> counts through all the parts' trees, in order.</summary>
/// <param name="parts">The parts, largest first.</param>
/// <param name="columns">Each column's key.</param>
/// <param name="globe">Which columns are longitude and latitude.</param>
/// <param name="width">The widest vectors to use.</param>
/// <param name="added">How many items were ever added.</param>
/// <param name="file">The file in which the parts lie, if any.</param>
/// <param name="readers">Counts those who read the parts, if some of their memory may be used again.</param>
internal sealed class IndexState<T>(
    Part<T>[] parts, object[] columns, Globe globe, VectorWidth width, long added, MappedFile? file = null, Readers? readers = null)
{
    public Part<T>[] Parts => parts;

    public object[] Columns => columns;

    public Globe Globe => globe;

    public int Dimensions => columns.Length;

    public bool HasPaths => columns[0] is string;

    public VectorWidth Width => width;

    public long Added => added;

    /// <summary>The number of positions, for a call that hands them out.</summary>
    /// <exception cref="InvalidOperationException">They no longer fit.</exception>
    public int PositionCount
    {
        [MethodImpl(AggressiveInlining)]
        get => added <= int.MaxValue ? (int)added : throw new InvalidOperationException(
            "More items have been added to this live index than an int can number. Enumerate a Where query, or build a new index from this one.");
    }

    /// <summary>The points of all the trees, removed or not.</summary>
    public int PlaceCount => parts.Sum(part => part.Tree.Count);

    public MappedFile? File => file;

    public Readers? Readers => readers;

    public int Count
    {
        get
        {
            file?.ThrowIfDisposed();
            int count = 0;
            foreach (Part part in parts)
            {
                count += part.Count;
            }

            return count;
        }
    }

    public IndexState<T> With(Part<T>[] others, int newItems = 0) => new(others, columns, globe, width, added + newItems, null, readers);

    /// <summary>The same index, as if all but some runs of places had been removed. The runs go through the parts in order.</summary>
    public IndexState<T> Keeping(ReadOnlySpan<(int Start, int End)> runs)
    {
        List<Part<T>> kept = [];
        int offset = 0;
        foreach (Part<T> part in parts)
        {
            int count = 0;
            while (count < runs.Length && runs[count].Start < offset + part.Tree.Count)
            {
                count++;
            }

            kept.AddRange(count == 0 ? [] : [new(part.Tree, part.Items, Removals.AllBut(part.Tree.Count, runs[..count], offset))]);
            runs = runs[count..];
            offset += part.Tree.Count;
        }

        return new([.. kept], columns, globe, width, added, file, readers);
    }

    /// <summary>The same index, with nothing but one new part.</summary>
    public IndexState<T> StartOver(Part<T> part, Readers partReaders) =>
        new(part.Count == 0 ? [] : [part], columns, globe, width, part.Count, null, partReaders);

    /// <summary>Passes every item inside a range to a sink, until that is satisfied. This is the whole path of a query.</summary>
    /// <param name="range">The range.</param>
    /// <param name="sink">The sink.</param>
    /// <param name="work">Receives what had to be tested, if that is wanted.</param>
    [MethodImpl(AggressiveOptimization)]
    public void Collect<TRange, TSink>(scoped ref TRange range, scoped ref TSink sink, Work? work = null)
        where TRange : IRangeKernel<T>
        where TSink : struct, IHitSink, allows ref struct
    {
        using MappedFile.Lease lease = MappedFile.Hold(file);
        Walk walk = Start(ref range, TSink.MayStop, work);
        int offset = 0;
        foreach (Part<T> part in parts)
        {
            sink.Enter(part, offset);
            walk.Enter(part);
            for (int turn = 0; walk.Probe.IsBlind && turn < part.Tree.Count && !sink.IsSatisfied; turn += Math.Min(Scan.Step, part.Tree.Count - turn))
            {
                Scan.Run(part, ref range, ref sink, turn, Scan.Step);
            }

            while (!walk.Probe.IsBlind && !sink.IsSatisfied && !walk.IsDone && walk.MoveNext())
            {
                if (walk.FoundPoints)
                {
                    Hits.AddPoints(part, ref range, globe, walk.Found, ref sink);
                }
                else
                {
                    Hits.AddCells(part, walk.Found, ref sink);
                }
            }

            offset += part.Tree.Count;
        }

        if (work is not null && walk.Probe.IsBlind)
        {
            work.Items = work.Points = Count;
        }

        walk.Return();
        file?.ThrowIfDisposed();
    }

    /// <summary>Gives a walk whose probe has a range. After an exception it need not be returned.</summary>
    [MethodImpl(AggressiveInlining)]
    public Walk Start<TRange>(scoped ref TRange range, bool isLazy = false, Work? work = null)
        where TRange : IRangeKernel<T>
    {
        var walk = Walk.Rent(isLazy);
        walk.Probe.Start(ref range, columns, globe, width, work);
        return walk;
    }

    /// <summary>The file must be held.</summary>
    [MethodImpl(AggressiveInlining)]
    public T ItemAt(int place)
    {
        (Part<T> part, int point) = Locate(place);
        return part.Items.Span[point];
    }

    [MethodImpl(AggressiveInlining)]
    public (Part<T> Part, int Point) Locate(int place)
    {
        int part = 0;
        while (place >= parts[part].Tree.Count)
        {
            place -= parts[part++].Tree.Count;
        }

        return (parts[part], place);
    }

    /// <summary>Copies the items of some runs of places, which go through the parts in order. The file must be held.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void CopyItems(List<(int Start, int End)> runs, Span<T> destination)
    {
        (int part, int offset) = (0, 0);
        foreach ((int start, int end) in runs)
        {
            while (start - offset >= parts[part].Tree.Count)
            {
                offset += parts[part++].Tree.Count;
            }

            parts[part].Items.Span[(start - offset)..(end - offset)].CopyTo(destination);
            destination = destination[(end - start)..];
        }
    }
}
