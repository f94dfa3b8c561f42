using System.Runtime.ExceptionServices;

namespace TypedRanges.Tests;

/// <summary>Runs a test on a stack of 1 MB, which is what a thread has by default on Windows.</summary>
public static class SmallThread
{
    public static void Run(Action test)
    {
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(() => failure = Record.Exception(test) is { } error ? ExceptionDispatchInfo.Capture(error) : null, 1 << 20);
        thread.Start();
        thread.Join();
        failure?.Throw();
    }
}
