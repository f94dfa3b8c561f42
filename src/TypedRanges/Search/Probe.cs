using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>
/// A query's range, bound to an index, in one tree at a time. Every walk asks it about lists of cells and of points, and it
/// counts that work. It knows no range's type, and serves one query after another.
/// </summary>
internal sealed class Probe
{
    private readonly KernelBuilder _builder = new();
    private Operand[] _operands = [];
    private int _operandCount;

    /// <summary>A stack of the lists that "and" and "or" ask their second operands about.</summary>
    private Trial[] _forks = [];

    public long CellsTested { get; private set; }

    public long PointsTested { get; private set; }

    /// <summary>Whether it has grown too large to keep for another query.</summary>
    public bool IsLarge => _operands.Length > 1024 || _forks.Length > 1 << 16;

    /// <param name="range">The range.</param>
    /// <param name="columns">The key of each of the index's columns.</param>
    /// <param name="width">The widest vectors to use.</param>
    /// <param name="unheld">Receives the range's variables that the index does not hold, if they are wanted.</param>
    [MethodImpl(AggressiveInlining)]
    public void Start<TRange>(ref TRange range, object[] columns, VectorWidth width, List<string>? unheld)
        where TRange : IRangeKernel
    {
        _builder.Start(columns, unheld);
        _builder.Include(ref range);
        StartOperands(width);
    }

    [MethodImpl(AggressiveInlining)]
    public void Enter(PartitionTree tree)
    {
        foreach (Operand operand in _operands.AsSpan(0, _operandCount))
        {
            operand.Enter(tree);
        }
    }

    /// <summary>Lets go of the range and the index.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Finish()
    {
        foreach (Operand operand in _operands.AsSpan(0, _operandCount))
        {
            operand.Finish();
        }

        _builder.Clear();
    }

    /// <inheritdoc cref="Operand.TestCells"/>
    [MethodImpl(AggressiveInlining)]
    public void TestCells(Span<Trial> cells, int subtree)
    {
        CellsTested += Trial.CountOpen(cells);
        Test(cells, subtree, areCells: true);
    }

    /// <summary>Leaves open the points that only the predicate can decide.</summary>
    /// <inheritdoc cref="Operand.TestPoints"/>
    [MethodImpl(AggressiveInlining)]
    public void TestPoints(Span<Trial> points, int subtree)
    {
        PointsTested += Trial.CountOpen(points);
        Test(points, subtree, areCells: false);
    }

    /// <summary>Tests one node's cells, for a walk that chooses each step by the last.</summary>
    /// <param name="node">The node.</param>
    /// <param name="index">Its number.</param>
    /// <param name="subtree">The subtree that its parent is in, or zero. It becomes the one that the node is in.</param>
    public Trial TestNode(in TreeNode node, int index, ref int subtree)
    {
        var cells = new Trial(index * TreeNode.FanOut, node.Cells);
        subtree = subtree != 0 ? subtree : node.Extent;
        TestCells(new(ref cells), subtree);
        return cells;
    }

    /// <summary>Likewise, finds one leaf's points that are inside the range. Bit 0 is the first point of its first tile.</summary>
    public ulong TestLeaf<T>(IRange<T> range, Part<T> part, int start, int end)
    {
        (int first, ulong points) = TreeNode.MaskOf(start, end);
        points = part.Surviving(first, points);
        Span<Trial> halves = [new(first, (uint)points), new(first + Trial.Capacity, (uint)(points >> Trial.Capacity))];
        TestPoints(halves, subtree: 0);
        return part.Decide(ref range, halves[0]) | ((ulong)part.Decide(ref range, halves[1]) << Trial.Capacity);
    }

    [MethodImpl(AggressiveOptimization)]
    private void StartOperands(VectorWidth width)
    {
        ReadOnlySpan<Kernel> kernels = _builder.Kernels;
        if (_operands.Length < kernels.Length)
        {
            Array.Resize(ref _operands, kernels.Length);
        }

        for (int i = 0; i < kernels.Length; i++)
        {
            (_operands[i] ??= new()).Start(kernels[i], width);
        }

        (_operandCount, CellsTested, PointsTested) = (kernels.Length, 0, 0);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Test(Span<Trial> trials, int subtree, bool areCells)
    {
        Span<Trial> list = trials;
        int depth = 0;
        int next = 0;
        foreach (Move move in _builder.Moves)
        {
            switch (move)
            {
                case Move.Test when areCells:
                    _operands[next++].TestCells(list, subtree);
                    break;
                case Move.Test:
                    _operands[next++].TestPoints(list, subtree);
                    break;
                case Move.BeginAnd or Move.BeginOr:
                    Span<Trial> first = list;
                    list = Fork(++depth, trials.Length);
                    Trial.Fork(first, list, move == Move.BeginAnd);
                    break;
                case Move.EndAnd or Move.EndOr:
                    Span<Trial> second = list;
                    list = --depth == 0 ? trials : Fork(depth, trials.Length);
                    Trial.Join(list, second, move == Move.EndAnd);
                    break;
                case Move.Negate:
                    Trial.Negate(list);
                    break;
                case Move.Accept:
                    Trial.Accept(list);
                    break;
            }
        }
    }

    /// <summary>The list at a depth of the stack, from one. Those below it keep their contents, though they may move.</summary>
    private Span<Trial> Fork(int depth, int length)
    {
        if (_forks.Length < depth * length)
        {
            Array.Resize(ref _forks, 2 * depth * length);
        }

        return _forks.AsSpan((depth - 1) * length, length);
    }
}
