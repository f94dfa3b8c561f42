using System.Diagnostics;

namespace TypedRanges.Benchmarks;

internal static class Child
{
    /// <summary>Runs a program, perhaps with an environment variable set to zero, and gives its output.</summary>
    public static string Run(string program, string[] arguments, string? turnedOff = null)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true };
        if (turnedOff is not null)
        {
            start.Environment[turnedOff] = "0";
        }

        using Process process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{program} failed: {output}");
    }
}
