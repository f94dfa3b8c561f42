using System.Numerics;
using TypedRanges.Building;
using TypedRanges.Paths;
using TypedRanges.Trees;

namespace TypedRanges;

/// <summary>
/// Feeds a build with new items, and then with what is left of some parts. Until the tree is built each point is known by its
/// <i>place</i> among all of those, the removed ones included, so nothing needs to be copied twice.
/// </summary>
/// <param name="items">The new items.</param>
/// <param name="firstPosition">The position of the first of them.</param>
/// <param name="parts">The parts, largest first.</param>
/// <param name="read">Reads a new item's coordinates.</param>
internal sealed class Merger<T>(Source<T> items, long firstPosition, Part<T>[] parts, TileReader<T> read)
{
    private int _itemsRead;
    private int _part;
    private int _offset = items.Count;

    /// <summary>The first of a leaf's worth of the part's points.</summary>
    private int _first = -NarrowTree.LeafSize;

    /// <summary>Those of them that are yet to be read.</summary>
    private uint _unread;

    /// <summary>Writes the next points, and their places.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Read(Span<int> places, Span<double> tiles)
    {
        // A new item's place is its number, which the table has written.
        int count = Math.Min(items.Count - _itemsRead, places.Length);
        read(items.Span.Slice(_itemsRead, count), tiles);
        _itemsRead += count;
        Span<double> leaf = stackalloc double[NarrowTree.LeafSize * Coordinates.Capacity];
        while (count < places.Length)
        {
            while (_unread == 0)
            {
                Advance();
            }

            (int dimensions, int place, uint unread) = (parts[_part].Tree.Dimensions, _offset + _first, _unread);
            parts[_part].Tree.CopyTiles(_first, leaf[..(NarrowTree.LeafSize * dimensions)]);
            for (; unread != 0 && count < places.Length; unread &= unread - 1, count++)
            {
                int point = BitOperations.TrailingZeroCount(unread);
                (int from, int to) = (PartitionTree.OffsetOf(point, 0, dimensions), PartitionTree.OffsetOf(count, 0, dimensions));
                for (int at = 0; at < dimensions * Lanes.PerTile; at += Lanes.PerTile)
                {
                    tiles[to + at] = leaf[from + at];
                }

                places[count] = place + point;
            }

            _unread = unread;
        }
    }

    /// <summary>Fetches the items at some places, and turns the places into their positions.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Gather(Span<int> places, Span<T> ordered)
    {
        ReadOnlySpan<T> largest = parts.Length > 0 ? parts[0].Items.Span[..parts[0].Tree.Count] : [];
        ReadOnlySpan<int> positions = parts.Length > 0 ? parts[0].Tree.Positions.Span : [];
        for (int i = 0; i < places.Length; i++)
        {
            int point = places[i] - items.Count;
            (ordered[i], places[i]) = (uint)point < largest.Length ? (largest[point], positions[point]) : Find(places[i]);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private (T Item, int Position) Find(int place)
    {
        if (place < items.Count)
        {
            return (items.Span[place], (int)(firstPosition + place));
        }

        (int part, int point) = (0, place - items.Count);
        while (point >= parts[part].Tree.Count)
        {
            point -= parts[part++].Tree.Count;
        }

        return (parts[part].Items.Span[point], parts[part].Tree.Positions.Span[point]);
    }

    [MethodImpl(AggressiveInlining)]
    private void Advance()
    {
        _first += NarrowTree.LeafSize;
        while (_first >= parts[_part].Tree.Count)
        {
            (_offset, _first) = (_offset + parts[_part++].Tree.Count, 0);
        }

        _unread = (uint)parts[_part].Surviving(_first, (1ul << Math.Min(NarrowTree.LeafSize, parts[_part].Tree.Count - _first)) - 1);
    }
}
