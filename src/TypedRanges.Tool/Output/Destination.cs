using System.Runtime.InteropServices;
using TypedRanges.Storage;

namespace TypedRanges.Tool.Output;

/// <summary>Where results go: standard output, or a file that appears whole or not at all.</summary>
internal static class Destination
{
    /// <summary>Refuses a path that cannot or must not be written, before any long work is done.</summary>
    public static void Check(string? path, params string?[] inputs)
    {
        static string Real(string file) => AtomicFile.RealPath(Path.GetFullPath(file));
        if (path is null or "-")
        {
            return;
        }

        if (path == "" || Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new UserError($"'{path}' cannot be written. Give -o the path of a file, in a folder that exists.");
        }

        if (inputs.Any(input => input is not (null or "" or "-") && Real(input) == Real(path)))
        {
            throw new UserError($"'{path}' is also an input. Give -o another path.", ExitCode.Usage);
        }
    }

    /// <param name="path">Null or "-" for standard output.</param>
    /// <param name="write">Writes the results. Where that takes long, it heeds the token, which an interrupt sets.</param>
    public static void Write(string? path, Action<Stream, CancellationToken> write)
    {
        Terminal.Clear();
        if (path is null or "-")
        {
            using Stream output = Console.OpenStandardOutput();
            write(output, CancellationToken.None);
            return;
        }

        // Left to itself, a signal would end the process with the temporary file still there.
        var interrupt = new CancellationTokenSource();
        PosixSignalRegistration Catch(PosixSignal signal) => PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = true;
            interrupt.Cancel();
        });
        using PosixSignalRegistration onInterrupt = Catch(PosixSignal.SIGINT), onTerminate = Catch(PosixSignal.SIGTERM);
        try
        {
            AtomicFile.Write(path, stream =>
            {
                write(stream, interrupt.Token);
                interrupt.Token.ThrowIfCancellationRequested();
            });
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new UserError($"'{path}' could not be written, and is as it was: {failure.Message}");
        }
    }
}
