using System.Diagnostics;
using System.Numerics;
using System.Runtime.InteropServices;

namespace TypedRanges.Tests;

/// <summary>The width of <see cref="Vector{T}"/> is fixed for a process, so the tests of estimates run again in one with 128 bits.</summary>
public class NarrowVectorTests
{
    private const string Marker = "TYPEDRANGES_NARROW";

    [Fact]
    public async Task Every_spelling_and_estimate_agrees_with_the_scan_with_128_bit_vectors()
    {
        if (Environment.GetEnvironmentVariable(Marker) is not null)
        {
            Assert.Equal(16, Vector<byte>.Count);
            return;
        }

        Assert.SkipWhen(Vector<byte>.Count == 16, "All the tests have run with them.");
        string program = Path.Combine(AppContext.BaseDirectory, "TypedRanges.Tests" + (RuntimeInformation.IsOSPlatform(OSPlatform.Windows) ? ".exe" : ""));
        Type[] classes = [typeof(NarrowVectorTests), typeof(SpellingTests), typeof(HotProgramTests), typeof(EstimateTests), typeof(ShapeTests)];
        var start = new ProcessStartInfo(program, classes.SelectMany(type => new[] { "-class", type.FullName! })) { RedirectStandardOutput = true };
        start.Environment[Marker] = "1";
        start.Environment["DOTNET_EnableAVX"] = "0";

        using Process child = Process.Start(start)!;
        string output = await child.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken);
        await child.WaitForExitAsync(TestContext.Current.CancellationToken);

        Assert.True(child.ExitCode == 0 && output.Contains("Failed: 0", StringComparison.Ordinal) && !output.Contains("Total: 0", StringComparison.Ordinal), output);
    }
}
