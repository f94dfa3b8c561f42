using System.Runtime.InteropServices;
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

    /// <summary>In a chart: far above its rounding, and far below any spacing that a cut could respect.</summary>
    private const double Perturbation = 1.0 / (1 << 24);

    private readonly Random _random = new(seed);

    public PointTable Table => table;

    public PartitionFactor[]? FirstFactors { get; private set; }

    /// <summary>Partitions a region, and gives the one or two regions that it then consists of.</summary>
    /// <param name="region">A region larger than a leaf.</param>
    /// <param name="isSheet">Whether it is thin by nature, so that its cells should be no rounder than it is.</param>
    public PolynomialRegion[] Open(PolynomialRegion region, bool isSheet)
    {
        cancellation.ThrowIfCancellationRequested();
        (int start, int end) = (region.Start, region.End);
        var box = new Box(table, start, end);
        if (!FitsOneChart(box, start, end))
        {
            return Bisect(region, table.Column(box.LongestSide, start, end));
        }

        double[][] columns = [.. Enumerable.Range(0, table.Dimensions).Select(column => table.Column(column, start, end))];
        var chart = new Chart(columns, region.Space, dropsFlatAxes: !hasLargeFanOut);
        if (hasLargeFanOut && region.Space.Count == 1)
        {
            // The recursion on the dimension ends at a search tree over a line.
            return Bisect(region, chart.Columns[0][..region.Count]);
        }

        if (!hasLargeFanOut)
        {
            Perturb(chart, start, end);
        }

        int r = Math.Min(hasLargeFanOut ? (int)Math.Pow(region.Count, FanOutExponent) : ConstantFanOut, region.Count / NarrowTree.LeafSize);
        double[] metric = isSheet ? [.. chart.Reaches.Select(_ => 1.0)] : chart.Reaches;
        var dissection = new Dissection(chart, Math.Max(2, r), new(Candidates, metric, BreaksTies: !hasLargeFanOut), _random, cancellation);
        FirstFactors ??= [.. dissection.Factors.Select(factor => new PartitionFactor(factor with { Zeros = [] }, chart.Map(), table.Dimensions))];

        List<int> order = new(region.Count);
        PolynomialRegion Place(IEnumerable<int> positions, IReadOnlyList<double[]> space)
        {
            int first = start + order.Count;
            order.AddRange(positions.Select(position => dissection.Order[position]));
            return new(this, first, start + order.Count, space);
        }

        PolynomialRegion? Regular(PointSet set) =>
            set.Sides is null ? Place(Enumerable.Range(set.Start, set.Count), region.Space) : Group([.. set.Sides.Select(Regular).OfType<PolynomialRegion>()]);

        PolynomialRegion? regular = Regular(dissection.Root);
        PolynomialRegion? exceptional = Group([.. PatchesOf(dissection, chart).Select(patch => Place(patch.Positions, patch.Space))]);
        table.Reorder(start, CollectionsMarshal.AsSpan(order));
        return [.. new[] { regular, exceptional }.OfType<PolynomialRegion>()];
    }

    private IEnumerable<(int[] Positions, IReadOnlyList<double[]> Space)> PatchesOf(Dissection dissection, Chart chart)
    {
        if (dissection.Factors.TrueForAll(factor => factor.Zeros.Count == 0))
        {
            return [];
        }

        double[] direction = Vectors.Random(_random, chart.Columns.Length);
        IReadOnlyList<double[]> across = chart.Across(direction);

        // Zeros that fit in one leaf need no structure, so their patches would go unused.
        return dissection.Factors.Where(factor => factor.Zeros.Count > 0)
            .SelectMany(factor => factor.Zeros.Count <= NarrowTree.LeafSize ? [[.. factor.Zeros]] : Patches.Of(factor, chart, direction))
            .Select(patch => (patch, across));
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
        int middle = region.Start + (region.Count / 2);
        int[] order = [.. Enumerable.Range(0, values.Length)];
        Array.Sort(Array.ConvertAll(values, SortKey.From), order);
        table.Reorder(region.Start, order);
        return [new(this, region.Start, middle, region.Space), new(this, middle, region.End, region.Space)];
    }

    /// <summary>Moves each point a little, in a direction that its position in the source fixes once and for all.</summary>
    private void Perturb(Chart chart, int start, int end)
    {
        for (int axis = 0; axis < chart.Columns.Length; axis++)
        {
            for (int point = start; point < end; point++)
            {
                ulong hash = (((ulong)table.Positions.Span[point] * 8) + (ulong)axis + ((ulong)seed << 40) + 1) * 0x9E37_79B9_7F4A_7C15;
                hash = (hash ^ (hash >> 31)) * 0xBF58_476D_1CE4_E5B9;
                chart.Columns[axis][point - start] += Perturbation * (long)hash / long.MaxValue;
            }
        }
    }
}
