namespace TypedRanges.CompilerServices;

/// <summary>A node's cells in the coordinates of its frame, and the crossing test on them.</summary>
internal struct CellGeometry
{
    private readonly QuadraticStore _store;
    private readonly int _polynomialCount;
    private Tiles _middles;
    private Tiles _reaches;
    private Tiles _enclosures;

    /// <param name="store">The range, expanded in the frame.</param>
    /// <param name="frame">The node's frame.</param>
    /// <param name="enclosures">For each polynomial of the frame, a tile of least values and a tile of greatest.</param>
    [MethodImpl(AggressiveInlining)]
    public CellGeometry(QuadraticStore store, LocalFrame frame, ReadOnlySpan<double> enclosures)
    {
        Unsafe.SkipInit(out this);
        _store = store;
        _polynomialCount = frame.PolynomialCount;
        enclosures[..(2 * Lanes.PerTile * _polynomialCount)].CopyTo(_enclosures);
    }

    /// <summary>The first of the cells that <see cref="Bound"/> reads.</summary>
    public int Lane { get; set; }

    /// <summary>Sets each box's middle and half-widths, from a tile of least and a tile of greatest coordinates.</summary>
    [MethodImpl(AggressiveInlining)]
    public void SetBoxes<TLanes>(LocalFrame frame, ReadOnlySpan<double> boxes)
        where TLanes : struct, ILanes<TLanes>
    {
        TLanes factor = 0.5 / frame.Scale;
        int tileSize = frame.Dimensions * Lanes.PerTile;
        for (int at = 0; at < tileSize; at += TLanes.Count)
        {
            TLanes centre = frame.Centre[at / Lanes.PerTile];
            TLanes low = TLanes.Load(in boxes[at]) - centre;
            TLanes high = TLanes.Load(in boxes[tileSize + at]) - centre;
            TLanes.Store((high + low) * factor, ref _middles[at]);
            TLanes.Store((high - low) * factor, ref _reaches[at]);
        }
    }

    /// <summary>
    /// Bounds Σ weight·g by the cells' intervals for each g, and the residue r by its centred form on their boxes:
    /// r(m + h) is within Σ |∂r/∂u[i] at m|·|h[i]| + Σ |r[i, j]|·|h[i]|·|h[j]| of r(m).
    /// </summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public readonly void Bound<TLanes>(int part, Span<double> least, Span<double> greatest)
        where TLanes : struct, ILanes<TLanes>
    {
        int dimensions = _store.Dimensions;
        ReadOnlySpan<double> residue = _store.CoefficientsAt(part);
        Tiles slopes;
        Unsafe.SkipInit(out slopes);
        for (int i = 0; i < dimensions; i++)
        {
            TLanes.Store(0.0, ref slopes[i * Lanes.PerTile]);
        }

        TLanes value = residue[0];
        TLanes spread = _store.ErrorAt(part);
        for (int i = 0, term = dimensions + 1; i < dimensions; i++)
        {
            TLanes middle = Read<TLanes>(in _middles, i);
            TLanes row = residue[1 + i];
            TLanes curvature = 0.0;
            for (int j = i; j < dimensions; j++, term++)
            {
                TLanes coefficient = residue[term];
                row += coefficient * Read<TLanes>(in _middles, j);
                curvature += coefficient.Abs() * Read<TLanes>(in _reaches, j);
                TLanes.Store(TLanes.Load(in slopes[j * Lanes.PerTile]) + (coefficient * middle), ref slopes[j * Lanes.PerTile]);
            }

            value += row * middle;
            spread += ((row + TLanes.Load(in slopes[i * Lanes.PerTile])).Abs() + curvature) * Read<TLanes>(in _reaches, i);
        }

        (TLanes low, TLanes high) = (value - spread, value + spread);
        for (int index = 0; index < _polynomialCount; index++)
        {
            TLanes weight = _store.WeightsAt(part)[index];
            TLanes first = weight * Read<TLanes>(in _enclosures, 2 * index);
            TLanes second = weight * Read<TLanes>(in _enclosures, (2 * index) + 1);
            low += TLanes.Lesser(first, second);
            high += TLanes.Greater(first, second);
        }

        TLanes.Store(low, ref least[Lane]);
        TLanes.Store(high, ref greatest[Lane]);
    }

    [MethodImpl(AggressiveInlining)]
    private readonly TLanes Read<TLanes>(in Tiles tiles, int row)
        where TLanes : struct, ILanes<TLanes> => TLanes.Load(in tiles[(row * Lanes.PerTile) + Lane]);

    [InlineArray(8 * Lanes.PerTile)]
    private struct Tiles
    {
        private double _first;
    }
}
