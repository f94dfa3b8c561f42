using System.Globalization;
using System.Runtime.InteropServices;

namespace TypedRanges.Benchmarks;

/// <summary>SciPy's <c>count_neighbors</c>, at its best settings, in a process of its own. Its build is not timed.</summary>
internal static class SciPy
{
    /// <summary>Debian's own Python is the one that has python3-scipy.</summary>
    private const string Python = "/usr/bin/python3";

    /// <summary>Gives its time, having checked that it finds as many pairs within each radius.</summary>
    public static double CountPairs(PointSet set, double[] radii, IEnumerable<long> expected)
    {
        string path = Path.GetTempFileName();
        File.WriteAllBytes(path, MemoryMarshal.AsBytes(set.Interleaved.AsSpan()));
        string script = Path.Combine(AppContext.BaseDirectory, "Peers", "pairs.py");
        string[] output = Child.Run(Python, [script, path, $"{set.Dimensions}", .. radii.Select(radius => $"{radius:R}")]).Trim().Split(' ');
        File.Delete(path);
        return output.Skip(1).SequenceEqual(expected.Select(count => $"{count}"))
            ? double.Parse(output[0], CultureInfo.InvariantCulture)
            : throw new InvalidOperationException($"SciPy disagrees on the pairs of {set.Label}.");
    }
}
