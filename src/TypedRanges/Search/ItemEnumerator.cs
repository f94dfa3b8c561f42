using System.Collections;
using System.Runtime.InteropServices;
using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Enumerates a query's items. The walk goes only as far as they are asked for, and the predicate a leaf at a time.</summary>
/// <param name="start">Gives the index and the range, at the first item.</param>
internal sealed class ItemEnumerator<T>(Func<(IndexState<T> State, IRange<T> Range)> start) : IEnumerator<T>
{
    /// <summary>Items in a file are copied this many at a time, since the file must be held while they are read.</summary>
    private const int Copied = 256;

    private readonly List<(int Start, int End)> _runs = [];
    private IndexState<T>? _state;
    private IRange<T> _range = null!;
    private Walk? _walk;
    private MappedFile? _file;
    private int _part;
    private int _nextTrial;
    private int _nextRun;

    // The items that are ready: a stretch of the part's own array, or of a copy from its file.
    private T[] _items = [];
    private int _at;
    private int _end;

    public T Current { get; private set; } = default!;

    object? IEnumerator.Current => Current;

    public bool MoveNext()
    {
        _file?.ThrowIfDisposed();
        if (_at == _end && !TakeRun())
        {
            return false;
        }

        Current = _items[_at++];
        return true;
    }

    public void Reset() => throw new NotSupportedException();

    public void Dispose()
    {
        _walk?.Return();
        (_walk, _part, _at, _end) = (null, int.MaxValue, 0, 0);
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private bool TakeRun()
    {
        if (_state is null && _part == 0)
        {
            (_state, _range) = start();
            (_file, _walk, _part) = (_state.File, _state.Start(ref _range, isLazy: true), -1);
        }

        if (_walk is not { } walk)
        {
            return false;
        }

        // If anything throws, the walk is given up and the enumeration is over.
        _walk = null;
        using MappedFile.Lease lease = MappedFile.Hold(_file);
        if (_nextRun == _runs.Count && !FindRuns(walk))
        {
            walk.Return();
            return false;
        }

        _walk = walk;
        ReadOnlyMemory<T> items = _state!.Parts[_part].Items;
        ref (int Start, int End) run = ref CollectionsMarshal.AsSpan(_runs)[_nextRun];
        int count = _file is null ? run.End - run.Start : Math.Min(run.End - run.Start, Copied);
        if (MemoryMarshal.TryGetArray(items.Slice(run.Start, count), out ArraySegment<T> held))
        {
            (_items, _at) = (held.Array!, held.Offset);
        }
        else
        {
            (_items, _at) = (_items.Length < count ? new T[Math.Min(4 * count, Copied)] : _items, 0);
            items.Span.Slice(run.Start, count).CopyTo(_items);
        }

        _end = _at + count;
        run.Start += count;
        _nextRun += run.Start == run.End ? 1 : 0;
        return true;
    }

    private bool FindRuns(Walk walk)
    {
        _runs.Clear();
        _nextRun = 0;
        var sink = new RunSink(_runs);
        while (_runs.Count == 0)
        {
            if (_part < 0 || _nextTrial == walk.Found.Length)
            {
                if (!Step(walk))
                {
                    return false;
                }
            }

            // The trials up to the first that needs the predicate go together.
            ReadOnlySpan<Trial> found = walk.Found[_nextTrial..];
            int count = walk.FoundPoints ? 1 : found.Length;
            while (count < found.Length && (found[count - 1].Open | found[count].Open) == 0)
            {
                count++;
            }

            _nextTrial += count;
            if (walk.FoundPoints)
            {
                Hits.AddPoints(_state!.Parts[_part], ref _range, found[..count], ref sink);
            }
            else
            {
                Hits.AddCells(_state!.Parts[_part], found, ref sink);
            }
        }

        return true;
    }

    private bool Step(Walk walk)
    {
        _nextTrial = 0;
        while (_part < 0 || !walk.MoveNext())
        {
            if (++_part == _state!.Parts.Length)
            {
                return false;
            }

            walk.Enter(_state.Parts[_part]);
        }

        return true;
    }
}
