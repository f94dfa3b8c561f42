using System.Globalization;

namespace TypedRanges.Benchmarks;

/// <summary>A new process on the uniform points: under the JIT at each vector width, and under Native AOT.</summary>
internal static class Startup
{
    public static void Run()
    {
        string project = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "..", "..", "..", "Startup"));
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("typedranges-");
        string Publish(string name, params string[] options)
        {
            string output = Path.Combine(scratch.FullName, name);
            Child.Run("dotnet", ["publish", project, "--output", output, "--artifacts-path", Path.Combine(scratch.FullName, "artifacts"), "--disable-build-servers", .. options]);
            return Path.Combine(output, "Startup");
        }

        string jit = Publish("jit");
        (string Name, string Program, string? Switch)[] setups =
        [
            ("JIT", jit, null),
            ("JIT, without AVX-512", jit, "DOTNET_EnableAVX512"),
            ("Native AOT, default", Publish("aot", "-p:Aot=true"), null),
            ("Native AOT, `IlcInstructionSet=x86-64-v3`", Publish("v3", "-p:Aot=true", "-p:IlcInstructionSet=x86-64-v3"), null),
            ("Native AOT, `IlcInstructionSet=native`", Publish("native", "-p:Aot=true", "-p:IlcInstructionSet=native"), null),
        ];

        Table.Start(
            "New processes", "Runtime", "First build", "First count", "Declared, 10 hits", "1,000", "20,000", "Formula, 10 hits", "1,000", "20,000");
        double? answers = null;
        foreach ((string name, string program, string? turnedOff) in setups)
        {
            double[] figures = [.. Child.Run(program, [], turnedOff).Split(' ').Select(figure => double.Parse(figure, CultureInfo.InvariantCulture))];
            Table.Row([name, .. (answers ??= figures[^1]) == figures[^1] ? figures[..^1].Select(Table.Time) : throw new InvalidOperationException($"{name} gives other answers.")]);
        }

        scratch.Delete(recursive: true);
    }
}
