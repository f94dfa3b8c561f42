using System.Numerics;
using System.Runtime.Intrinsics;
using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Orders a leaf's points so that each eight lie close together. A tree does not order them at all.</summary>
internal static class Quarters
{
    /// <param name="tiles">The four tiles of the points.</param>
    /// <param name="dimensions">Their coordinates.</param>
    /// <param name="order">Some of the points, by their numbers. None has a NaN coordinate.</param>
    [MethodImpl(AggressiveOptimization)]
    public static void Sort(ReadOnlySpan<double> tiles, int dimensions, Span<byte> order)
    {
        if (order.Length <= Packet.Size)
        {
            return;
        }

        (int widest, double start, double width) = (0, 0, 0);
        for (int column = 0; column < dimensions; column++)
        {
            (double least, double greatest) = (double.PositiveInfinity, double.NegativeInfinity);
            foreach (byte point in order)
            {
                double coordinate = tiles[PartitionTree.OffsetOf(point, column, dimensions)];
                (least, greatest) = (double.MinNative(least, coordinate), double.MaxNative(greatest, coordinate));
            }

            (widest, start, width) = greatest - least > width ? (column, least, greatest - least) : (widest, start, width);
        }

        // A key's lowest bits are its point, so no two are equal, and its rank is the number that are less.
        Span<int> keys = stackalloc int[Trial.Capacity];
        keys.Fill(int.MaxValue);
        for (int at = 0; at < order.Length; at++)
        {
            keys[at] = (RankKeys.Of(tiles[PartitionTree.OffsetOf(order[at], widest, dimensions)] - start) & -Trial.Capacity) | order[at];
        }

        (Vector256<int> a, Vector256<int> b) = (Vector256.Create<int>(keys), Vector256.Create<int>(keys[8..]));
        (Vector256<int> c, Vector256<int> d) = (Vector256.Create<int>(keys[16..]), Vector256.Create<int>(keys[24..]));
        foreach (int key in keys[..order.Length])
        {
            var own = Vector256.Create(key);
            uint less = Vector256.GreaterThan(own, a).ExtractMostSignificantBits() | (Vector256.GreaterThan(own, b).ExtractMostSignificantBits() << 8)
                | (Vector256.GreaterThan(own, c).ExtractMostSignificantBits() << 16) | (Vector256.GreaterThan(own, d).ExtractMostSignificantBits() << 24);
            order[BitOperations.PopCount(less)] = (byte)(key & (Trial.Capacity - 1));
        }

        if (order.Length > 2 * Packet.Size)
        {
            Sort(tiles, dimensions, order[..(2 * Packet.Size)]);
            Sort(tiles, dimensions, order[(2 * Packet.Size)..]);
        }
    }
}
