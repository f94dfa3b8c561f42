using System.Runtime.InteropServices;
using TypedRanges.Functions;
using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Counts pairs by a number.</summary>
/// <param name="function">The number.</param>
/// <param name="slots">Its variables in the indexes, or null if nothing bounds it.</param>
/// <param name="bins">Receives the counts.</param>
internal sealed class PairHistogram<TLeft, TRight>(ValueFunction<TLeft, TRight> function, int[]? slots, Bins bins) : PairSink
{
    /// <summary>A block with fewer pairs is seldom in one bin, and is sooner measured than bounded.</summary>
    private const int LeastBlock = 256;

    /// <summary>The trials whose values are computed together. They stay in the first-level cache.</summary>
    private const int Batch = 32;

    private readonly bool _isExact = function.IsExactWith(slots);
    private readonly double[] _values = new double[(Batch + 1) * Trial.Capacity];
    private readonly double[] _widened = new double[Trial.Capacity * Coordinates.Capacity];
    private readonly SortedPositions _positions = new();

    public Bins Bins => bins;

    public override bool ReadsPartner => _isExact;

    /// <summary>Takes a block whose values are all in one bin, or all in none.</summary>
    [MethodImpl(AggressiveOptimization)]
    protected override bool TryAdd(in PairBlock block)
    {
        if (slots is null || block.Count < LeastBlock)
        {
            return false;
        }

        PartitionTree tree = Meeting.Inner.Tree;
        int cell = block.Cell % TreeNode.FanOut;
        var trial = new Trial(block.Cell - cell, 1u << cell);
        Sheet sheet = Over(ref tree.Boxes.First, 2 * tree.TileSize, tree.TileSize, block.Trial);
        function.Measure(isExact: false, in sheet, Partner, new(ref trial), new(_values, _values.AsSpan(Trial.Capacity)));
        int slot = bins.SlotOf(_values[cell]);
        if (trial.Outside != 0 || slot != bins.SlotOf(_values[Trial.Capacity + cell]) || !bins.IsBin(slot))
        {
            return trial.Outside != 0 || slot == bins.SlotOf(_values[Trial.Capacity + cell]);
        }

        long? count = trial.Inside == 0 ? null : _positions.CountIn(Meeting, in block);
        bins.Add(slot, count ?? 0);
        return count is not null;
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Add(int first, ReadOnlySpan<byte> owners, Span<Trial> trials)
    {
        for (int start = 0; start < trials.Length; start += Batch)
        {
            Span<Trial> batch = trials.Slice(start, Math.Min(Batch, trials.Length - start));
            bins.Add(_values, _isExact ? Measure(batch, start) : Ask(first, owners[start..], batch));
        }
    }

    /// <summary>Lists the values of the pairs inside some trials, by vectors.</summary>
    [MethodImpl(AggressiveOptimization)]
    private int Measure(Span<Trial> trials, int firstTrial)
    {
        PartitionTree tree = Meeting.Inner.Tree;
        foreach (ref Trial trial in trials)
        {
            trial.Open = trial.Inside;
        }

        if (!tree.HasOnlySingles)
        {
            function.Measure(isExact: true, Over(ref tree.Tiles.First, tree.TileSize, 0, firstTrial), Partner, trials, new(_values, default));
        }

        for (int at = 0; tree.HasOnlySingles && at < trials.Length; at++)
        {
            if (trials[at].Open != 0)
            {
                Sheet sheet = Over(ref tree.TilesAt(trials[at].First, _widened), tree.TileSize, 0, firstTrial + at);
                function.Measure(isExact: true, in sheet, Partner, [new(0, trials[at].Open)], new(_values.AsSpan(at * Trial.Capacity), default));
            }
        }

        // The list grows over what has been read.
        ref double values = ref MemoryMarshal.GetArrayDataReference(_values);
        int count = 0;
        for (int at = 0; at < trials.Length; at++)
        {
            count += Packing.Compress(ref Unsafe.Add(ref values, at * Trial.Capacity), trials[at].Inside, ref Unsafe.Add(ref values, count));
        }

        return count;
    }

    /// <summary>Likewise, item by item.</summary>
    [MethodImpl(AggressiveOptimization)]
    private int Ask(int first, ReadOnlySpan<byte> owners, ReadOnlySpan<Trial> trials)
    {
        int count = 0;
        for (int at = 0; at < trials.Length; at++)
        {
            foreach (int point in new SetBits(trials[at].Inside))
            {
                (TLeft left, TRight right) = Meeting.ItemsOf<TLeft, TRight>(first + owners[at], trials[at].First + point);
                _values[count++] = function.Invoke(left, right);
            }
        }

        return count;
    }

    [MethodImpl(AggressiveInlining)]
    private Sheet Over(ref double first, int stride, int gap, int firstTrial) =>
        new(ref first, stride, gap, ref MemoryMarshal.GetArrayDataReference(slots!), ref Unsafe.NullRef<float>()) { FirstTrial = firstTrial };
}
