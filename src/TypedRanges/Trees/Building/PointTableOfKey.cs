using System.Buffers;
using System.Diagnostics;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TypedRanges.Trees;

namespace TypedRanges.Building;

/// <summary>A table whose tiles hold sort keys: eight longs to a line in place of doubles, or sixteen ints in place of floats.</summary>
internal sealed class PointTable<TKey> : PointTable
    where TKey : unmanaged, IBinaryInteger<TKey>, IMinMaxValue<TKey>
{
    /// <summary>Points are read this many at a time.</summary>
    private const int Batch = 4 * NarrowTree.LeafSize;

    /// <summary>A rough box is measured on at most about this many lines.</summary>
    private const int RoughLines = 32;

    private readonly AlignedBuffer<double> _tiles;
    private readonly AlignedBuffer<short> _grades;
    private bool _isFinite = true;

    public PointTable(int count, int dimensions, Workspace memory)
        : base(count, dimensions, memory)
    {
        _tiles = new((int)(PartitionTree.TilesLength(count, dimensions) / (HoldsSingles ? 2 : 1)), memory);
        _grades = new((int)PartitionTree.TilesLength(count, 1), memory);
    }

    public override bool HoldsSingles => Keys<TKey>.AreSingles;

    private static int Width => KeyColumn<TKey>.Width;

    private Span<Vector512<TKey>> Lines => MemoryMarshal.Cast<double, Vector512<TKey>>(_tiles.Span);

    public override double this[int column, int point] => (uint)point < Count && (uint)column < Dimensions
        ? Keys<TKey>.ToDouble(KeysOf(column, 0)[point])
        : throw new ArgumentOutOfRangeException(nameof(point));

    [MethodImpl(AggressiveOptimization)]
    public override Vector512<double> ColumnOf(int first, int column)
    {
        Vector512<TKey> line = Keys<TKey>.Flip(Lines[(first / Width * Dimensions) + column]);
        return !Keys<TKey>.AreSingles ? line.AsDouble() : Packing.Widen(first % Width == 0 ? line.AsSingle().GetLower() : line.AsSingle().GetUpper());
    }

    public override void Read(PointSource source, Workers workers) => workers.ForRuns(Count, (start, end) => Read(source, start, end));

    [MethodImpl(AggressiveOptimization)]
    public override void Measure(int start, int end, Span<Side> sides)
    {
        if ((start | end) % Width == 0)
        {
            MeasureLines(start, (end - start) / Width, 1, sides);
            return;
        }

        for (int column = 0; column < sides.Length; column++)
        {
            KeyColumn<TKey> keys = KeysOf(column, 0);
            (TKey least, TKey greatest) = (TKey.MaxValue, TKey.MinValue);
            for (int point = start; point < end; point++)
            {
                (least, greatest) = (TKey.Min(least, keys[point]), TKey.Max(greatest, keys[point]));
            }

            sides[column] = new(Keys<TKey>.ToDouble(least), Keys<TKey>.ToDouble(greatest));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void MeasureRoughly(int start, int end, Span<Side> sides)
    {
        if (!_isFinite)
        {
            Measure(start, end, sides);
            return;
        }

        // An odd step does not fall in with a grid's rows.
        int lines = (end - start) / Width;
        MeasureLines(start, lines, (lines / RoughLines) | 1, sides);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Split(Cut cut, int column, Side side)
    {
        Grades grades = GradesOf(cut);
        (TKey least, TKey greatest) = (Keys<TKey>.From(side.Least), Keys<TKey>.From(side.Greatest));
        Exchange(cut, grades, grades.Divide(KeysOf(column, cut.Start), least, greatest, cut.Middle - cut.Start));
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Split(Cut cut, Surface surface)
    {
        int length = (int)PartitionTree.TilesLength(cut.End - cut.Start, 1);
        long[] keys = ArrayPool<long>.Shared.Rent(length);
        Span<double> levels = MemoryMarshal.Cast<long, double>(keys.AsSpan(0, length));
        surface.WriteLevels(this, cut.Start, levels);
        (long least, long greatest) = (long.MaxValue, long.MinValue);
        for (int i = 0; i < cut.End - cut.Start; i++)
        {
            keys[i] = SortKey.From(levels[i]);
            (least, greatest) = (Math.Min(least, keys[i]), Math.Max(greatest, keys[i]));
        }

        Grades grades = GradesOf(cut);
        Exchange(cut, grades, grades.Divide(new KeyColumn<long>(ref keys[0], 1), least, greatest, cut.Middle - cut.Start));
        ArrayPool<long>.Shared.Return(keys);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Reorder(int start, ReadOnlySpan<int> order, Span<double> scratch)
    {
        Span<TKey> moved = MemoryMarshal.Cast<double, TKey>(scratch)[..order.Length];
        Span<Vector512<TKey>> lines = MemoryMarshal.Cast<TKey, Vector512<TKey>>(moved);
        for (int column = 0; column < Dimensions; column++)
        {
            KeyColumn<TKey> keys = KeysOf(column, start);
            for (int line = 0; line < lines.Length; line++)
            {
                lines[line] = keys.Line(line);
            }

            for (int i = lines.Length * Width; i < moved.Length; i++)
            {
                moved[i] = keys[i];
            }

            for (int i = 0; i < order.Length; i++)
            {
                keys[i] = moved[order[i]];
            }
        }

        Span<int> positions = Positions.Span.Slice(start, order.Length);
        Span<int> earlier = MemoryMarshal.Cast<TKey, int>(moved);
        positions.CopyTo(earlier);
        for (int i = 0; i < positions.Length; i++)
        {
            positions[i] = earlier[order[i]];
        }
    }

    public override AlignedBuffer<double> Finish(Workers workers)
    {
        workers.ForRuns(Lines.Length, (start, end) => Restore(Lines[start..end]));
        return _tiles;
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Restore(Span<Vector512<TKey>> lines)
    {
        foreach (ref Vector512<TKey> line in lines)
        {
            line = Keys<TKey>.Flip(line);
        }
    }

    /// <summary>A column, from the start of a line on.</summary>
    [MethodImpl(AggressiveInlining)]
    private KeyColumn<TKey> KeysOf(int column, int start) =>
        new(ref Unsafe.Add(ref Unsafe.As<double, TKey>(ref _tiles.First), ((nint)start * Dimensions) + (column * Width)), Dimensions);

    [MethodImpl(AggressiveInlining)]
    private Grades GradesOf(Cut cut)
    {
        Debug.Assert((cut.Start | cut.Middle) % Grades.Width == 0 && (cut.End % Grades.Width == 0 || cut.End == Count), "No vector is shared.");
        return new(_grades.Span[cut.Start..], cut.End - cut.Start);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Read(PointSource source, int start, int end)
    {
        Span<Vector512<double>> batch = stackalloc Vector512<double>[Batch / Lanes.PerTile * Coordinates.Capacity];
        Span<int> positions = Positions.Span[start..end];
        for (int i = 0; i < positions.Length; i++)
        {
            positions[i] = start + i;
        }

        Vector512<double> zeroIfFinite = Vector512<double>.Zero;
        int dimensions = Dimensions;
        for (int first = start; first < end; first += Batch)
        {
            int count = Math.Min(Batch, end - first);
            Span<Vector512<double>> tiles = batch[..(int)(PartitionTree.TilesLength(count, dimensions) / Lanes.PerTile)];
            tiles[(count / Lanes.PerTile * dimensions)..].Clear();
            source(first, count, MemoryMarshal.Cast<Vector512<double>, double>(tiles));
            Span<Vector512<TKey>> lines = Lines[(first / Width * dimensions)..];
            for (int tile = 0, line = 0; tile < tiles.Length; tile += 2 * dimensions, line += HoldsSingles ? dimensions : 2 * dimensions)
            {
                for (int column = 0; column < dimensions; column++)
                {
                    (Vector512<double> lower, Vector512<double> upper) = (tiles[tile + column], tiles[tile + dimensions + column]);
                    zeroIfFinite |= (lower - lower) | (upper - upper);
                    if (Keys<TKey>.AreSingles)
                    {
                        lines[line + column] = Keys<TKey>.From(Packing.Narrow(lower, upper).As<byte, TKey>());
                    }
                    else
                    {
                        lines[line + column] = Keys<TKey>.From(lower.As<double, TKey>());
                        lines[line + dimensions + column] = Keys<TKey>.From(upper.As<double, TKey>());
                    }
                }
            }
        }

        if (zeroIfFinite != Vector512<double>.Zero)
        {
            _isFinite = false;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void MeasureLines(int start, int lines, int step, Span<Side> sides)
    {
        for (int column = 0; column < sides.Length; column++)
        {
            KeyColumn<TKey> keys = KeysOf(column, start);
            (Vector512<TKey> lows, Vector512<TKey> highs) = (keys.Line(lines - 1), keys.Line(lines - 1));
            for (int line = 0; line < lines - 1; line += step)
            {
                (lows, highs) = (Vector512.Min(lows, keys.Line(line)), Vector512.Max(highs, keys.Line(line)));
            }

            (TKey least, TKey greatest) = Keys<TKey>.Extremes(lows, highs);
            sides[column] = new(Keys<TKey>.ToDouble(least), Keys<TKey>.ToDouble(greatest));
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void Exchange(Cut cut, Grades grades, short grade) =>
        new Exchange<TKey>(ref KeysOf(0, cut.Start)[0], ref Unsafe.Add(ref Positions.First, cut.Start), Dimensions).Run(grades, grade, cut.Middle - cut.Start);
}
