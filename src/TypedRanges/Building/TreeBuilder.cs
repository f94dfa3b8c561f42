using TypedRanges.CompilerServices;
using TypedRanges.Trees;

namespace TypedRanges.Building;

/// <summary>Partitions a table of points again and again, and lays the result out as a tree.</summary>
internal sealed class TreeBuilder
{
    private readonly PointTable _table;
    private readonly List<TreeNode> _nodes = [default];
    private readonly List<double> _frames = [0];
    private int _enclosureTiles;

    private TreeBuilder(PointTable table) => _table = table;

    /// <summary>The most points whose coordinates one buffer can address.</summary>
    public static int MaxCount(int dimensions) => (Array.MaxLength / dimensions) - Lanes.PerTile;

    public static PartitionTree Build(PointTable table, Partitioning partitioning, int seed)
    {
        bool isPolynomial = partitioning is Partitioning.Polynomial or Partitioning.PolynomialLargeFanOut;
        Region root = isPolynomial
            ? PolynomialRegion.Root(new(table, partitioning == Partitioning.PolynomialLargeFanOut, seed))
            : new MedianRegion(table, 0, table.Count, seeksSurfaces: partitioning == Partitioning.Auto);
        var builder = new TreeBuilder(table);
        int depth = table.Count == 0 ? 1 : builder.Grow(0, root, null, 0);
        var tree = new PartitionTree
        {
            Dimensions = table.Dimensions,
            Depth = depth,
            Nodes = Pinned(builder._nodes),
            Boxes = builder.MeasureBoxes(),
            Tiles = builder.LayTiles(),
            Frames = Pinned(builder._frames),
            Enclosures = new(builder._enclosureTiles * Lanes.PerTile),
            AlwaysEncloses = isPolynomial,
            Positions = table.Positions,
        };
        Enclosures.Measure(tree);
        return tree;
    }

    private static AlignedBuffer<TElement> Pinned<TElement>(List<TElement> elements)
        where TElement : unmanaged
    {
        var buffer = new AlignedBuffer<TElement>(elements.Count);
        elements.CopyTo(buffer.Span);
        return buffer;
    }

    /// <summary>Fills in a node and all below it, and gives their depth.</summary>
    private int Grow(int index, Region region, Surface? inherited, int inheritedFrame)
    {
        Surface? surface = region.ChooseSurface(inherited);
        List<Region> cells = region.Divide(surface);

        var node = new TreeNode { FirstChild = _nodes.Count, Cells = (byte)((1 << cells.Count) - 1) };
        if (surface is not null)
        {
            node.Frame = surface == inherited ? inheritedFrame : _frames.Count;
            node.Enclosure = _enclosureTiles;
            _frames.AddRange(surface == inherited ? [] : surface.Data);
            _enclosureTiles += 2 * surface.Frame.PolynomialCount;
        }

        node.Starts[0] = region.Start;
        for (int cell = 0; cell < TreeNode.FanOut; cell++)
        {
            node.Starts[cell + 1] = cell < cells.Count ? cells[cell].End : region.End;
            if (node.Starts[cell + 1] - node.Starts[cell] > Region.LeafSize)
            {
                node.Branches |= (byte)(1 << cell);
                _nodes.Add(default);
            }
        }

        _nodes[index] = node;
        int depth = 0;
        foreach (int cell in new SetBits(node.Branches))
        {
            depth = Math.Max(depth, Grow(node.ChildOf(cell), cells[cell], surface, node.Frame));
        }

        return depth + 1;
    }

    private AlignedBuffer<double> MeasureBoxes()
    {
        int dimensions = _table.Dimensions;
        var buffer = new AlignedBuffer<double>(_nodes.Count * 2 * dimensions * Lanes.PerTile);
        Span<double> boxes = buffer.Span;
        var extremes = new (long Least, long Greatest)[_nodes.Count];
        for (int column = 0; column < dimensions; column++)
        {
            for (int index = _nodes.Count - 1; index >= 0; index--)
            {
                TreeNode node = _nodes[index];
                extremes[index] = (long.MaxValue, long.MinValue);
                foreach (int cell in new SetBits(node.Cells))
                {
                    (long least, long greatest) = (node.Branches & (1 << cell)) != 0
                        ? extremes[node.ChildOf(cell)]
                        : Keys.Extremes(_table.Column(column, node.Starts[cell], node.Starts[cell + 1]));
                    int offset = PartitionTree.BoxOffsetOf(index, cell, column, dimensions);
                    boxes[offset] = SortKey.ToDouble(least);
                    boxes[offset + (dimensions * Lanes.PerTile)] = SortKey.ToDouble(greatest);
                    extremes[index] = (Math.Min(extremes[index].Least, least), Math.Max(extremes[index].Greatest, greatest));
                }
            }
        }

        return buffer;
    }

    private AlignedBuffer<double> LayTiles()
    {
        int dimensions = _table.Dimensions;
        int tileCount = (_table.Count + Lanes.PerTile - 1) / Lanes.PerTile;
        var buffer = new AlignedBuffer<double>(tileCount * dimensions * Lanes.PerTile);
        Span<double> tiles = buffer.Span;
        for (int column = 0; column < dimensions; column++)
        {
            ReadOnlySpan<long> keys = _table.Column(column, 0, _table.Count);
            for (int point = 0; point < keys.Length; point++)
            {
                tiles[PartitionTree.OffsetOf(point, column, dimensions)] = SortKey.ToDouble(keys[point]);
            }
        }

        return buffer;
    }
}
