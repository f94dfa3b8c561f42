namespace TypedRanges.Building;

/// <summary>
/// Tasks that give rise to more, for several threads. Data is slow to pass between cores, so a thread takes the newest task that it
/// added itself. Only when it has none does it take another's: the oldest, which is the largest.
/// </summary>
internal sealed class Backlog<TTask>(TTask first, Action<TTask, Action<TTask>?> work)
{
    /// <summary>A thread takes as long to wake as a small task does, so it spins this often before it sleeps.</summary>
    private const int Spins = 4000;

    private readonly List<(int Owner, TTask Task)> _tasks = [(0, first)];
    private volatile int _waiting = 1;
    private volatile int _unfinished = 1;
    private volatile bool _hasFailed;

    private bool IsOver => _unfinished == 0 || _hasFailed;

    /// <summary>Does tasks until all are done, or one has failed.</summary>
    public void Work(int worker)
    {
        Action<TTask> add = task => Add(worker, task);
        while (TryTake(worker, out TTask task))
        {
            bool isDone = false;
            try
            {
                work(task, add);
                isDone = true;
            }
            finally
            {
                Finish(isDone);
            }
        }
    }

    private void Add(int worker, TTask task)
    {
        lock (_tasks)
        {
            _tasks.Add((worker, task));
            (_waiting, _unfinished) = (_tasks.Count, _unfinished + 1);
            Monitor.Pulse(_tasks);
        }
    }

    private bool TryTake(int worker, out TTask task)
    {
        for (int spin = 0; spin < Spins && _waiting == 0 && !IsOver; spin++)
        {
            Thread.SpinWait(4);
        }

        lock (_tasks)
        {
            while (_waiting == 0 && !IsOver)
            {
                Monitor.Wait(_tasks);
            }

            if (IsOver)
            {
                task = default!;
                return false;
            }

            int at = _tasks.Count - 1;
            while (at > 0 && _tasks[at].Owner != worker)
            {
                at--;
            }

            task = _tasks[at].Task;
            _tasks.RemoveAt(at);
            _waiting = _tasks.Count;
            return true;
        }
    }

    private void Finish(bool isDone)
    {
        lock (_tasks)
        {
            (_unfinished, _hasFailed) = (_unfinished - 1, _hasFailed || !isDone);
            if (IsOver)
            {
                Monitor.PulseAll(_tasks);
            }
        }
    }
}
