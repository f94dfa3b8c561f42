using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>The best points that a search has seen so far, and the reach within which any better one must lie.</summary>
/// <remarks>
/// Keeping a list in order costs a mispredicted branch for each point that enters. So a short list starts out <i>lazy</i>: it keeps
/// whole blocks of values, and takes its reach from the two least keys in each lane. Only what is within the last reach is ever
/// sorted. With many blocks, or many ties, it turns into a heap, which a long list is from the start.
/// </remarks>
internal ref struct Shortlist
{
    private const int Block = Trial.Capacity;
    private const int MaxBlocks = 8;
    private const int MaxLazy = 16;

    private readonly ref Scratch _scratch;
    private readonly Span<Ranked> _entries;
    private readonly Part[] _parts;
    private readonly int _wanted;
    private readonly bool _takesRoots;
    private int _blocks;
    private int _count;
    private bool _isLazy;

    /// <param name="scratch">Memory with any contents.</param>
    /// <param name="room">Receives the results. At least one must be wanted.</param>
    /// <param name="parts">The index's parts.</param>
    /// <param name="takesRoots">Whether it is given squares, and ranks their roots.</param>
    /// <param name="limit">The greatest value that counts.</param>
    [MethodImpl(AggressiveInlining)]
    public Shortlist(ref Scratch scratch, in RankingRoom room, Part[] parts, bool takesRoots, double limit)
    {
        _scratch = ref scratch;
        _entries = room.Entries;
        (_parts, _wanted, _takesRoots, _isLazy) = (parts, room.Wanted, takesRoots, room.Wanted <= MaxLazy);
        Vector256.Create(RankKeys.None).StoreUnsafe(ref scratch.Least[0]);
        Vector256.Create(RankKeys.None).StoreUnsafe(ref scratch.Least[8]);
        SetLimit(limit);
        TieFloor = RankKeys.None;
    }

    /// <summary>No point with a greater key can enter.</summary>
    public int Reach { get; private set; }

    /// <summary>From this key up, a point may tie with the <see cref="Last"/>. Until there is one, it is beyond every key.</summary>
    public int TieFloor { get; private set; }

    /// <summary>No greater value can enter.</summary>
    public double Limit { get; private set; }

    /// <summary>Whether some point has tied with the last one since the limit last fell.</summary>
    public bool IsTied { get; private set; }

    /// <summary>The worst entry of a full heap.</summary>
    public readonly Ranked Last => _entries[0];

    /// <summary>Where to write the values of the next block.</summary>
    public readonly ref double NextBlock => ref Unsafe.Add(ref _scratch.Values[0], _blocks * Block);

    /// <summary>What a value that it is given ranks as.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly double Finished(double value) => _takesRoots ? Math.Sqrt(value) : value;

    /// <summary>Takes in some of the values in <see cref="NextBlock"/>. Bit 0 stands for a place.</summary>
    /// <returns>Whether any was within reach.</returns>
    [MethodImpl(AggressiveInlining)]
    public bool AddBlock(int place, uint points, bool areSquares)
    {
        ref double values = ref NextBlock;
        ref int keys = ref Unsafe.Add(ref _scratch.Keys[0], _blocks * Block);
        (Vector256<int> a, Vector256<int> b) = (RankKeys.Of(ref values, areSquares), RankKeys.Of(ref Unsafe.Add(ref values, 8), areSquares));
        (Vector256<int> c, Vector256<int> d) = (RankKeys.Of(ref Unsafe.Add(ref values, 16), areSquares), RankKeys.Of(ref Unsafe.Add(ref values, 24), areSquares));
        if (points != uint.MaxValue)
        {
            (a, b) = (RankKeys.Without(a, ~points), RankKeys.Without(b, ~points >> 8));
            (c, d) = (RankKeys.Without(c, ~points >> 16), RankKeys.Without(d, ~points >> 24));
        }

        (Vector256<int> ab, Vector256<int> cd) = (Vector256.Min(a, b), Vector256.Min(c, d));
        Vector256<int> least = Vector256.Min(ab, cd);
        if (RankKeys.Within(least, Reach) == 0)
        {
            return false;
        }

        a.StoreUnsafe(ref keys);
        b.StoreUnsafe(ref keys, 8);
        c.StoreUnsafe(ref keys, 16);
        d.StoreUnsafe(ref keys, 24);
        Unsafe.Add(ref _scratch.Places[0], _blocks++) = place;
        if (_isLazy)
        {
            ref int known = ref _scratch.Least[0];
            Vector256<int> second = Vector256.Min(Vector256.Max(ab, cd), Vector256.Min(Vector256.Max(a, b), Vector256.Max(c, d)));
            Vector256<int> earlier = Vector256.LoadUnsafe(ref known);
            Vector256.Min(Vector256.Max(earlier, least), Vector256.Min(Vector256.LoadUnsafe(ref known, 8), second)).StoreUnsafe(ref known, 8);
            Vector256.Min(earlier, least).StoreUnsafe(ref known);
            Reach = int.Min(Reach - 1, RankKeys.Select(ref known, _wanted)) + 1;
        }

        if (!_isLazy || _blocks == MaxBlocks)
        {
            Spill();
        }

        return true;
    }

    /// <summary>Takes in one point, as a heap. A square's root must have been taken.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Offer(double value, int place)
    {
        if (!(value <= Limit))
        {
            return;
        }

        var entry = new Ranked(value, PositionAt(place), place);
        if (_count < _wanted)
        {
            _entries[_count++] = entry;
            if (_count < _wanted)
            {
                return;
            }

            for (int at = (_count / 2) - 1; at >= 0; at--)
            {
                Sink(at, _entries[at]);
            }
        }
        else
        {
            IsTied |= value == Limit;
            if (!entry.Precedes(Last))
            {
                return;
            }

            Sink(0, entry);
        }

        IsTied &= Last.Value == Limit;
        SetLimit(Last.Value);
    }

    /// <summary>Turns into a heap, if it is not one, and moves the blocks' points there.</summary>
    /// <returns>Whether it is full.</returns>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public bool Spill()
    {
        foreach (byte number in ListWithinReach())
        {
            Offer(Finished(_scratch.Values[number]), _scratch.Places[number / Block] + (number % Block));
        }

        (_isLazy, _blocks) = (false, 0);
        return _count == _wanted;
    }

    /// <summary>Empties a heap, but keeps its limit, for a search that starts again.</summary>
    public void Restart() => (_count, IsTied, TieFloor) = (0, false, RankKeys.None);

    /// <summary>Puts the results in order, at the start of their room.</summary>
    /// <returns>How many there are.</returns>
    [MethodImpl(AggressiveOptimization)]
    public int Finish()
    {
        if (_isLazy && ListWithinReach() is { Length: <= MaxLazy } numbers)
        {
            return SortFew(numbers);
        }

        Spill();
        _entries[.._count].Sort();
        return _count;
    }

    [MethodImpl(AggressiveInlining)]
    private readonly Span<byte> ListWithinReach() =>
        MemoryMarshal.CreateSpan(ref _scratch.Numbers[0], RankKeys.ListWithin(ref _scratch.Keys[0], _blocks * Block, Reach, ref _scratch.Numbers[0]));

    /// <summary>Sorts by the keys' upper bits, which takes no branch, and then mends the few near ties.</summary>
    [MethodImpl(AggressiveInlining)]
    private readonly int SortFew(ReadOnlySpan<byte> numbers)
    {
        ref Scratch scratch = ref _scratch;
        ref int keys = ref scratch.Least[0];
        Vector256.Create(RankKeys.None).StoreUnsafe(ref keys);
        Vector256.Create(RankKeys.None).StoreUnsafe(ref keys, 8);
        for (int at = 0; at < numbers.Length; at++)
        {
            Unsafe.Add(ref keys, at) = (Unsafe.Add(ref scratch.Keys[0], numbers[at]) & -MaxLazy) | at;
        }

        (Vector256<int> first, Vector256<int> second) = RankKeys.Ranks(ref keys);
        first.StoreUnsafe(ref keys);
        second.StoreUnsafe(ref keys, 8);
        Span<Ranked> entries = _entries[..numbers.Length];
        ReadOnlySpan<int> positions = _parts[0].Tree.Positions.Span[.._parts[0].Tree.Count];
        for (int at = 0; at < numbers.Length; at++)
        {
            uint number = numbers[at];
            int place = Unsafe.Add(ref scratch.Places[0], number / Block) + (int)(number % Block);
            int position = (uint)place < (uint)positions.Length ? positions[place] : PositionAt(place);
            entries[Unsafe.Add(ref keys, at)] = new(Finished(Unsafe.Add(ref scratch.Values[0], number)), position, place);
        }

        bool isSorted = true;
        for (int at = 1; at < entries.Length; at++)
        {
            isSorted &= entries[at - 1].Value < entries[at].Value;
        }

        if (!isSorted)
        {
            Ranked.Mend(entries);
        }

        int count = int.Min(entries.Length, _wanted);
        while (count > 0 && entries[count - 1].Value > Limit)
        {
            count--;
        }

        return count;
    }

    /// <summary>A root's square may be a rounding away from the value that it came from, so its key may be one more off.</summary>
    [MethodImpl(AggressiveInlining)]
    private void SetLimit(double limit)
    {
        int key = RankKeys.Of(_takesRoots ? limit * limit : limit);
        (Limit, Reach, TieFloor) = (limit, key + 2, key - 2);
    }

    [MethodImpl(AggressiveInlining)]
    private readonly int PositionAt(int place)
    {
        PartitionTree tree = _parts[0].Tree;
        for (int next = 1; place >= tree.Count; tree = _parts[next++].Tree)
        {
            place -= tree.Count;
        }

        return Unsafe.Add(ref tree.Positions.First, place);
    }

    /// <summary>Puts an entry in place of one in the heap, whose top is the worst.</summary>
    [MethodImpl(AggressiveInlining)]
    private readonly void Sink(int at, Ranked entry)
    {
        Span<Ranked> heap = _entries[.._count];
        for (int child = (2 * at) + 1; (uint)child < (uint)heap.Length; at = child, child = (2 * child) + 1)
        {
            child += child + 1 < heap.Length && heap[child].Precedes(heap[child + 1]) ? 1 : 0;
            if (!entry.Precedes(heap[child]))
            {
                break;
            }

            heap[at] = heap[child];
        }

        heap[at] = entry;
    }

    /// <summary>The blocks. It is apart from the list, which holds references, so that nothing has to clear it.</summary>
    internal struct Scratch
    {
        public PerPoint<double> Values;
        public PerPoint<int> Keys;

        /// <summary>The least key in each lane, and then the second least.</summary>
        public InlineArray16<int> Least;
        public InlineArray8<int> Places;
        public PerPoint<byte> Numbers;
    }

    [InlineArray((MaxBlocks * Block) + Lanes.PerTile)]
    internal struct PerPoint<TElement>
    {
        private TElement _first;
    }
}
