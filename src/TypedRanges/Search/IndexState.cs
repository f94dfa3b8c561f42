using System.Buffers;
using System.Runtime.InteropServices;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>An order in which to visit a tree, and what to do on the way. The JIT specialises it for each range and width.</summary>
internal interface IWalk
{
    /// <summary>Visits one part. It is called for each in turn.</summary>
    void Run<T, TRange, TLanes>(scoped ref Probe<T, TRange, TLanes> probe)
        where TRange : IRangeKernel<T>
        where TLanes : struct, ILanes<TLanes>;
}

/// <summary>
/// An index at one moment: binds a range to the columns, and walks each part at the machine's vector width. A point's
/// place counts through all the parts' trees, in order.
/// </summary>
/// <param name="parts">The parts, largest first.</param>
/// <param name="columns">Each column's key.</param>
/// <param name="width">The vectors to use.</param>
/// <param name="added">How many items were ever added.</param>
/// <param name="file">The file in which the parts lie, if any.</param>
internal sealed class IndexState<T>(Part<T>[] parts, object[] columns, VectorWidth width, long added, MappedFile? file = null)
{
    private const int MaxStackSlots = 64;

    public Part<T>[] Parts => parts;

    public int Dimensions => columns.Length;

    public bool HasPaths => columns[0] is string;

    public long Added => added;

    public MappedFile? File => file;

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

    public IndexState<T> With(Part<T>[] others, int newItems = 0) => new(others, columns, width, added + newItems);

    [MethodImpl(AggressiveInlining)]
    public T ItemAt(int place) => file is null ? Find(place) : FindInFile(place);

    /// <param name="range">The range.</param>
    /// <param name="walk">The walk.</param>
    /// <param name="unheld">Receives the range's variables that the index does not hold.</param>
    [MethodImpl(AggressiveInlining)]
    public Work Run<TRange, TWalk>(scoped ref TRange range, scoped ref TWalk walk, List<string>? unheld = null)
        where TRange : IRangeKernel<T>
        where TWalk : struct, IWalk, allows ref struct => file is null ? Bind(ref range, ref walk, unheld) : RunInFile(ref range, ref walk, unheld);

    [MethodImpl(AggressiveInlining)]
    private T Find(int place)
    {
        int part = 0;
        while (place >= parts[part].Tree.Count)
        {
            place -= parts[part++].Tree.Count;
        }

        return parts[part].Items.Span[place];
    }

    private T FindInFile(int place)
    {
        using MappedFile.Lease lease = MappedFile.Hold(file);
        return Find(place);
    }

    private Work RunInFile<TRange, TWalk>(scoped ref TRange range, scoped ref TWalk walk, List<string>? unheld)
        where TRange : IRangeKernel<T>
        where TWalk : struct, IWalk, allows ref struct
    {
        using MappedFile.Lease lease = MappedFile.Hold(file);
        Work work = Bind(ref range, ref walk, unheld);
        file!.ThrowIfDisposed();
        return work;
    }

    [MethodImpl(AggressiveOptimization)]
    private Work Bind<TRange, TWalk>(scoped ref TRange range, scoped ref TWalk walk, List<string>? unheld)
        where TRange : IRangeKernel<T>
        where TWalk : struct, IWalk, allows ref struct
    {
        int slotCount = range.SlotCount;
        int[]? rented = slotCount > MaxStackSlots ? ArrayPool<int>.Shared.Rent(slotCount) : null;
        Span<int> slots = (rented is null ? stackalloc int[MaxStackSlots] : rented)[..slotCount];
        slots.Fill(Expansion.NoBounds);
        range.Bind(new SlotBinder(columns, slots, unheld));
        Work work = width switch
        {
            VectorWidth.Bits512 => Walk<TRange, Lanes512, TWalk>(ref range, ref walk, slots),
            VectorWidth.Bits256 => Walk<TRange, Lanes256, TWalk>(ref range, ref walk, slots),
            _ => Walk<TRange, Lanes128, TWalk>(ref range, ref walk, slots),
        };

        if (rented is not null)
        {
            ArrayPool<int>.Shared.Return(rented);
        }

        return work;
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private Work Walk<TRange, TLanes, TWalk>(scoped ref TRange range, scoped ref TWalk walk, scoped Span<int> slots)
        where TRange : IRangeKernel<T>
        where TLanes : struct, ILanes<TLanes>
        where TWalk : struct, IWalk, allows ref struct
    {
        // The compiler cannot know that no walk keeps the probe, so the references are passed in a way that it does not track.
        var probe = new Probe<T, TRange, TLanes>(ref Unsafe.AsRef(in range), MemoryMarshal.CreateSpan(ref MemoryMarshal.GetReference(slots), slots.Length));
        foreach (Part<T> part in parts)
        {
            probe.Enter(part);
            walk.Run(ref probe);
            probe.Leave();
        }

        return probe.Work;
    }
}
