namespace TypedRanges.Search;

/// <summary>The nearest items, in the order of their squared distances as those were computed.</summary>
/// <param name="Items">The items.</param>
/// <param name="Tiny">How many of the first have squares that may have underflowed.</param>
/// <param name="Finite">How many have squares that did not overflow.</param>
internal readonly record struct Nearby<T>(T[] Items, int Tiny, int Finite);

/// <summary>
/// Finds the nearest items at any distance that a double can hold. Where squares overflow or underflow, it finds those items
/// again with the distances scaled by a power of two, which changes no digit.
/// </summary>
internal static class NearestSearch
{
    /// <summary>In a sum above this, a square that underflowed is too small to change a digit.</summary>
    public const double LeastSafeSquare = 1e-280;

    /// <summary>A coordinate above this differs from any other by more than the root of that.</summary>
    private const double LeastSafeCoordinate = 1e-120;

    private const int MaxStackNeighbours = 64;

    /// <summary>It brings every distance whose square is unsafe to one whose square is safe.</summary>
    private static readonly double Zoom = Math.ScaleB(1, 620);

    /// <param name="state">The index.</param>
    /// <param name="range">Null if every point counts.</param>
    /// <param name="target">The point to be near.</param>
    /// <param name="k">How many to find: at least one.</param>
    /// <param name="maxDistance">The greatest distance that counts.</param>
    [MethodImpl(AggressiveOptimization)]
    public static T[] Find<T>(IndexState<T> state, IRange<T>? range, ReadOnlySpan<double> target, int k, double maxDistance)
    {
        if (maxDistance * maxDistance < LeastSafeSquare)
        {
            return Find(state, range, target, k, maxDistance, Zoom).Items;
        }

        (T[] items, int tiny, int finite) = Find(state, range, target, k, maxDistance, scale: 1);
        if (tiny >= Math.Min(k, 2) && MayUnderflow(target))
        {
            Find(state, range, target, tiny, maxDistance, Zoom).Items.CopyTo(items, 0);
        }

        return finite == items.Length ? items : [.. items[..finite], .. Find(state, range, target, k, maxDistance, 1 / Zoom).Items.Skip(finite)];
    }

    private static bool MayUnderflow(ReadOnlySpan<double> target)
    {
        bool isSmall = false;
        foreach (double coordinate in target)
        {
            isSmall |= Math.Abs(coordinate) < LeastSafeCoordinate;
        }

        return isSmall;
    }

    [MethodImpl(AggressiveOptimization)]
    private static Nearby<T> Find<T>(IndexState<T> state, IRange<T>? range, ReadOnlySpan<double> target, int k, double maxDistance, double scale)
    {
        double reach = SquaredReach(maxDistance * scale);
        if (FewNeighbours.CanHold(k))
        {
            return Find(state, range, target, scale, new FewNeighbours(k, reach));
        }

        Span<(double, int)> heap = k <= MaxStackNeighbours ? stackalloc (double, int)[MaxStackNeighbours] : new (double, int)[k];
        return Find(state, range, target, scale, new Neighbours(heap[..k], reach));
    }

    [MethodImpl(AggressiveOptimization)]
    private static Nearby<T> Find<T, TFound>(IndexState<T> state, IRange<T>? range, ReadOnlySpan<double> target, double scale, TFound found)
        where TFound : struct, INeighbours, allows ref struct => state.Width switch
        {
            VectorWidth.Bits512 => NearestFirst<T, TFound, Lanes512>.Find(state, range, target, scale, found),
            VectorWidth.Bits256 => NearestFirst<T, TFound, Lanes256>.Find(state, range, target, scale, found),
            _ => NearestFirst<T, TFound, Lanes128>.Find(state, range, target, scale, found),
        };

    /// <summary>The greatest squared distance whose root, as computed, is within a distance; or infinity, if its square overflows.</summary>
    private static double SquaredReach(double distance)
    {
        double reach = distance * distance;
        while (double.IsFinite(reach) && Math.Sqrt(reach) > distance)
        {
            reach = Math.BitDecrement(reach);
        }

        while (reach < double.MaxValue && Math.Sqrt(Math.BitIncrement(reach)) <= distance)
        {
            reach = Math.BitIncrement(reach);
        }

        return reach;
    }
}
