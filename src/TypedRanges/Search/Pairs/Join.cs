using System.Collections.Concurrent;
using TypedRanges.Building;
using TypedRanges.Functions;
using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>What a <see cref="PairWalk"/> needs of a predicate, whatever the types of its items.</summary>
internal interface IPairJudge
{
    VectorWidth Width { get; }

    /// <summary>Null if only the predicate can decide anything.</summary>
    Kernel? NewKernel(Partner partner);

    /// <summary>Null unless the predicate has been compiled, and its slots fit.</summary>
    LeafKernel? NewLeafKernel();

    LeafStage NewStage();

    /// <summary>Asks the predicate about an outer point and some inner ones.</summary>
    /// <returns>Those for which it holds.</returns>
    uint Ask(Meeting meeting, int outer, int first, uint points);
}

/// <summary>One run of a join. It cuts the outer side into cells, each of which any thread can take against the whole inner side.</summary>
internal sealed class Join<TLeft, TRight> : IPairJudge, IDisposable
{
    /// <summary>The most points in such a cell. All its tests share their margins.</summary>
    private const int MaxShare = 2048;

    /// <summary>Fewer possible pairs than this are not worth a second thread.</summary>
    private const long LeastShared = 1 << 20;

    private readonly Reading<TLeft> _left;
    private readonly Reading<TRight>? _right;
    private readonly PairCondition<TLeft, TRight> _condition;
    private readonly int[]? _slots;
    private readonly Work? _work;
    private readonly bool _outerIsLeft;
    private readonly List<(Meeting Meeting, int Cell)> _shares = [];
    private int _taken;
    private volatile bool _hasStopped;

    /// <param name="left">The left items.</param>
    /// <param name="right">The right ones, or null for the pairs within the left.</param>
    /// <param name="condition">The predicate.</param>
    /// <param name="allowsEitherOrder">False if a sink's own routine must see each pair in the order of its positions.</param>
    /// <param name="work">Receives what has to be tested, if that is wanted.</param>
    public Join(Reading<TLeft> left, Reading<TRight>? right, PairCondition<TLeft, TRight> condition, bool allowsEitherOrder, Work? work)
    {
        (_left, _right, _condition, _work) = (left, right, condition, work);
        _slots = condition.Bind(Left.Columns, Right.Columns, work?.Unheld);

        // An outer point descends the inner tree by itself, and an inner one is only ever in a list. So the fewer are outside.
        _outerIsLeft = right is null || Left.Count <= Right.Count;
        using MappedFile.Lease leftFile = MappedFile.Hold(Left.File), rightFile = MappedFile.Hold(Right.File);
        bool isSymmetric = allowsEitherOrder && (condition.Facts.IsSymmetric || _slots is null);
        foreach (Meeting meeting in _outerIsLeft ? Meetings(Left.Parts, Right.Parts, isSymmetric) : Meetings(Right.Parts, Left.Parts, isSymmetric))
        {
            Share(meeting, 0, Math.Min(MaxShare, meeting.Outer.Tree.Count / 8));
        }
    }

    public IndexState<TLeft> Left => _left.State;

    public IndexState<TRight> Right => _right?.State ?? (IndexState<TRight>)(object)Left;

    /// <summary>The pairs that a nested loop would test.</summary>
    public long AllPairs => _right is null ? Left.Count * (Left.Count - 1L) / 2 : (long)Left.Count * Right.Count;

    public VectorWidth Width => Left.Width;

    /// <summary>Runs all of the join, with a sink for each thread.</summary>
    public IReadOnlyCollection<TSink> Run<TSink>(Func<TSink> newSink, CancellationToken cancellation, int maxThreads = int.MaxValue)
        where TSink : PairSink
    {
        using MappedFile.Lease left = MappedFile.Hold(Left.File), right = MappedFile.Hold(Right.File);
        int threads = AllPairs < LeastShared ? 1 : Math.Clamp(_shares.Count, 1, Math.Min(maxThreads, Environment.ProcessorCount));
        ConcurrentQueue<TSink> sinks = [];
        new Workers(threads, cancellation: cancellation).For(threads, _ =>
        {
            TSink sink = newSink();
            sinks.Enqueue(sink);
            Finish(NewWalk(sink), sink, cancellation);
        });
        ThrowIfDisposed();
        return sinks;
    }

    public PairWalk NewWalk(PairSink sink) =>
        new(this, sink, new(_outerIsLeft ? Left.Dimensions : Right.Dimensions, _outerIsLeft), _work is null ? null : new());

    /// <summary>Takes one step of a walk, or gives it the next share. The files must be held.</summary>
    /// <returns>False if nothing is left for it.</returns>
    [MethodImpl(AggressiveInlining)]
    public bool Step(PairWalk walk)
    {
        if (walk.MoveNext())
        {
            return true;
        }

        int next = Interlocked.Increment(ref _taken) - 1;
        if (next < _shares.Count)
        {
            walk.Start(_shares[next].Meeting, _shares[next].Cell);
        }

        return next < _shares.Count;
    }

    public Kernel? NewKernel(Partner partner)
    {
        Kernel? kernel = _slots is null ? null : _condition.NewKernel(partner);
        _slots.CopyTo(kernel is null ? default : kernel.Slots);
        return kernel;
    }

    public LeafKernel? NewLeafKernel() => _slots is { Length: <= LeafKernel.Rows } ? _condition.NewLeafKernel(_outerIsLeft) : null;

    public LeafStage NewStage() => new(_slots!, _condition.Facts, _outerIsLeft);

    [MethodImpl(AggressiveOptimization)]
    public uint Ask(Meeting meeting, int outer, int first, uint points)
    {
        uint inside = 0;
        foreach (int point in new SetBits(points))
        {
            (TLeft left, TRight right) = meeting.ItemsOf<TLeft, TRight>(outer, first + point);
            inside |= (uint)Unsafe.BitCast<bool, byte>(_condition.Invoke(left, right)) << point;
        }

        return inside;
    }

    [MethodImpl(AggressiveInlining)]
    public void ThrowIfDisposed()
    {
        Left.File?.ThrowIfDisposed();
        _right?.State.File?.ThrowIfDisposed();
    }

    public void Dispose()
    {
        _left.Dispose();
        _right?.Dispose();
    }

    [MethodImpl(AggressiveOptimization)]
    private void Finish(PairWalk walk, PairSink sink, CancellationToken cancellation)
    {
        bool isThrough = false;
        try
        {
            while (!_hasStopped && !sink.IsSatisfied && Step(walk))
            {
                cancellation.ThrowIfCancellationRequested();
            }

            isThrough = !sink.IsSatisfied;
        }
        finally
        {
            if (!isThrough)
            {
                _hasStopped = true;
            }
        }

        _work?.Include(walk.Work!);
    }

    private IEnumerable<Meeting> Meetings(Part[] outer, Part[] inner, bool isSymmetric)
    {
        bool isWithin = _right is null;
        for (int o = 0, outerOffset = 0; o < outer.Length; outerOffset += outer[o++].Tree.Count)
        {
            // The later of two parts is mostly the smaller.
            for (int i = 0, innerOffset = 0; i < (isWithin && isSymmetric ? o + 1 : inner.Length); innerOffset += inner[i++].Tree.Count)
            {
                PairOrder order = !isWithin ? PairOrder.Any : !isSymmetric ? PairOrder.ByPosition : i == o ? PairOrder.ByPlace : PairOrder.Any;
                yield return new(outer[o], outerOffset, inner[i], innerOffset, order, isWithin, _outerIsLeft);
            }
        }
    }

    private void Share(Meeting meeting, int index, int most)
    {
        ref readonly TreeNode node = ref meeting.Outer.Tree.Nodes.Span[index];
        foreach (int cell in new SetBits(node.Cells))
        {
            var run = Search.Run.Of(meeting.Outer, in node, cell);
            if (run.Count > 0 && run.End - run.Start > most && (node.Branches & (1 << cell)) != 0)
            {
                Share(meeting, node.ChildOf(cell), most);
            }
            else if (run.Count > 0)
            {
                _shares.Add((meeting, (index * TreeNode.FanOut) + cell));
            }
        }
    }
}
