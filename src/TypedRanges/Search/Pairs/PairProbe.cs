using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>As a <see cref="Probe"/>, for a predicate on pairs: it tests lists of the inner tree's cells or points against a partner.</summary>
internal sealed class PairProbe(IPairJudge judge, Partner partner, Work? work)
{
    private readonly Operand _operand = new();
    private readonly double[] _extent = new double[Coordinates.Capacity * Lanes.PerTile];
    private readonly double[] _outerBox = new double[2 * Coordinates.Capacity];
    private readonly double[] _innerBox = new double[2 * Coordinates.Capacity];
    private PartitionTree _tree = null!;
    private LeafStage? _stage;
    private bool _leavesMuch;
    private bool _isBlind;
    private bool _isNarrow;

    /// <summary>Null unless it can test the leaves of the cell in hand.</summary>
    public LeafStage? Stage { get; private set; }

    public Work? Work => work;

    private Scope Scope => _isNarrow ? new(1, _extent) : default;

    /// <summary>Starts on an outer cell, which holds all that the partner will until the next.</summary>
    public void Start(Meeting meeting, int cell)
    {
        (_tree, _isNarrow, Stage) = (meeting.Inner.Tree, false, null);
        Enclose(meeting.Outer.Tree, [new(cell & -TreeNode.FanOut, 1u << (cell % TreeNode.FanOut))], _outerBox, partner.Extent);

        // A run-time program may have been compiled since the last cell.
        Kernel? kernel = judge.NewKernel(partner);
        _isBlind = kernel is null;
        if (kernel is not null)
        {
            _operand.Start(kernel, judge.Width);
            _operand.Enter(_tree);
            _leavesMuch = kernel.Traits.IsPartial || kernel.Slots.Contains(SlotBinder.NotHeld);
        }
    }

    /// <summary>Goes over to floats, where they resolve all the cells that are left to test.</summary>
    public void Narrow(ReadOnlySpan<Trial> cells)
    {
        _isNarrow = _tree.Narrow is not null;
        foreach (ref readonly Trial trial in cells)
        {
            _isNarrow = _isNarrow && IsFit(_tree.Nodes.Span[trial.First / TreeNode.FanOut].Starts[int.TrailingZeroCount((int)trial.Open)]);
        }

        Enclose(_tree, cells, _innerBox, _extent);
        Stage = judge.NewLeafKernel() is { } kernel && (_stage ??= judge.NewStage()).TryStart(kernel, _outerBox, _innerBox) ? _stage : null;
    }

    [MethodImpl(AggressiveInlining)]
    public void TestCells(Span<Trial> cells, byte[] owners)
    {
        partner.Owners = owners;
        if (!_isBlind)
        {
            work?.Cells += Trial.CountOpen(cells);
            _operand.Test(cells, Scope, areCells: true, default);
        }
    }

    /// <summary>Decides every point, by the predicate if need be.</summary>
    /// <param name="meeting">The parts.</param>
    /// <param name="first">The outer point that owner zero is.</param>
    /// <param name="points">The inner points.</param>
    /// <param name="owners">Each trial's outer point.</param>
    /// <param name="areDoubts">Whether floats have had their turn.</param>
    [MethodImpl(AggressiveOptimization)]
    public void TestPoints(Meeting meeting, int first, Span<Trial> points, byte[] owners, bool areDoubts)
    {
        // Where the predicate must be asked about most of what floats leave, it may as well have the rest.
        partner.Owners = owners;
        work?.Points += areDoubts ? 0 : Trial.CountOpen(points);
        if (!_isBlind && !(areDoubts && _leavesMuch) && !_operand.TestPoints(points, areDoubts ? default : Scope, default))
        {
            return;
        }

        work?.Items += Trial.CountOpen(points);
        for (int at = 0; at < points.Length; at++)
        {
            if (points[at].Open != 0)
            {
                points[at].Inside |= judge.Ask(meeting, first + owners[at], points[at].First, points[at].Open);
            }
        }
    }

    /// <summary>Writes the box around some cells: as two bounds for each coordinate, and as an <see cref="Extent"/>.</summary>
    private static void Enclose(PartitionTree tree, ReadOnlySpan<Trial> cells, Span<double> box, Span<double> extent)
    {
        for (int column = 0; column < tree.Dimensions; column++)
        {
            (double least, double greatest) = (double.PositiveInfinity, double.NegativeInfinity);
            foreach (ref readonly Trial trial in cells)
            {
                ReadOnlySpan<double> boxes = tree.BoxesOf(trial.First / TreeNode.FanOut)[(column * Lanes.PerTile)..];
                foreach (int cell in new SetBits(trial.Open))
                {
                    (least, greatest) = (Math.Min(least, boxes[cell]), Math.Max(greatest, boxes[tree.TileSize + cell]));
                }
            }

            (box[2 * column], box[(2 * column) + 1]) = (least, greatest);
            Extent.Write(extent, column, least, greatest);
        }
    }

    /// <summary>Whether a point is in a subtree that may be searched in floats.</summary>
    private bool IsFit(int point)
    {
        ref readonly TreeNode node = ref _tree.Nodes.Span[0];
        while (node.Extent == 0)
        {
            int cell = 0;
            while (node.Starts[cell + 1] <= point)
            {
                cell++;
            }

            if ((node.Branches & (1 << cell)) == 0)
            {
                return false;
            }

            node = ref _tree.Nodes.Span[node.ChildOf(cell)];
        }

        return true;
    }
}
