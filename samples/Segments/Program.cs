// Cleans a point cloud of stray points, and splits the rest into objects: with an index, and then with plain loops.
using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using Segments;
using TypedRanges;

const int Neighbours = 10;
const float Gap = 0.04f;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
Vector3[] cloud = Scene.MadeUp(new Random(1));
Console.WriteLine($"{cloud.Length:N0} points");

// The first run compiles the code, so the second is the one to time.
WithIndex();
int[] fast = Time("With an index, its builds included", WithIndex);
int[] slow = Time("With plain loops", WithLoops);
return fast.SequenceEqual(slow) ? 0 : 1;

int[] WithIndex()
{
    NeighborTable near = cloud.ToPointIndex(p => p).NearestToEach(Neighbours);
    Vector3[] kept = WithoutOutliers([.. cloud.Select((_, i) => Mean(near.Distances(i)))]);
    return kept.ToPointIndex(p => p).Pairs((a, b) => Vector3.Distance(a, b) <= Gap).Components();
}

int[] WithLoops()
{
    Vector3[] kept = WithoutOutliers([.. cloud.Select((_, i) => Mean(Loops.Nearest(cloud, i, Neighbours)))]);
    return Loops.Components(kept, Gap);
}

// An outlier is farther from its neighbours than the mean by more than one standard deviation.
Vector3[] WithoutOutliers(double[] distances)
{
    double mean = distances.Average();
    double deviation = Math.Sqrt(distances.Average(distance => (distance - mean) * (distance - mean)));
    return [.. cloud.Where((_, i) => distances[i] <= mean + deviation)];
}

static double Mean(ReadOnlySpan<double> distances)
{
    double sum = 0;
    foreach (double distance in distances)
    {
        sum += distance;
    }

    return sum / distances.Length;
}

int[] Time(string name, Func<int[]> segment)
{
    long start = Stopwatch.GetTimestamp();
    int[] labels = segment();
    double milliseconds = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    int[] sizes = [.. labels.CountBy(label => label).Select(group => group.Value).Where(size => size >= 100).OrderDescending()];
    Console.WriteLine($"{name}: {cloud.Length - labels.Length} outliers, and objects of {string.Join(", ", sizes)} points, in {milliseconds:F0} ms");
    return labels;
}
