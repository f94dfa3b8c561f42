using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TypedRanges.Kernels;

/// <summary>
/// The other side of a list of trials in a join: one box, or up to 32 points of which each trial names one. Each is spread over a
/// whole tile, so a routine reads it as it reads the trials' own side, in every kind of value.
/// </summary>
/// <param name="dimensions">Its coordinates.</param>
/// <param name="isLeft">Whether it is the routine's first item.</param>
internal sealed class Partner(int dimensions, bool isLeft)
{
    private readonly int _tileSize = dimensions * Lanes.PerTile;
    private readonly double[] _points = new double[Trial.Capacity * dimensions];

    // Each has a line more to align it, and one for the widest vectors to read past the end.
    private readonly double[] _singles = new double[((Trial.Capacity * dimensions) + 2) * Lanes.PerTile];
    private readonly double[] _doubles = new double[((Trial.Capacity * dimensions) + 2) * Lanes.PerTile];
    private int _singlesStart = -1;
    private int _doublesStart = -1;
    private bool _isBox;

    public bool IsLeft => isLeft;

    /// <summary>A box around all that it will hold until the margins are measured again, as an <see cref="CompilerServices.Extent"/>.</summary>
    public double[] Extent { get; } = new double[dimensions * Lanes.PerTile];

    /// <summary>The point that each trial of the next list is about. It must be as long as that list, even for a box.</summary>
    public byte[] Owners { get; set; } = [0];

    /// <summary>Takes a cell's box from the two tiles of its node.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void HoldBox(ReadOnlySpan<double> boxes, int cell)
    {
        for (int column = 0; column < 2 * dimensions; column++)
        {
            _points[column] = boxes[(column * Lanes.PerTile) + cell];
        }

        (_isBox, _singlesStart, _doublesStart) = (true, -1, -1);
    }

    /// <summary>Gives the four tiles of the points that it is to hold, for the caller to fill.</summary>
    public Span<double> HoldPoints()
    {
        (_isBox, _singlesStart, _doublesStart) = (false, -1, -1);
        return _points;
    }

    /// <summary>Its side of a pass. Point i is in tile i.</summary>
    /// <param name="own">The trials' side. If that is one tile, the pass measures margins.</param>
    [MethodImpl(AggressiveInlining)]
    public Sheet SheetFor<TValue>(scoped in Sheet own)
        where TValue : struct, IArithmetic<TValue> =>
        own.Stride == 0 ? own.Beside(ref Extent[0], stride: 0, gap: 0)
        : TValue.LaneBytes == sizeof(float) ? own.Beside(ref _singles[_singlesStart < 0 ? SpreadSingles() : _singlesStart], _isBox ? 0 : _tileSize, Lanes.PerTile / 2)
        : own.Beside(ref _doubles[_doublesStart < 0 ? SpreadDoubles() : _doublesStart], _isBox ? 0 : _tileSize, _isBox ? _tileSize : 0);

    /// <summary>The owners of a list's trials.</summary>
    [MethodImpl(AggressiveInlining)]
    public ReadOnlySpan<byte> OwnersOf(scoped in Sheet own, int count) => Owners.AsSpan(own.FirstTrial, count);

    /// <summary>A line of floats holds eight least bounds and then eight greatest. For a point they are the same.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private int SpreadSingles()
    {
        int start = _singlesStart = CacheLine.PaddingBefore(ref _singles[0]) / sizeof(double);
        Span<Vector256<float>> halves = MemoryMarshal.Cast<double, Vector256<float>>(_singles.AsSpan(start));
        for (int point = 0, line = 0; point < (_isBox ? 1 : Trial.Capacity); point++)
        {
            for (int column = 0; column < dimensions; column++, line++)
            {
                halves[2 * line] = Vector256.Create((float)(_isBox ? _points[column] : CoordinateOf(point, column)));
                halves[(2 * line) + 1] = _isBox ? Vector256.Create((float)_points[dimensions + column]) : halves[2 * line];
            }
        }

        return start;
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private int SpreadDoubles()
    {
        int start = _doublesStart = CacheLine.PaddingBefore(ref _doubles[0]) / sizeof(double);
        Span<Vector512<double>> lines = MemoryMarshal.Cast<double, Vector512<double>>(_doubles.AsSpan(start));
        for (int point = 0, line = 0; point < (_isBox ? 2 : Trial.Capacity); point++)
        {
            for (int column = 0; column < dimensions; column++, line++)
            {
                lines[line] = Vector512.Create(_isBox ? _points[line] : CoordinateOf(point, column));
            }
        }

        return start;
    }

    [MethodImpl(AggressiveInlining)]
    private double CoordinateOf(int point, int column) => _points[((point & -Lanes.PerTile) * dimensions) + (column * Lanes.PerTile) + (point & 7)];
}
