using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using TypedRanges.Search;

namespace TypedRanges;

public partial class PointQuery<T>
{
    private const int MaxStackNeighbours = 64;

    /// <summary>Finds the items nearest to a point, nearest first. For the nearest within a range, call it after <c>Where</c>.</summary>
    /// <param name="point">Finite coordinates, in the order of the index's selectors.</param>
    /// <param name="k">How many to find. There may be fewer.</param>
    /// <param name="maxDistance">The greatest distance that counts.</param>
    /// <remarks>
    /// Items are ranked by their squared Euclidean distance, summed in doubles. Those that tie come in an unspecified
    /// order, and those with a NaN coordinate are never found.
    /// </remarks>
    [MethodImpl(AggressiveOptimization)]
    public IReadOnlyList<T> Nearest(ReadOnlySpan<double> point, int k, double maxDistance = double.PositiveInfinity)
    {
        IndexState<T> state = State;
        Argument.RequirePoint(point, state.Dimensions);
        Argument.RequireLength(maxDistance);
        ArgumentOutOfRangeException.ThrowIfNegative(k);
        k = Math.Min(k, state.Count);
        if (k == 0)
        {
            return [];
        }

        if (FewNeighbours.CanHold(k))
        {
            return Nearest(state, point, new FewNeighbours(k, SquaredReach(maxDistance * state.Scale)));
        }

        Span<(double, int)> heap = k <= MaxStackNeighbours ? stackalloc (double, int)[MaxStackNeighbours] : new (double, int)[k];
        return Nearest(state, point, new Neighbours(heap[..k], SquaredReach(maxDistance * state.Scale)));
    }

    /// <inheritdoc cref="Nearest(ReadOnlySpan{double}, int, double)"/>
    [OverloadResolutionPriority(-1)]
    [SuppressMessage("ApiDesign", "RS0026", Justification = "No argument fits two overloads.")]
    public IReadOnlyList<T> Nearest(Vector2 point, int k, double maxDistance = double.PositiveInfinity) =>
        Nearest([point.X, point.Y], k, maxDistance);

    /// <inheritdoc cref="Nearest(ReadOnlySpan{double}, int, double)"/>
    [OverloadResolutionPriority(-1)]
    [SuppressMessage("ApiDesign", "RS0026", Justification = "No argument fits two overloads.")]
    public IReadOnlyList<T> Nearest(Vector3 point, int k, double maxDistance = double.PositiveInfinity) =>
        Nearest([point.X, point.Y, point.Z], k, maxDistance);

    [MethodImpl(AggressiveOptimization)]
    private T[] Nearest<TFound>(IndexState<T> state, ReadOnlySpan<double> point, TFound found)
        where TFound : struct, INeighbours, allows ref struct
    {
        IRange<T>? range = _condition is null ? null : Condition;
        return state.Width switch
        {
            VectorWidth.Bits512 => NearestFirst<T, TFound, Lanes512>.Find(state, range, point, found),
            VectorWidth.Bits256 => NearestFirst<T, TFound, Lanes256>.Find(state, range, point, found),
            _ => NearestFirst<T, TFound, Lanes128>.Find(state, range, point, found),
        };
    }

    /// <summary>The greatest squared distance whose root, as computed, is within a distance.</summary>
    private static double SquaredReach(double distance)
    {
        double reach = distance * distance;
        while (Math.Sqrt(reach) > distance)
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
