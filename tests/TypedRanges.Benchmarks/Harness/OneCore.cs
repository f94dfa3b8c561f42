namespace TypedRanges.Benchmarks;

/// <summary>Keeps all the threads of this process on one core, so that a bulk call can be set beside a peer that has one thread.</summary>
internal static class OneCore
{
    public static TResult Run<TResult>(Func<TResult> work)
    {
        string process = $"{Environment.ProcessId}";
        string all = Child.Run("taskset", ["--pid", process]).Split(' ')[^1].Trim();
        Child.Run("taskset", ["--all-tasks", "--cpu-list", "--pid", $"{Thread.GetCurrentProcessorId()}", process]);
        try
        {
            return work();
        }
        finally
        {
            Child.Run("taskset", ["--all-tasks", "--pid", all, process]);
        }
    }
}
