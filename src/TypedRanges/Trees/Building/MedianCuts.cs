using System.Collections.Concurrent;
using System.Numerics;
using TypedRanges.Trees;

namespace TypedRanges.Building;

/// <summary>
/// Orders the points of the <see cref="Partitioning.Boxes"/> and <see cref="Partitioning.Auto"/> trees. A node's cells are halved
/// again and again: across one coordinate or, where the points form a sheet, between two level sets of its polynomial.
/// </summary>
/// <remarks>Cuts go by rank, not by value, so the depth is logarithmic whatever the ties.</remarks>
internal sealed class MedianCuts
{
    /// <summary>Fewer points than this are not worth handing to another thread.</summary>
    private const int LeastShared = 2048;

    private readonly PointTable _table;
    private readonly AlignedBuffer<TreeNode> _nodes;
    private readonly Workers _workers;
    private readonly uint _lengths;
    private readonly bool _seeksSurfaces;
    private ConcurrentDictionary<int, Surface?>? _surfaces;

    private MedianCuts(PointTable table, Units units, bool seeksSurfaces, Workers workers, Workspace memory)
    {
        (_table, _nodes, _workers) = (table, BalancedNodes.Of(table.Count, memory), workers);
        _lengths = units.LengthsIn(table);
        _seeksSurfaces = seeksSurfaces && table.Dimensions > 1 && BitOperations.PopCount(_lengths) == table.Dimensions;
    }

    public static Outline Order(PointTable table, Units units, bool seeksSurfaces, Workers workers, Workspace memory)
    {
        var cuts = new MedianCuts(table, units, seeksSurfaces, workers, memory);
        workers.Share(cuts.Enter(0, turn: 0, inherited: null), cuts.Halve);
        return new(cuts._nodes, cuts._surfaces) { Lengths = cuts._lengths };
    }

    /// <summary>Gives all the cells of a node, with the frame that they are to have.</summary>
    [MethodImpl(AggressiveOptimization)]
    private Cells Enter(int index, int turn, Surface? inherited)
    {
        ref readonly TreeNode node = ref _nodes.Span[index];
        _workers.Cancellation.ThrowIfCancellationRequested();
        _workers.Meter?.Place(node.CountOf(node.Cells & ~(uint)node.Branches));
        Surface? own = _seeksSurfaces ? SurfaceSearch.Find(_table, node.Starts[0], node.Starts[TreeNode.FanOut], inherited) : null;
        if (own is not null)
        {
            LazyInitializer.EnsureInitialized(ref _surfaces, () => new())[index] = own;
        }

        return new(index, 0, BitOperations.PopCount(node.Cells), turn, own ?? inherited);
    }

    /// <summary>Orders the points of some cells, and of all the cells within them.</summary>
    /// <param name="cells">The cells.</param>
    /// <param name="share">Hands some to another thread, if there is one.</param>
    [MethodImpl(AggressiveOptimization)]
    private void Halve(Cells cells, Action<Cells>? share)
    {
        Span<Side> sides = (stackalloc Side[Coordinates.Capacity])[.._table.Dimensions];
        while (true)
        {
            ref readonly TreeNode node = ref _nodes.Span[cells.Node];
            if (cells.End - cells.First <= 1)
            {
                if ((node.Branches & (1 << cells.First)) == 0)
                {
                    return;
                }

                cells = Enter(node.ChildOf(cells.First), cells.Turn, cells.Surface);
                continue;
            }

            int middle = (cells.First + cells.End) / 2;
            var cut = new Cut(node.Starts[cells.First], node.Starts[middle], node.Starts[cells.End]);
            _table.MeasureRoughly(cut.Start, cut.End, sides);
            (int column, int turn) = ChooseColumn(sides, cells.Turn);
            if (cells.Surface is not { IsSheet: true } sheet || !TrySplitByLevel(sheet, cut, sides[column].Length))
            {
                _table.Split(cut, column, sides[column]);
            }

            Cells before = cells with { End = middle, Turn = turn };
            cells = cells with { First = middle, Turn = turn };
            if (share is not null && cut.Middle - cut.Start >= LeastShared)
            {
                share(before);
            }
            else if (cut.Middle - cut.Start > NarrowTree.LeafSize)
            {
                Halve(before, share);
            }
        }
    }

    /// <summary>Each coordinate that varies has a turn. The lengths give theirs to the longest of them.</summary>
    [MethodImpl(AggressiveInlining)]
    private (int Column, int NextTurn) ChooseColumn(ReadOnlySpan<Side> sides, int turn)
    {
        for (int tried = 1; ; tried++)
        {
            int column = (_lengths & (1u << turn)) != 0 ? Box.Longest(sides, _lengths) : turn;
            turn = turn + 1 == sides.Length ? 0 : turn + 1;
            if (sides[column].Length > 0 || tried == sides.Length)
            {
                return (column, turn);
            }
        }
    }

    /// <summary>Cuts along a sheet, if the run is thick for its length.</summary>
    private bool TrySplitByLevel(Surface sheet, Cut cut, double length)
    {
        // Its thickness is twice the interquartile range of a sample's distances from the sheet, which outliers do not move.
        Span<double> distances = stackalloc double[12];
        for (int i = 0; i < distances.Length; i++)
        {
            (double value, double slope) = sheet.Measure(_table, cut.Start + (int)((long)i * (cut.End - cut.Start) / distances.Length));
            distances[i] = value / slope;
        }

        distances.Sort();
        bool isThick = Math.Min(2 * (distances[9] - distances[2]), 2 * sheet.Thickness) * sheet.Aspect > length;
        if (isThick)
        {
            _table.Split(cut, point => sheet.Measure(_table, point).Value);
        }

        return isThick;
    }

    /// <summary>Some neighbouring cells of a node, whose points are yet to be told apart.</summary>
    /// <param name="Node">The node.</param>
    /// <param name="First">The first cell.</param>
    /// <param name="End">The one after the last.</param>
    /// <param name="Turn">The coordinate whose turn it is to be cut.</param>
    /// <param name="Surface">The node's frame.</param>
    private readonly record struct Cells(int Node, int First, int End, int Turn, Surface? Surface);
}
