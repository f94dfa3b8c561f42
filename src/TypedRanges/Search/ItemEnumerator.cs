using System.Collections;
using System.Runtime.InteropServices;
using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Enumerates a query's items. The walk goes only as far as they are asked for, and the predicate a leaf at a time.</summary>
/// <param name="start">Gives the range and the index, at the first item.</param>
internal sealed class ItemEnumerator<T>(Func<(IRange<T> Range, Reading<T> Reading)> start) : IEnumerator<T>
{
    /// <summary>
    /// Short runs of items are copied this many at a time, so that their cache misses overlap. So are the items in a file,
    /// which must be held while they are read.
    /// </summary>
    private const int MaxCopied = 256;

    private readonly List<(int Start, int End)> _runs = [];
    private Reading<T>? _reading;
    private IndexState<T>? _state;
    private IRange<T> _range = null!;
    private Walk? _walk;
    private MappedFile? _file;
    private int _part;
    private int _nextTrial;
    private int _nextTurn;
    private int _nextRun;
    private T[] _copies = [];

    // The items that are ready: a stretch of the copies, or of the part's own array.
    private T[] _items = [];
    private int _at = -1;
    private int _end;

    public T Current => (uint)_at < (uint)_items.Length ? _items[_at] : default!;

    object? IEnumerator.Current => Current;

    public bool MoveNext()
    {
        _file?.ThrowIfDisposed();
        return ++_at < _end || TakeItems();
    }

    public void Reset() => throw new NotSupportedException();

    public void Dispose()
    {
        _walk?.Return();
        _reading?.Dispose();
        (_walk, _reading, _part, _at, _end) = (null, null, int.MaxValue, -1, 0);
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private bool TakeItems()
    {
        (_at, _end) = (-1, 0);
        if (_state is null && _part == 0)
        {
            (_range, _reading) = start();
            _state = _reading.Value.State;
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
        (int first, int end) = _runs[_nextRun];
        if (end - first > MaxCopied && MemoryMarshal.TryGetArray(items[first..end], out ArraySegment<T> held))
        {
            (_items, _at, _end) = (held.Array!, held.Offset, held.Offset + held.Count);
            _nextRun++;
        }
        else
        {
            _end = CopyRuns(items.Span);
            (_items, _at) = (_copies, 0);
        }

        return true;
    }

    [MethodImpl(AggressiveOptimization)]
    private int CopyRuns(ReadOnlySpan<T> items)
    {
        Span<(int Start, int End)> runs = CollectionsMarshal.AsSpan(_runs)[_nextRun..];
        int wanted = 0;
        for (int i = 0; i < runs.Length && wanted < MaxCopied; i++)
        {
            CacheLine.Prefetch(ref Unsafe.AsRef(in items[runs[i].Start]));
            wanted += Math.Min(runs[i].End - runs[i].Start, MaxCopied - wanted);
        }

        _copies = _copies.Length < wanted ? new T[Math.Min(2 * wanted, MaxCopied)] : _copies;
        for (int count = 0, i = 0; count < wanted; i++)
        {
            int length = Math.Min(runs[i].End - runs[i].Start, wanted - count);
            items.Slice(runs[i].Start, length).CopyTo(_copies.AsSpan(count));
            count += length;
            runs[i].Start += length;
            _nextRun += runs[i].Start == runs[i].End ? 1 : 0;
        }

        return wanted;
    }

    private bool FindRuns(Walk walk)
    {
        _runs.Clear();
        _nextRun = 0;
        var sink = new RunSink(_runs);
        if (walk.Probe.IsBlind)
        {
            return ScanForRuns(ref sink);
        }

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
                Hits.AddPoints(_state!.Parts[_part], ref _range, walk.Probe.Globe, found[..count], ref sink);
            }
            else
            {
                Hits.AddCells(_state!.Parts[_part], found, ref sink);
            }
        }

        return true;
    }

    /// <summary>The steps start small, and grow with the turns that have been taken.</summary>
    private bool ScanForRuns(ref RunSink sink)
    {
        Part<T>[] parts = _state!.Parts;
        while (_runs.Count == 0)
        {
            if (_part < 0 || _nextTurn == parts[_part].Tree.Count)
            {
                _nextTurn = 0;
                if (++_part == parts.Length)
                {
                    return false;
                }
            }

            int count = Math.Min(Math.Clamp(_nextTurn, Trial.Capacity, Scan.Step), parts[_part].Tree.Count - _nextTurn);
            Scan.Run(parts[_part], ref _range, ref sink, _nextTurn, count);
            _nextTurn += count;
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
