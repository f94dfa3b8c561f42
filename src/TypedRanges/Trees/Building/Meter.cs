namespace TypedRanges.Building;

/// <summary>Turns the number of points that are in their leaves into a share of the whole build, and reports each hundredth once.</summary>
internal sealed class Meter(IProgress<double> progress, int count)
{
    /// <summary>What follows the partitioning takes about the rest.</summary>
    private const int PartitioningPercent = 85;

    private readonly Lock _gate = new();
    private long _placed;
    private int _reported;

    public void Place(int points) => Report((int)(Interlocked.Add(ref _placed, points) * PartitioningPercent / Math.Max(count, 1)));

    public void Report(int percent)
    {
        lock (_gate)
        {
            if (percent > _reported)
            {
                progress.Report((_reported = percent) / 100.0);
            }
        }
    }
}
