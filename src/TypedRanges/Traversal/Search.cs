using System.Buffers;
using System.Runtime.InteropServices;
using TypedRanges.CompilerServices;
using TypedRanges.Trees;

namespace TypedRanges.Traversal;

/// <summary>An order in which to visit a tree, and what to do on the way. The JIT specialises it for each range and width.</summary>
internal interface IWalk
{
    void Run<T, TRange, TLanes>(scoped ref Probe<T, TRange, TLanes> probe)
        where TRange : IRangeKernel<T>
        where TLanes : struct, ILanes<TLanes>;
}

/// <summary>A tree with its items: binds a range to the columns, and starts a walk at the machine's vector width.</summary>
internal sealed class Search<T>(PartitionTree tree, T[] items, object[] columns, VectorWidth width)
{
    private const int MaxStackSlots = 64;

    public PartitionTree Tree => tree;

    /// <summary>The items, in tree order.</summary>
    public T[] Items => items;

    /// <param name="range">The range.</param>
    /// <param name="walk">The walk.</param>
    /// <param name="unheld">Receives the range's variables that the index does not hold.</param>
    [MethodImpl(AggressiveOptimization)]
    public Work Run<TRange, TWalk>(scoped ref TRange range, scoped ref TWalk walk, List<string>? unheld = null)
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
            VectorWidth.Bits512 => Run<TRange, Lanes512, TWalk>(ref range, ref walk, slots),
            VectorWidth.Bits256 => Run<TRange, Lanes256, TWalk>(ref range, ref walk, slots),
            _ => Run<TRange, Lanes128, TWalk>(ref range, ref walk, slots),
        };

        if (rented is not null)
        {
            ArrayPool<int>.Shared.Return(rented);
        }

        return work;
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private Work Run<TRange, TLanes, TWalk>(scoped ref TRange range, scoped ref TWalk walk, scoped Span<int> slots)
        where TRange : IRangeKernel<T>
        where TLanes : struct, ILanes<TLanes>
        where TWalk : struct, IWalk, allows ref struct
    {
        // The compiler cannot know that no walk keeps the probe, so the references are passed in a way that it does not track.
        var probe = new Probe<T, TRange, TLanes>(tree, items, ref Unsafe.AsRef(in range), MemoryMarshal.CreateSpan(ref MemoryMarshal.GetReference(slots), slots.Length));
        walk.Run(ref probe);
        return probe.Finish();
    }
}
