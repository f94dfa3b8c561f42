using System.Runtime.Intrinsics;
using TypedRanges.Trees;

namespace TypedRanges.Building;

/// <summary>Writes the coordinates of some points, from one on, as tiles of doubles.</summary>
internal delegate void PointSource(int start, int count, Span<double> tiles);

/// <summary>The points while a tree is built. They are reordered in place, in the very memory in which the tree will keep them.</summary>
internal abstract class PointTable(int count, int dimensions, Workspace memory)
{
    public int Dimensions { get; } = dimensions;

    public int Count { get; } = count;

    /// <summary>Each point's position in the source.</summary>
    public AlignedBuffer<int> Positions { get; } = new(count, memory);

    /// <summary>Whether the coordinates are kept as floats, which hold them exactly.</summary>
    public abstract bool HoldsSingles { get; }

    public abstract double this[int column, int point] { get; }

    /// <summary>One coordinate of the eight points from the start of a tile. Past the last point there are zeros.</summary>
    public abstract Vector512<double> ColumnOf(int first, int column);

    public static PointTable Of(int count, int dimensions, bool holdsSingles, Workspace memory) =>
        holdsSingles ? new PointTable<int>(count, dimensions, memory) : new PointTable<long>(count, dimensions, memory);

    /// <summary>Reads all the points. On one thread, it asks for them in order. The source may give them other positions.</summary>
    public abstract void Read(PointSource source, Workers workers);

    /// <summary>Measures the box of a run.</summary>
    public abstract void Measure(int start, int end, Span<Side> sides);

    /// <summary>Measures most of the box of a run that starts on a leaf and is longer than one. It finds every value that is not finite.</summary>
    public abstract void MeasureRoughly(int start, int end, Span<Side> sides);

    /// <summary>Reorders a run so that the points before a place are the least in a column, but for a few that nearly tie.</summary>
    /// <param name="cut">The run and the place. It starts on a leaf, and ends on one or with the table.</param>
    /// <param name="column">The column.</param>
    /// <param name="side">About its extremes.</param>
    public abstract void Split(Cut cut, int column, Side side);

    /// <summary>Likewise, by the value of a surface's first polynomial.</summary>
    public abstract void Split(Cut cut, Surface surface);

    /// <summary>Reorders a run that starts on a leaf.</summary>
    /// <param name="start">The run's start.</param>
    /// <param name="order">For each of its points, where that was within it.</param>
    /// <param name="scratch">Room for as many values.</param>
    public abstract void Reorder(int start, ReadOnlySpan<int> order, Span<double> scratch);

    /// <summary>Gives the points as a tree keeps them, in doubles or in floats. They cannot be read or reordered afterwards.</summary>
    public abstract AlignedBuffer<double> Finish(Workers workers);

    /// <summary>Copies out one coordinate of a run that starts on a tile.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void CopyColumn(int column, int start, Span<double> values)
    {
        int whole = values.Length & -Lanes.PerTile;
        for (int at = 0; at < whole; at += Lanes.PerTile)
        {
            ColumnOf(start + at, column).CopyTo(values[at..]);
        }

        for (int at = whole; at < values.Length; at++)
        {
            values[at] = this[column, start + at];
        }
    }
}

/// <summary>A run of points, and the place at which it is to be split.</summary>
internal readonly record struct Cut(int Start, int Middle, int End);
