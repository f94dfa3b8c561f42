using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using TypedRanges.Search;

namespace TypedRanges;

public partial class PointQuery<T>
{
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
        using Reading<T> reading = Read();
        IndexState<T> state = reading.State;
        Argument.RequirePoint(point, state.Dimensions);
        Argument.RequireLength(maxDistance);
        ArgumentOutOfRangeException.ThrowIfNegative(k);
        k = Math.Min(k, state.Count);
        return k == 0 ? [] : NearestSearch.Find(state, _condition is null ? null : Condition, point, k, maxDistance);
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
}
