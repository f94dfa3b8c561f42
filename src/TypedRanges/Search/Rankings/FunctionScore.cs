using System.Numerics;
using System.Runtime.InteropServices;
using TypedRanges.Functions;
using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Scores points by a lambda or a formula, times a sign.</summary>
/// <param name="function">The number.</param>
/// <param name="slots">Its variables in the index, or null if nothing bounds it.</param>
/// <param name="sign">One, or minus one to find the largest.</param>
internal struct FunctionScore<T>(ValueFunction<ValueTuple, T> function, int[]? slots, double sign) : IScore<T>
{
    private readonly bool _isExact = function.IsExactWith(slots);
    private Part<T> _part = null!;

    public static bool AreSquares => false;

    public void Enter(Part<T> part) => _part = part;

    [MethodImpl(AggressiveOptimization)]
    public readonly uint Bound(int node, uint cells, ref double bounds)
    {
        Span<double> lows = MemoryMarshal.CreateSpan(ref bounds, Lanes.PerTile);
        if (slots is null || cells == 0)
        {
            lows.Fill(double.NegativeInfinity);
            return cells;
        }

        PartitionTree tree = _part.Tree;
        return Measure(isExact: false, ref tree.Boxes.First, 2 * tree.TileSize, tree.TileSize, new(node * TreeNode.FanOut, cells), lows);
    }

    [MethodImpl(AggressiveOptimization)]
    public readonly uint Score(int first, uint points, int reach, ref double values)
    {
        Span<double> scores = MemoryMarshal.CreateSpan(ref values, Trial.Capacity);
        if (slots is not null)
        {
            PartitionTree tree = _part.Tree;
            Span<double> widened = stackalloc double[Trial.Capacity * Coordinates.Capacity];
            points = Measure(_isExact, ref tree.TilesAt(first, widened), tree.TileSize, gap: 0, new(0, points), scores);
            if (_isExact)
            {
                return points;
            }

            uint near = 0;
            for (int lane = 0; lane < Trial.Capacity; lane += Lanes.PerTile)
            {
                near |= RankKeys.Within(RankKeys.Of(ref scores[lane], AreSquares), reach) << lane;
            }

            points &= near;
        }

        ReadOnlySpan<T> items = _part.Items.Span[first..];
        foreach (int point in new SetBits(points))
        {
            scores[point] = function.Invoke(default, items[point]) * sign;
        }

        return points;
    }

    /// <summary>Writes the least that each lane can score.</summary>
    /// <returns>The lanes that are not all NaN.</returns>
    [MethodImpl(AggressiveInlining)]
    private readonly uint Measure(bool isExact, ref double tiles, int stride, int gap, Trial trial, Span<double> least)
    {
        Unsafe.SkipInit(out Unused unused);
        bool isHigh = sign < 0 && !isExact;
        uint lanes = trial.Open;
        var sheet = new Sheet(ref tiles, stride, gap, ref MemoryMarshal.GetArrayDataReference(slots!), ref Unsafe.NullRef<float>());
        function.Measure(isExact, in sheet, null, new(ref trial), isHigh ? new(unused, least) : new(least, unused));
        for (int lane = 0; sign < 0 && lane < least.Length; lane += Vector<double>.Count)
        {
            (-new Vector<double>(least[lane..])).CopyTo(least[lane..]);
        }

        return lanes & ~trial.Outside;
    }

    [InlineArray(Trial.Capacity)]
    private struct Unused
    {
        private double _first;
    }
}
