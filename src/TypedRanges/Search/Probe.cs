using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>
/// A query's range, bound to an index, in one tree at a time. Every walk asks it about lists of cells and of points, and it
/// counts that work. It knows no range's type, and serves one query after another.
/// </summary>
internal sealed class Probe
{
    /// <summary>The leaves in a stretch of a combination's list. It must be no fewer than are fetched ahead.</summary>
    private const int Stretch = 16;

    private readonly KernelBuilder _builder = new();
    private Operand[] _operands = [];
    private int _operandCount;
    private bool _isSimple;
    private Work? _work;

    /// <summary>A stack of the lists that "and" and "or" ask their second operands about.</summary>
    private Trial[] _forks = [];

    /// <summary>Whether it has grown too large to keep for another query.</summary>
    public bool IsLarge
    {
        [MethodImpl(AggressiveInlining)]
        get => _operands.Length > 1024 || _forks.Length > 1 << 16;
    }

    /// <summary>Whether only the predicate can decide any point, so that a <see cref="Scan"/> is sooner done than a walk.</summary>
    public bool IsBlind { get; private set; }

    /// <summary>Whether cells are being tested by their polynomials alone.</summary>
    public bool OnlyFollowsSurface
    {
        [MethodImpl(AggressiveInlining)]
        get => _isSimple && _operands[0].OnlyFollowsSurface;
    }

    public Globe Globe => _builder.Globe;

    private ReadOnlySpan<Operand> Operands => new(_operands, 0, _operandCount);

    /// <param name="range">The range.</param>
    /// <param name="columns">The key of each of the index's columns.</param>
    /// <param name="globe">Which of those are longitude and latitude.</param>
    /// <param name="width">The widest vectors to use.</param>
    /// <param name="work">Receives what has to be tested, if that is wanted.</param>
    [MethodImpl(AggressiveInlining)]
    public void Start<TRange>(ref TRange range, object[] columns, Globe globe, VectorWidth width, Work? work)
        where TRange : IRangeKernel
    {
        _builder.Globe = globe;
        if (work is not null)
        {
            _work = work;
        }

        _builder.Start(columns, work?.Unheld);
        _builder.Include(ref range);
        StartOperands(width);
    }

    [MethodImpl(AggressiveInlining)]
    public void Enter(PartitionTree tree)
    {
        foreach (Operand operand in Operands)
        {
            operand.Enter(tree);
        }
    }

    /// <summary>Lets go of the range and the index.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Finish()
    {
        foreach (Operand operand in Operands)
        {
            operand.Finish();
        }

        _builder.Clear();
        _work = null;
    }

    /// <summary>Leaves open the cells that the range crosses. The nodes share a frame.</summary>
    [MethodImpl(AggressiveInlining)]
    public void TestCells(Span<Trial> cells, in Scope scope)
    {
        _work?.Cells += Trial.CountOpen(cells);
        Test(cells, in scope, areCells: true);
    }

    /// <summary>Leaves open the points that only the predicate can decide.</summary>
    [MethodImpl(AggressiveInlining)]
    public void TestPoints(Span<Trial> points, in Scope scope)
    {
        _work?.Points += Trial.CountOpen(points);
        Test(points, in scope, areCells: false);
        _work?.Items += Trial.CountOpen(points);
    }

    /// <summary>Tests one node's cells, for a walk that chooses each step by the last.</summary>
    /// <param name="tree">The tree.</param>
    /// <param name="index">The node.</param>
    /// <param name="subtree">The subtree that its parent is in, or zero. It becomes the one that the node is in.</param>
    public Trial TestNode(PartitionTree tree, int index, ref int subtree)
    {
        ref readonly TreeNode node = ref tree.Nodes.Span[index];
        var cells = new Trial(index * TreeNode.FanOut, node.Cells);
        subtree = subtree != 0 ? subtree : node.Extent;
        TestCells(new(ref cells), Scope.Of(tree, subtree));
        return cells;
    }

    /// <summary>Likewise, finds one leaf's points that are inside the range. Bit 0 is the first point of its first tile.</summary>
    public ulong TestLeaf<T>(IRange<T> range, Part<T> part, int start, int end)
    {
        (int first, ulong points) = TreeNode.MaskOf(start, end);
        points = part.Surviving(first, points);
        return TestBlock(range, part, first, (uint)points) | ((ulong)TestBlock(range, part, first + Trial.Capacity, (uint)(points >> Trial.Capacity)) << Trial.Capacity);
    }

    /// <summary>Likewise, for some of the 32 points from the start of a tile.</summary>
    public uint TestBlock<T>(IRange<T> range, Part<T> part, int first, uint points)
    {
        var trial = new Trial(first, points);
        if (points != 0)
        {
            TestPoints(new(ref trial), default);
        }

        return part.Decide(ref range, Globe, in trial);
    }

    [MethodImpl(AggressiveOptimization)]
    private void StartOperands(VectorWidth width)
    {
        (_operandCount, _isSimple) = (_builder.KernelCount, _builder.Moves is [Move.Test]);
        if (_operands.Length < _operandCount)
        {
            AddOperands();
        }

        IsBlind = !_builder.HasStranger && (_isSimple || !_builder.Moves.Contains(Move.Accept));
        for (int i = 0; i < _operandCount; i++)
        {
            _operands[i].Start(_builder.KernelAt(i), width);
            IsBlind &= _operands[i].IsBlind;
        }
    }

    [MethodImpl(NoInlining)]
    private void AddOperands() => _operands = [.. _operands, .. Enumerable.Range(0, _operandCount - _operands.Length).Select(_ => new Operand())];

    [MethodImpl(AggressiveInlining)]
    private void Test(Span<Trial> trials, in Scope scope, bool areCells)
    {
        if (_isSimple)
        {
            _operands[0].Test(trials, in scope, areCells, Fetching.All(trials.Length));
        }
        else if (areCells)
        {
            Combine(trials, in scope, areCells, fetching: default);
        }
        else
        {
            CombineInStretches(trials, in scope);
        }
    }

    /// <summary>The first operand waits for memory and the others only compute, so they take turns, and work while it fetches.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void CombineInStretches(Span<Trial> points, in Scope scope)
    {
        for (int start = 0; start < points.Length; start += Stretch)
        {
            int length = Math.Min(Stretch, points.Length - start);
            Combine(points.Slice(start, length), in scope, areCells: false, Fetching.Stretch(start, length, points.Length));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Combine(Span<Trial> trials, in Scope scope, bool areCells, Fetching fetching)
    {
        Span<Trial> list = trials;
        int depth = 0;
        int next = 0;
        foreach (Move move in _builder.Moves)
        {
            switch (move)
            {
                case Move.Test:
                    _operands[next].Test(list, in scope, areCells, next == 0 && depth == 0 ? fetching : default);
                    next++;
                    break;
                case Move.BeginAnd or Move.BeginOr:
                    Span<Trial> first = list;
                    list = Fork(++depth, trials.Length);
                    TrialLogic.Fork(first, list, move == Move.BeginAnd);
                    break;
                case Move.EndAnd or Move.EndOr:
                    Span<Trial> second = list;
                    list = --depth == 0 ? trials : Fork(depth, trials.Length);
                    TrialLogic.Join(list, second, move == Move.EndAnd);
                    break;
                case Move.Negate:
                    TrialLogic.Negate(list);
                    break;
                case Move.Accept:
                    TrialLogic.Accept(list);
                    break;
            }
        }
    }

    /// <summary>The list at a depth of the stack, from one. Those below it keep their contents, though they may move.</summary>
    [MethodImpl(AggressiveInlining)]
    private Span<Trial> Fork(int depth, int length)
    {
        if (_forks.Length < depth * length)
        {
            Array.Resize(ref _forks, 2 * depth * length);
        }

        return _forks.AsSpan((depth - 1) * length, length);
    }
}
