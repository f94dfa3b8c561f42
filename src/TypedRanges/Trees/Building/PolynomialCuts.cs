using TypedRanges.Algebra;
using TypedRanges.Partitions;
using TypedRanges.Trees;

namespace TypedRanges.Building;

/// <summary>Applies a polynomial partition to a run of the table, for either of the paper's trees.</summary>
/// <param name="table">The points.</param>
/// <param name="hasLargeFanOut">
/// True for Theorem 1.4: r grows with n, and the exceptional set is partitioned one dimension down. False for Theorem
/// 1.2 and Corollary 1.3: r is constant, and a perturbation leaves no exceptional set.
/// </param>
/// <param name="seed">Fixes the random choices.</param>
/// <param name="cancellation">Stops a partition between two trials.</param>
internal sealed class PolynomialCuts(PointTable table, bool hasLargeFanOut, int seed, CancellationToken cancellation)
{
    private const int ConstantFanOut = 16;
    private const double FanOutExponent = 1.0 / 3;
    private const int Candidates = 6;
    private const int FullNode = TreeNode.FanOut * NarrowTree.LeafSize;

    /// <summary>In a chart: far above its rounding, and far below any spacing that a cut could respect.</summary>
    private const double Perturbation = 1.0 / (1 << 24);

    private readonly Random _random = new(seed);
    private readonly PartitionMemory _memory = new(table.Count, table.Dimensions);
    private readonly int[] _order = Pages.Allocate<int>(table.Count);

    public PointTable Table => table;

    /// <summary>
    /// The paper's n₀: no cell of at most this many points is partitioned. It is less for a small set, which would have no partition
    /// at all. A node of eight leaves' points must be just those leaves, so it is never between that and one leaf.
    /// </summary>
    public int Threshold { get; } = table.Count <= FullNode ? NarrowTree.LeafSize : Math.Clamp(table.Count / ConstantFanOut, FullNode, 2048);

    public PartitionFactor[]? FirstFactors { get; private set; }

    /// <summary>Partitions a region, and gives the one or two regions that it then consists of.</summary>
    /// <param name="region">A region above the threshold. It starts on a leaf, and so will all its cells.</param>
    public PolynomialRegion[] Open(PolynomialRegion region)
    {
        cancellation.ThrowIfCancellationRequested();
        (int start, int end) = (region.Start, region.End);
        var box = new Box(table, start, end);
        if (!FitsOneChart(box, start, end))
        {
            table.CopyColumn(box.LongestSide, start, _memory.Columns[0].AsSpan(0, region.Count));
            return Bisect(region, _memory.Columns[0]);
        }

        for (int column = 0; column < table.Dimensions; column++)
        {
            table.CopyColumn(column, start, _memory.Columns[column].AsSpan(0, region.Count));
        }

        var chart = new Chart(_memory, region.Count, region.Space, dropsFlatAxes: !hasLargeFanOut);
        if (hasLargeFanOut && region.Space.Count == 1)
        {
            // The recursion on the dimension ends at a search tree over a line.
            return Bisect(region, chart.Columns[0]);
        }

        if (!hasLargeFanOut)
        {
            Perturb(chart, start, end);
        }

        int r = hasLargeFanOut ? Math.Max(2, (int)Math.Pow(region.Count, FanOutExponent)) : ConstantFanOut;
        var rules = new DissectionRules(Candidates, BreaksTies: !hasLargeFanOut, Grain: NarrowTree.LeafSize, LeastSplit: Threshold);
        var dissection = new Dissection(chart, r, rules, _random, cancellation);
        FirstFactors ??= [.. dissection.Factors.Select(factor => new PartitionFactor(factor with { Zeros = [] }, chart.Map(), table.Dimensions))];

        int placed = 0;
        PolynomialRegion Place(ReadOnlySpan<int> points, IReadOnlyList<double[]> space)
        {
            points.CopyTo(_order.AsSpan(placed));
            placed += points.Length;
            return new(this, start + placed - points.Length, start + placed, space);
        }

        PolynomialRegion? Regular(PointSet set) =>
            set.Sides is null ? Place(dissection.Order.AsSpan(set.Start..set.End), region.Space) : Group([.. set.Sides.Select(Regular).OfType<PolynomialRegion>()]);

        // The last cell may end in part of a leaf, so the patches come first.
        PolynomialRegion? exceptional = Group([.. PatchesOf(dissection, chart).Select(patch => Place(patch.Points, patch.Space))]);
        PolynomialRegion? regular = Regular(dissection.Root);
        table.Reorder(start, _order.AsSpan(0, placed), _memory.Values);
        return [.. new[] { exceptional, regular }.OfType<PolynomialRegion>()];
    }

    private IEnumerable<(int[] Points, IReadOnlyList<double[]> Space)> PatchesOf(Dissection dissection, Chart chart)
    {
        if (dissection.Factors.TrueForAll(factor => factor.Zeros.Count == 0))
        {
            yield break;
        }

        // The direction is random in space, not in the chart. There it would run nearly along a thin set, which it would then fold.
        double[] direction = [.. Vectors.Random(_random, chart.Columns.Length).Zip(chart.Reaches, (step, reach) => step / reach)];
        Scales.Normalise(direction);
        IReadOnlyList<double[]> across = chart.Across(direction);
        List<int> points = [];
        foreach (int[] patch in dissection.Factors.Where(factor => factor.Zeros.Count > 0).SelectMany(factor => Patches.Of(factor, chart, direction)))
        {
            // A factor's zeros are whole leaves. What does not fill one in a patch goes with the next.
            points.AddRange(patch.Select(position => dissection.Order[position]));
            int whole = points.Count & -NarrowTree.LeafSize;
            if (whole > 0)
            {
                yield return ([.. points[..whole]], across);
                points.RemoveRange(0, whole);
            }
        }
    }

    /// <summary>Joins neighbouring regions in a binary tree that is balanced by their points.</summary>
    private PolynomialRegion? Group(ReadOnlySpan<PolynomialRegion> regions)
    {
        if (regions.Length <= 1)
        {
            return regions.IsEmpty ? null : regions[0];
        }

        (int start, int end) = (regions[0].Start, regions[^1].End);
        int half = 1;
        while (half < regions.Length - 1 && regions[half].End - start <= (end - start) / 2)
        {
            half++;
        }

        return new(this, start, end, regions[0].Space, [Group(regions[..half])!, Group(regions[half..])!]);
    }

    /// <summary>
    /// A chart cannot hold coordinates that are not finite. Nor can it tell the bulk of the points apart where a few lie
    /// very far off; they would all seem to be on every zero set through one of them.
    /// </summary>
    private bool FitsOneChart(Box box, int start, int end)
    {
        Span<double> sample = stackalloc double[16];
        for (int i = 0; i < sample.Length; i++)
        {
            sample[i] = table[box.LongestSide, start + (int)((long)i * (end - start) / sample.Length)];
        }

        sample.Sort();
        return double.IsFinite(box.Extent) && sample[11] - sample[4] >= box.Extent / (1 << 16);
    }

    private PolynomialRegion[] Bisect(PolynomialRegion region, double[] values)
    {
        int middle = region.Start + ((region.Count + NarrowTree.LeafSize - 1) / NarrowTree.LeafSize / 2 * NarrowTree.LeafSize);
        int[] order = [.. Enumerable.Range(0, region.Count)];
        Array.Sort(Array.ConvertAll(values[..region.Count], SortKey.From), order);
        table.Reorder(region.Start, order, _memory.Values);
        return [new(this, region.Start, middle, region.Space), new(this, middle, region.End, region.Space)];
    }

    /// <summary>Moves each point a little, in a direction that its position in the source fixes once and for all.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Perturb(Chart chart, int start, int end)
    {
        ReadOnlySpan<int> positions = table.Positions.Span[start..end];
        for (int axis = 0; axis < chart.Columns.Length; axis++)
        {
            double[] column = chart.Columns[axis];
            for (int point = 0; point < positions.Length; point++)
            {
                ulong hash = (((ulong)positions[point] * 8) + (ulong)axis + ((ulong)seed << 40) + 1) * 0x9E37_79B9_7F4A_7C15;
                hash = (hash ^ (hash >> 31)) * 0xBF58_476D_1CE4_E5B9;
                column[point] += Perturbation / long.MaxValue * (long)hash;
            }
        }
    }
}
