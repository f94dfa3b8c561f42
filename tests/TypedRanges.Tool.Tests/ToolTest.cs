using System.Diagnostics;
using System.Text;

namespace TypedRanges.Tests;

public sealed record Outcome(int ExitCode, string Output, string Errors);

/// <summary>A base for tests that run the tool as a process, in a folder of their own.</summary>
public abstract class ToolTest : IDisposable
{
    public const string Towns = "name,x,y,people\nZürich,1.5,2.25,1200\n\"Bern, BE\",-3.5,4.125,30\nGenève,10.75,0.5,25000\nBasel,0.25,0.75,7\n";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("typedranges-");

    protected string[] Files => [.. _folder.GetFiles().Select(file => file.Name).Order(StringComparer.Ordinal)];

    public void Dispose()
    {
        _folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string PathOf(string name) => Path.Combine(_folder.FullName, name);

    protected string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    protected string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return name;
    }

    protected Outcome Run(params string[] arguments) => Pipe([], arguments);

    protected Outcome Pipe(byte[] input, params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "TypedRanges.Tool.dll"), .. arguments])
        {
            WorkingDirectory = _folder.FullName,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        };
        using Process process = Process.Start(start)!;
        (Task<string> output, Task<string> errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        process.StandardInput.BaseStream.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();
        return new(process.ExitCode, output.Result, errors.Result.ReplaceLineEndings("\n"));
    }

    /// <summary>The output of a run that must succeed.</summary>
    protected string Output(params string[] arguments)
    {
        Outcome outcome = Run(arguments);
        Assert.True(outcome.ExitCode == 0, outcome.Errors);
        return outcome.Output;
    }

    protected void AssertFails(int exitCode, string message, params string[] arguments)
    {
        Outcome outcome = Run(arguments);
        Assert.Contains(message, outcome.Errors);
        Assert.Equal((exitCode, ""), (outcome.ExitCode, outcome.Output));
        Assert.DoesNotContain("   at ", outcome.Errors);
    }
}
