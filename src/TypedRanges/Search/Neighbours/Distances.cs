using System.Numerics;
using System.Runtime.Intrinsics;
using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>How far apart two intervals are.</summary>
internal static class Gaps
{
    /// <summary>In the square of a distance above this, a term that underflowed is too small to change a digit.</summary>
    public const double LeastSafe = 1e-140;

    /// <summary>2⁶²⁰, which brings every distance whose square is unsafe to one whose square is safe.</summary>
    public const double Zoom = 4.351082437154956E+186;

    /// <summary>Takes how far each starts past the other's end. One that is NaN says nothing.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<double> Of(Vector256<double> first, Vector256<double> second) => Lanes256.Greater(first, Lanes256.Greater(second, default));
}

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

    public static bool AreSquares => true;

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
        nuint gap = (nuint)_target.Length * Lanes.PerTile;
        ref double least = ref _tree.BoxesOf(node);
        (Vector256<double> lower, Vector256<double> upper, Vector256<double> factor) = (default, default, Vector256.Create(scale));
        foreach (double coordinate in _target)
        {
            var from = Vector256.Create(coordinate);
            Vector256<double> a = Gaps.Of(Vector256.LoadUnsafe(ref least) - from, from - Vector256.LoadUnsafe(ref least, gap)) * factor;
            Vector256<double> b = Gaps.Of(Vector256.LoadUnsafe(ref least, 4) - from, from - Vector256.LoadUnsafe(ref least, gap + 4)) * factor;

            // A least bound is NaN only if all the cell's points are. Its square is then NaN too, which is beyond every reach.
            (a, b) = (a | Vector256.IsNaN(Vector256.LoadUnsafe(ref least)), b | Vector256.IsNaN(Vector256.LoadUnsafe(ref least, 4)));
            (lower, upper) = (lower + (a * a), upper + (b * b));
            least = ref Unsafe.Add(ref least, Lanes.PerTile);
        }

        lower.StoreUnsafe(ref bounds);
        upper.StoreUnsafe(ref bounds, 4);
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
}
