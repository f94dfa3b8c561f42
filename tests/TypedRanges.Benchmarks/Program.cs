using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TypedRanges.Benchmarks;

Dictionary<string, Action<string?>> suites = new()
{
    ["balls"] = BallCounts.Run,
    ["builds"] = Builds.Run,
};

int flag = Array.IndexOf(args, "--data");
string? dataFolder = flag >= 0 && flag + 1 < args.Length ? args[flag + 1] : null;
string[] chosen = dataFolder is null ? args : [.. args[..flag], .. args[(flag + 2)..]];
if (!chosen.All(suites.ContainsKey) || (dataFolder is not null && !Directory.Exists(dataFolder)))
{
    Console.Error.WriteLine($"Usage: [{string.Join("] [", suites.Keys)}] [--data FOLDER]. With no suite named, all run. The folder holds the real point sets.");
    return 2;
}

int bits = Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;
Console.WriteLine($"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.RuntimeIdentifier}, {Environment.ProcessorCount} cores, {bits}-bit vectors");
foreach (string suite in chosen.Length == 0 ? [.. suites.Keys] : chosen)
{
    suites[suite](dataFolder);
}

return 0;
