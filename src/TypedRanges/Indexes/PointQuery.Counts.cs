using System.Diagnostics.CodeAnalysis;
using TypedRanges.Building;
using TypedRanges.Search;
using TypedRanges.Shapes;

namespace TypedRanges;

/// <summary>Certain bounds on a count.</summary>
/// <param name="Lower">The count is at least this.</param>
/// <param name="Upper">The count is at most this.</param>
public readonly record struct CountBounds(int Lower, int Upper);

public partial class PointQuery<T>
{
    /// <summary>Counts the items inside each of many ranges, on all the cores.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled. It is checked between ranges.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "No argument fits both overloads.")]
    public int[] CountEach<TRange>(IReadOnlyList<TRange> ranges, CancellationToken cancellationToken = default)
        where TRange : IRange<T> => InParallel(ranges, range => range, cancellationToken);

    /// <inheritdoc cref="CountEach{TRange}"/>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "No argument fits both overloads.")]
    public int[] CountEach(IReadOnlyList<Shape> ranges, CancellationToken cancellationToken = default) =>
        InParallel(ranges, shape => new ShapeRange<T>(shape), cancellationToken);

    /// <summary>Bounds the number of items, and stops as soon as the bounds are within either error of each other.</summary>
    /// <param name="relativeError">The gap that is allowed, as a share of the lower bound.</param>
    /// <param name="absoluteError">The gap that is allowed, in items.</param>
    public CountBounds CountWithin(double relativeError, int absoluteError = 0)
    {
        if (!double.IsFinite(relativeError) || relativeError < 0)
        {
            throw new ArgumentOutOfRangeException(nameof(relativeError), relativeError, "Give a finite share from zero up, such as 0.05 for 5%.");
        }

        ArgumentOutOfRangeException.ThrowIfNegative(absoluteError);
        using Reading<T> reading = Read();
        (int inside, int inDoubt) = LevelOrder.Count(reading.State, Condition, relativeError, absoluteError);
        return new(inside, inside + inDoubt);
    }

    private int[] InParallel<TGiven, TRange>(IReadOnlyList<TGiven> ranges, Func<TGiven, TRange> toRange, CancellationToken cancellationToken)
        where TRange : IRange<T>
    {
        ArgumentNullException.ThrowIfNull(ranges);
        using Reading<T> reading = Read();
        int[] counts = new int[ranges.Count];
        int threads = Math.Clamp(counts.Length, 1, Environment.ProcessorCount);
        void CountRun(int start, int end)
        {
            for (int i = start; i < end; i++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                counts[i] = Collect(reading.State, toRange(ranges[i]), default(CountSink)).Count;
            }
        }

        cancellationToken.ThrowIfCancellationRequested();
        new Workers(threads, cancellation: cancellationToken).ForRuns(counts.Length, CountRun, grain: 1 + (counts.Length / (64 * threads)));
        return counts;
    }
}
