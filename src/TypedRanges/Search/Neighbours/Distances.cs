using System.Numerics;
using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Scores points by their squared distances from a target.</summary>
/// <remarks>
/// A square is summed in the order of the coordinates, for points and for boxes alike. Rounding is monotone, so a box's is at most
/// that of any point in it.
/// </remarks>
/// <param name="target">The point to be near.</param>
/// <param name="scale">A power of two, by which distances are multiplied before they are squared.</param>
internal ref struct Distances<T>(ReadOnlySpan<double> target, double scale) : IScore<T>
{
    private readonly ReadOnlySpan<double> _target = target;
    private TreeView _tree;
    private bool _areSingles;

    private static int Width => Vector<double>.Count;

    [MethodImpl(AggressiveInlining)]
    public void Enter(Part<T> part)
    {
        _tree = new(part.Tree);
        _areSingles = part.Tree.HasOnlySingles;
    }

    [MethodImpl(AggressiveInlining)]
    public readonly uint Bound(int node, uint cells, ref double bounds)
    {
        nuint tileSize = (nuint)_target.Length * Lanes.PerTile;
        for (int lane = 0; lane < Lanes.PerTile; lane += 2 * Width)
        {
            ref double least = ref Unsafe.Add(ref _tree.BoxesOf(node), lane);
            (Vector<double> first, Vector<double> second) = (default, default);
            foreach (double coordinate in _target)
            {
                first += GapSquared(ref least, tileSize, new(coordinate));
                second += Width < Lanes.PerTile ? GapSquared(ref Unsafe.Add(ref least, Width), tileSize, new(coordinate)) : default;
                least = ref Unsafe.Add(ref least, Lanes.PerTile);
            }

            first.StoreUnsafe(ref bounds, (nuint)lane);
            if (Width < Lanes.PerTile)
            {
                second.StoreUnsafe(ref bounds, (nuint)(lane + Width));
            }
        }

        return cells;
    }

    [MethodImpl(AggressiveInlining)]
    public readonly uint Score(int first, uint points, int reach, ref double values)
    {
        nuint tileSize = (nuint)_target.Length * Lanes.PerTile;
        var factor = new Vector<double>(scale);
        for (int lane = 0; lane < Trial.Capacity; lane += 4 * Width)
        {
            ref double column = ref _tree.TileOf(first + lane);
            column = ref Unsafe.Add(ref column, _areSingles ? (lane & 15) / 2 : 0);
            (Vector<double> a, Vector<double> b, Vector<double> c, Vector<double> d) = (default, default, default, default);
            foreach (double coordinate in _target)
            {
                var from = new Vector<double>(coordinate);
                Vector<double> p, q, r, s;
                if (_areSingles)
                {
                    Vector.Widen(Load(ref column, tileSize, 0).As<double, float>(), out p, out q);
                    Vector.Widen(Load(ref column, tileSize, 1).As<double, float>(), out r, out s);
                }
                else
                {
                    (p, q, r, s) = (Load(ref column, tileSize, 0), Load(ref column, tileSize, 1), Load(ref column, tileSize, 2), Load(ref column, tileSize, 3));
                }

                (p, q, r, s) = ((from - p) * factor, (from - q) * factor, (from - r) * factor, (from - s) * factor);
                (a, b, c, d) = (a + (p * p), b + (q * q), c + (r * r), d + (s * s));
                column = ref Unsafe.Add(ref column, Lanes.PerTile);
            }

            a.StoreUnsafe(ref values, (nuint)lane);
            b.StoreUnsafe(ref values, (nuint)(lane + Width));
            c.StoreUnsafe(ref values, (nuint)(lane + (2 * Width)));
            d.StoreUnsafe(ref values, (nuint)(lane + (3 * Width)));
        }

        return points;
    }

    /// <summary>One of the vectors of a column, which goes on from tile to tile.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector<double> Load(ref double column, nuint tileSize, int vector) =>
        Vector.LoadUnsafe(ref column, ((nuint)(vector * Width / Lanes.PerTile) * tileSize) + (nuint)(vector * Width % Lanes.PerTile));

    /// <summary>A bound that is NaN says nothing, so its gap counts as zero.</summary>
    [MethodImpl(AggressiveInlining)]
    private readonly Vector<double> GapSquared(ref double least, nuint tileSize, Vector<double> from)
    {
        (Vector<double> below, Vector<double> above) = (Vector.LoadUnsafe(ref least) - from, from - Vector.LoadUnsafe(ref least, tileSize));
        Vector<double> gap = (below & Vector.GreaterThan<double>(below, default)) | (above & Vector.GreaterThan<double>(above, default));
        gap *= scale;
        return gap * gap;
    }
}
