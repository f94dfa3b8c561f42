using System.IO.Compression;
using System.Text.RegularExpressions;

namespace TypedRanges.Tests;

public partial class PackageTests(PackedLibrary library) : IClassFixture<PackedLibrary>
{
    [Fact]
    public void One_package_carries_the_library_and_the_generator()
    {
        using ZipArchive package = ZipFile.OpenRead(Assert.Single(Directory.GetFiles(library.Feed)));

        Assert.Equal(
            ["analyzers/dotnet/cs/TypedRanges.Generators.dll", "lib/net10.0/TypedRanges.dll"],
            package.Entries.Select(entry => entry.FullName).Where(name => name.EndsWith(".dll", StringComparison.Ordinal)).Order());
    }

    [Fact]
    public void The_READMEs_example_runs_in_a_project_outside_the_checkout()
    {
        string example = CSharpBlock().Match(File.ReadAllText(Path.Combine(PackedLibrary.Checkout, "README.md"))).Groups[1].Value;
        int expected = Enumerable.Range(0, 1_000_000).Count(i => Math.Pow((i % 1000) - 500, 2) + Math.Pow((i / 1000) - 500, 2) is >= 100 * 100 and <= 110 * 110);

        (int exitCode, string output) = PackedLibrary.Dotnet(library.CreateConsumer("Example", example), "run");

        Assert.True(exitCode == 0, output);
        Assert.StartsWith($"{expected}{Environment.NewLine}", output);
    }

    [Fact]
    public void The_build_shows_a_ranges_own_error_and_no_other()
    {
        string folder = library.CreateConsumer("Broken", """
            System.Console.WriteLine(Regions.Disk(1));
            static partial class Regions
            {
                [TypedRanges.Inequality("x^2 + why^2 <= r^2")]
                public static partial bool Disk((double X, double Y) p, double r);
            }
            """);

        (int exitCode, string output) = PackedLibrary.Dotnet(folder, "build");

        Assert.NotEqual(0, exitCode);
        Assert.Contains("Program.cs(4,36): error TR0002: 'why' is not a parameter", output);
        Assert.DoesNotContain("error CS", output);
    }

    [Fact]
    public void Native_AOT_publishes_with_no_warning_and_gives_the_scans_answers()
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        Assert.SkipUnless(folders.Any(folder => File.Exists(Path.Combine(folder, "gcc")) || File.Exists(Path.Combine(folder, "clang"))), "Native AOT needs gcc or clang to link.");
        string folder = library.CreateConsumer("Aot", PackedLibrary.Source("Aot/Program.cs"), "<PublishAot>true</PublishAot><TrimmerSingleWarn>false</TrimmerSingleWarn>");

        (int exitCode, string output) = PackedLibrary.Dotnet(folder, "publish", "--output", "out");

        Assert.True(exitCode == 0 && !output.Contains("warning", StringComparison.Ordinal), output);
        Assert.Equal((0, "17 queries agree"), PackedLibrary.Run(Path.Combine(folder, "out", "Aot"), folder) is var (code, text) ? (code, text.Trim()) : default);
    }

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CSharpBlock();
}
