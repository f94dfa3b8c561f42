using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>
/// Finds the nearest items to eight targets that lie close together, with one target in each lane. They share one walk, and each
/// candidate enters all eight lists by minima and maxima, with no branch. It gives up on whatever a search for each would do better.
/// </summary>
/// <remarks>
/// A list holds keys: a squared distance as a float, with the candidate's number in its lowest bits. The squares themselves are those
/// that <see cref="Distances{T}"/> gives, and they decide the order in the end.
/// </remarks>
/// <param name="parts">The index to search.</param>
/// <param name="dimensions">Its coordinates.</param>
/// <param name="wanted">How many to find for each target.</param>
internal sealed class Packet(Part[] parts, int dimensions, int wanted)
{
    public const int Size = Lanes.PerTile;

    /// <summary>Each candidate passes the whole list, so a longer one is sooner kept as a heap.</summary>
    public const int MaxWanted = 65;

    private const int MaxCandidates = 1024;
    private const int MaxBlocks = 96;

    /// <summary>The places of a list that are kept in registers at once.</summary>
    private const int Stage = 6;

    /// <summary>The lists, nearest first. They have at least one place more than is wanted, to show whether the last ties with another.</summary>
    private readonly Vector256<int>[] _lists = new Vector256<int>[((wanted / Stage) + 1) * Stage];
    private readonly Vector256<int>[] _keys = new Vector256<int>[Trial.Capacity];
    private readonly double[] _squares = new double[MaxCandidates * Size];
    private readonly int[] _positions = new int[MaxCandidates];
    private readonly Ranked[] _found = new Ranked[MaxCandidates];
    private readonly double[] _widened = new double[Trial.Capacity * dimensions];
    private readonly double[] _box = new double[2 * dimensions];

    /// <summary>For each target, the greatest key that may be among its nearest, or tie with one.</summary>
    private Vector256<int> _reach;
    private int _farthest;
    private int _count;
    private int _blocksLeft;

    /// <summary>One tile of points, none of which has a NaN coordinate, for the caller to fill.</summary>
    public double[] Targets { get; } = new double[dimensions * Size];

    /// <returns>False if it gave up.</returns>
    [MethodImpl(AggressiveOptimization)]
    public bool TrySearch()
    {
        for (int column = 0; column < dimensions; column++)
        {
            (double least, double greatest) = (double.PositiveInfinity, double.NegativeInfinity);
            foreach (double coordinate in Targets.AsSpan(column * Size, Size))
            {
                (least, greatest) = (double.MinNative(least, coordinate), double.MaxNative(greatest, coordinate));
            }

            (_box[2 * column], _box[(2 * column) + 1]) = (least, greatest);
        }

        _lists.AsSpan().Fill(Vector256.Create(RankKeys.None));
        (_reach, _farthest, _count, _blocksLeft) = (Vector256.Create(RankKeys.Infinity), RankKeys.Infinity, 0, MaxBlocks);
        foreach (Part part in parts)
        {
            Visit(part, new(part.Tree), 0);
        }

        return _blocksLeft >= 0;
    }

    /// <summary>Writes one target's row, if its keys alone give the order, and no distance is near zero. Nearly all rows are so.</summary>
    /// <param name="target">The target.</param>
    /// <param name="ownPosition">Its position, if it is one of the items and is to be left out. Otherwise a negative number.</param>
    /// <param name="positions">Receives the positions.</param>
    /// <param name="distances">Receives the distances.</param>
    [MethodImpl(AggressiveOptimization)]
    public bool TryWrite(int target, int ownPosition, Span<int> positions, Span<double> distances)
    {
        ref int list = ref Unsafe.Add(ref Unsafe.As<Vector256<int>, int>(ref MemoryMarshal.GetArrayDataReference(_lists)), target);
        ref double squares = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_squares), target);
        ref int numbered = ref MemoryMarshal.GetArrayDataReference(_positions);
        int reach = _reach[target];
        if (reach >= RankKeys.Infinity || Unsafe.Add(ref list, wanted * Size) <= reach
            || (ownPosition >= 0 && Unsafe.Add(ref numbered, list & (MaxCandidates - 1)) != ownPosition))
        {
            return false;
        }

        list = ref Unsafe.Add(ref list, ownPosition >= 0 ? Size : 0);
        distances = distances[..positions.Length];
        double last = Gaps.LeastSafe;
        for (int at = 0; at < positions.Length; at++, list = ref Unsafe.Add(ref list, Size))
        {
            nuint number = (uint)list & (MaxCandidates - 1);
            double distance = Math.Sqrt(Unsafe.Add(ref squares, number * Size));
            if (distance <= last)
            {
                return false;
            }

            (positions[at], distances[at], last) = (Unsafe.Add(ref numbered, number), distance, distance);
        }

        return true;
    }

    /// <summary>Sorts every candidate that may be among one target's nearest. They have their distances, but not their places.</summary>
    /// <returns>None if there are too few, or if their squares overflow.</returns>
    [MethodImpl(AggressiveOptimization)]
    public ReadOnlySpan<Ranked> NearestTo(int target)
    {
        (int reach, int count) = (_reach[target], 0);
        if (reach >= RankKeys.Infinity)
        {
            return [];
        }

        ref int list = ref Unsafe.Add(ref Unsafe.As<Vector256<int>, int>(ref MemoryMarshal.GetArrayDataReference(_lists)), target);
        int last = 0;
        for (; count < _lists.Length && (last = Unsafe.Add(ref list, count * Size)) <= reach; count++)
        {
            _found[count] = CandidateFor(target, last & (MaxCandidates - 1));
        }

        // If the list ends in a tie, more of that tie may have fallen off its end. Their squares are within a float of its keys.
        double least = BitConverter.Int32BitsToSingle(Math.Max((last & -MaxCandidates) - 1, 0));
        double greatest = BitConverter.Int32BitsToSingle(reach + 1);
        ReadOnlySpan<double> squares = _squares.AsSpan(0, last <= reach ? _count * Size : 0);
        for (int at = target; at < squares.Length; at += Size)
        {
            if (squares[at] >= least & squares[at] <= greatest && ((RankKeys.Of(squares[at]) & -MaxCandidates) | (at / Size)) > last)
            {
                _found[count++] = CandidateFor(target, at / Size);
            }
        }

        Span<Ranked> found = _found.AsSpan(0, count);
        if (count <= 2 * _lists.Length)
        {
            Ranked.Mend(found);
        }
        else
        {
            found.Sort();
        }

        return found;
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector256<double> GapSquared(Vector256<double> below, Vector256<double> above)
    {
        Vector256<double> gap = Gaps.Of(below, above);
        return gap * gap;
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector256<int> KeysOf(Vector256<double> lower, Vector256<double> upper) =>
        Packing.Narrow(lower, upper).AsInt32() & Vector256.Create(int.MaxValue & -MaxCandidates);

    [MethodImpl(AggressiveInlining)]
    private static void Exchange(ref Vector256<int> kept, ref Vector256<int> passed) =>
        (kept, passed) = (Vector256.Min(kept, passed), Vector256.Max(kept, passed));

    [MethodImpl(AggressiveInlining)]
    private Ranked CandidateFor(int target, int number) => new(Math.Sqrt(_squares[(number * Size) + target]), _positions[number], 0);

    /// <summary>The keys of the squared distances from the targets' box to eight boxes, or to eight points.</summary>
    [MethodImpl(AggressiveInlining)]
    private Vector256<int> FromBox(ref double least, nuint gap)
    {
        (Vector256<double> lower, Vector256<double> upper) = (default, default);
        ref double box = ref MemoryMarshal.GetArrayDataReference(_box);
        for (int left = dimensions; left > 0; left--, least = ref Unsafe.Add(ref least, Size), box = ref Unsafe.Add(ref box, 2))
        {
            (Vector256<double> low, Vector256<double> high) = (Vector256.Create(box), Vector256.Create(Unsafe.Add(ref box, 1)));
            lower += GapSquared(Vector256.LoadUnsafe(ref least) - high, low - Vector256.LoadUnsafe(ref least, gap));
            upper += GapSquared(Vector256.LoadUnsafe(ref least, 4) - high, low - Vector256.LoadUnsafe(ref least, gap + 4));
        }

        return KeysOf(lower, upper);
    }

    /// <summary>Whether one box is within the reach of any target. One whose least bound is NaN holds nothing else, and is not.</summary>
    [MethodImpl(AggressiveInlining)]
    private bool IsNeeded(ref double least, nuint gap)
    {
        (Vector256<double> lower, Vector256<double> upper, Vector256<double> isNaN) = (default, default, default);
        ref double targets = ref MemoryMarshal.GetArrayDataReference(Targets);
        for (nuint at = 0; at < gap; at += Size)
        {
            (Vector256<double> low, Vector256<double> high) = (Vector256.Create(Unsafe.Add(ref least, at)), Vector256.Create(Unsafe.Add(ref least, at + gap)));
            (Vector256<double> first, Vector256<double> second) = (Vector256.LoadUnsafe(ref targets, at), Vector256.LoadUnsafe(ref targets, at + 4));
            (lower, upper) = (lower + GapSquared(low - first, first - high), upper + GapSquared(low - second, second - high));
            isNaN |= Vector256.IsNaN(low);
        }

        return !Vector256.GreaterThanAll(KeysOf(lower | isNaN, upper | isNaN), _reach);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Visit(Part part, scoped in TreeView tree, int index)
    {
        ref readonly TreeNode node = ref tree.Node(index);
        ref double boxes = ref tree.BoxesOf(index);
        nuint gap = (nuint)dimensions * Size;
        Vector256<int> keys = RankKeys.Without(FromBox(ref boxes, gap) | Vector256<int>.Indices, ~(uint)node.Cells);
        for (int least = RankKeys.Least(keys); (least & ~7) <= _farthest && _blocksLeft >= 0; least = RankKeys.Least(keys))
        {
            int cell = least & 7;
            keys = RankKeys.Without(keys, 1u << cell);
            if (!IsNeeded(ref Unsafe.Add(ref boxes, cell), gap))
            {
                continue;
            }

            (int start, int end) = (node.Starts[cell], node.Starts[cell + 1]);
            if ((node.Branches & (1 << cell)) == 0)
            {
                for (int first = start & -Trial.Capacity; first < end; first += Trial.Capacity)
                {
                    Scan(part.Tree, first, (uint)part.Surviving(first, TreeNode.MaskIn(first, start, end)));
                }
            }
            else if (part.Removed is null || part.CountOf(in node, 1u << cell) > 0)
            {
                Visit(part, in tree, node.ChildOf(cell));
            }
        }
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void Scan(PartitionTree tree, int first, uint points)
    {
        _blocksLeft = _count + Trial.Capacity <= MaxCandidates ? _blocksLeft - 1 : -1;
        ref double tiles = ref tree.TilesAt(first, _widened);
        uint near = 0;
        for (int lane = 0; lane < Trial.Capacity; lane += Size)
        {
            near |= RankKeys.Within(FromBox(ref Unsafe.Add(ref tiles, lane * dimensions), 0), _farthest) << lane;
        }

        int added = _blocksLeft < 0 ? 0 : Measure(ref tiles, ref Unsafe.Add(ref tree.Positions.First, first), near & points);
        if (added > 0)
        {
            Insert(_keys.AsSpan(0, added));

            // Two squares with one root have keys that are the same, or are one step apart.
            Vector256<int> last = Vector256.Min(_lists[wanted - 1], Vector256.Create(RankKeys.Infinity));
            _reach = Vector256.Min(_reach, (last | Vector256.Create(MaxCandidates - 1)) + Vector256.Create(MaxCandidates));
            _farthest = ~RankKeys.Least(~_reach);
        }
    }

    /// <summary>Numbers those of some points that are within any target's reach, and lists their keys.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private int Measure(ref double tiles, ref int positions, uint points)
    {
        ref double targets = ref MemoryMarshal.GetArrayDataReference(Targets);
        ref double squares = ref _squares[_count * Size];
        ref Vector256<int> keys = ref MemoryMarshal.GetArrayDataReference(_keys);
        ref int numbered = ref _positions[_count];
        (Vector256<int> reach, int first, nuint tileSize, nuint added) = (_reach, _count, (nuint)dimensions * Size, 0);
        for (; points != 0; points &= points - 1)
        {
            nuint point = uint.TrailingZeroCount(points);
            ref double column = ref Unsafe.Add(ref tiles, (point / Size * tileSize) + (point % Size));
            (Vector256<double> lower, Vector256<double> upper) = (default, default);
            nuint at = 0;
            do
            {
                var coordinate = Vector256.Create(Unsafe.Add(ref column, at));
                (Vector256<double> a, Vector256<double> b) = (coordinate - Vector256.LoadUnsafe(ref targets, at), coordinate - Vector256.LoadUnsafe(ref targets, at + 4));
                (lower, upper) = (lower + (a * a), upper + (b * b));
            }
            while ((at += Size) < tileSize);

            Vector256<int> key = KeysOf(lower, upper);
            lower.StoreUnsafe(ref squares, added * Size);
            upper.StoreUnsafe(ref squares, (added * Size) + 4);
            Unsafe.Add(ref keys, added) = key | Vector256.Create(first + (int)added);
            Unsafe.Add(ref numbered, added) = Unsafe.Add(ref positions, point);
            added += (Vector256.GreaterThan(key, reach).ExtractMostSignificantBits() - 0xFF) >> 31;
        }

        _count += (int)added;
        return (int)added;
    }

    /// <summary>Passes keys down the lists, a few places at a time. Each place keeps the lesser, and passes on the greater.</summary>
    [MethodImpl(AggressiveInlining)]
    private void Insert(Span<Vector256<int>> keys)
    {
        for (Span<Vector256<int>> rest = _lists; rest.Length >= Stage; rest = rest[Stage..])
        {
            (Vector256<int> a, Vector256<int> b, Vector256<int> c, Vector256<int> d, Vector256<int> e, Vector256<int> f) = (rest[0], rest[1], rest[2], rest[3], rest[4], rest[5]);
            foreach (ref Vector256<int> key in keys)
            {
                Vector256<int> passed = key;
                Exchange(ref a, ref passed);
                Exchange(ref b, ref passed);
                Exchange(ref c, ref passed);
                Exchange(ref d, ref passed);
                Exchange(ref e, ref passed);
                Exchange(ref f, ref passed);
                key = passed;
            }

            (rest[0], rest[1], rest[2], rest[3], rest[4], rest[5]) = (a, b, c, d, e, f);
        }
    }
}
