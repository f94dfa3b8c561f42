namespace TypedRanges.Building;

/// <summary>Tasks that give rise to more, for several threads. The newest go first, since their data is still in a cache.</summary>
internal sealed class Backlog<TTask>(TTask first, Action<TTask, Action<TTask>?> work)
{
    /// <summary>A thread takes as long to wake as a small task does, so it spins this often before it sleeps.</summary>
    private const int Spins = 4000;

    private readonly Stack<TTask> _tasks = new([first]);
    private volatile int _waiting = 1;
    private volatile int _unfinished = 1;
    private volatile bool _hasFailed;

    private bool IsOver => _unfinished == 0 || _hasFailed;

    /// <summary>Does tasks until all are done, or one has failed.</summary>
    public void Work()
    {
        Action<TTask> add = Add;
        while (TryTake(out TTask task))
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

    private void Add(TTask task)
    {
        lock (_tasks)
        {
            _tasks.Push(task);
            (_waiting, _unfinished) = (_tasks.Count, _unfinished + 1);
            Monitor.Pulse(_tasks);
        }
    }

    private bool TryTake(out TTask task)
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

            task = IsOver ? default! : _tasks.Pop();
            _waiting = _tasks.Count;
            return !IsOver;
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
