using TypedRanges.Cluster.Storage;

namespace TypedRanges.Cluster.Serving;

/// <summary>What puts an item in its place among the nearest.</summary>
/// <param name="Distance">Its distance.</param>
/// <param name="Scaled">Parts distances that are equal only since they overflowed or underflowed.</param>
/// <param name="Position">Its position in the whole source.</param>
internal readonly record struct Rank(double Distance, double Scaled, long Position)
{
    public static int Compare(Rank a, Rank b) => (a.Distance, a.Scaled, a.Position).CompareTo((b.Distance, b.Scaled, b.Position));
}

/// <summary>Finds a shard's items that are nearest to a point. Each is given as its <see cref="Rank"/> and its bytes.</summary>
internal static class NearestInShard
{
    public const int ItemOffset = (2 * sizeof(double)) + sizeof(long);

    /// <summary>They come in one reply.</summary>
    public static int MaxWanted(int itemSize) => 32 * Page.Size / (ItemOffset + itemSize);

    /// <exception cref="ArgumentException">The point does not suit the index, or a number is out of range.</exception>
    public static void Require(ReadOnlySpan<double> point, int k, double maxDistance, int dimensions, int itemSize)
    {
        Argument.RequirePoint(point, dimensions);
        Argument.RequireLength(maxDistance);
        if (k < 0 || k > MaxWanted(itemSize))
        {
            throw new ArgumentOutOfRangeException(nameof(k), $"Ask for 0 to {MaxWanted(itemSize)} items, and not {k}. For more, query a ball.");
        }
    }

    public static byte[] Find(Shard shard, double[] point, int k, double maxDistance)
    {
        IndexFile file = shard.Index;
        Require(point, k, maxDistance, file.Tree.Dimensions, file.ItemSize);

        // With no range to decide, the search reads no item.
        var state = new IndexState<byte>([new(file.Tree, default)], [.. file.Coordinates], default, Hardware.WidestVector, file.Tree.Count);
        using var room = new RankingRoom(stackalloc Ranked[RankingRoom.OnStack], Math.Min(k, file.Tree.Count));
        (int count, int size) = (new NearestSearch<byte>(state, null, point, maxDistance).Find(in room), ItemOffset + file.ItemSize);
        byte[] hits = new byte[count * size];
        for (int i = 0; i < count; i++)
        {
            Span<byte> hit = hits.AsSpan(i * size);
            Ranked entry = room.Entries[i];
            MemoryMarshal.Write(hit, new Rank(entry.Value, Scaled(file.Tree, entry, point), shard.PositionOf(entry.Position)));
            file.ItemBytes(entry.Place, 1).CopyTo(hit[ItemOffset..]);
        }

        return hits;
    }

    /// <summary>A distance that is infinite or subnormal has lost digits that the search ranked it by. This gives them again, as it computed them.</summary>
    private static double Scaled(PartitionTree tree, Ranked entry, double[] point)
    {
        if (entry.Value is >= Gaps.LeastSafe and < double.PositiveInfinity)
        {
            return 0;
        }

        (double scale, double square) = (entry.Value < 1 ? Gaps.Zoom : 1 / Gaps.Zoom, 0);
        for (int column = 0; column < point.Length; column++)
        {
            square += RangeSupport.Square((point[column] - tree.CoordinateOf(entry.Place, column)) * scale);
        }

        return Math.Sqrt(square);
    }
}
