using System.Numerics;
using TypedRanges.Algebra;

namespace TypedRanges.Partitions;

/// <summary>How a partition picks its factors and treats their zero sets.</summary>
/// <param name="Candidates">How many polynomials each trial draws. The paper draws one; with more, the roundest cut wins.</param>
/// <param name="BreaksTies">Whether a point on a zero set goes to one side, and not to the exceptional set.</param>
/// <param name="Grain">Each cut is moved, by ranks of the factor's values, until the points before it are a multiple of this.</param>
/// <param name="LeastSplit">No set of at most this many points is split. It must be no less than the grain.</param>
internal readonly record struct DissectionRules(int Candidates, bool BreaksTies, int Grain = 1, int LeastSplit = 1);

/// <summary>
/// An r-partitioning polynomial, by the algorithm of Theorem 1.1 in Agarwal, Matoušek and Sharir, "On Range Searching
/// with Semialgebraic Sets II". It reorders the chart's columns so that every set is a run of them.
/// </summary>
internal sealed class Dissection
{
    /// <summary>A polynomial dissects a set well if neither open side has more than this share of it.</summary>
    private const double WellDissected = 7.0 / 8;

    /// <summary>A trial succeeds at least half the time, so this many failures mean that rounding is in the way.</summary>
    private const int MaxTrials = 32;

    private readonly Chart _chart;
    private readonly DissectionRules _rules;
    private readonly Random _random;
    private readonly CancellationToken _cancellation;
    private readonly double[] _values;

    public Dissection(Chart chart, int r, DissectionRules rules, Random random, CancellationToken cancellation = default)
    {
        (_chart, _rules, _random, _cancellation) = (chart, rules, random, cancellation);
        (int count, _values, Order) = (chart.Count, chart.Memory.Values, chart.Memory.Order);
        Number(Order.AsSpan(0, count));
        Root = new(0, count);

        // Phase j leaves no set above (7/8)^j · n. The last phase stops at n / r, and splits no set that is small enough.
        List<PointSet> sets = [Root];
        double goal = Math.Max((double)count / r, rules.LeastSplit);
        for (double limit = count; limit > goal;)
        {
            limit = Math.Max(limit * WellDissected, goal);
            List<PointSet> large = sets.FindAll(set => set.Count > limit);
            while (large.Count > 0)
            {
                DissectHalf(large);
                large.RemoveAll(set => set.Sides is not null);
            }

            sets = [.. sets.SelectMany(set => set.Sides ?? [set])];
        }
    }

    /// <inheritdoc cref="PartitionMemory.Order"/>
    public int[] Order { get; }

    public PointSet Root { get; }

    public List<Factor> Factors { get; } = [];

    [MethodImpl(AggressiveOptimization)]
    private static void Number(Span<int> positions)
    {
        for (int i = 0; i < positions.Length; i++)
        {
            positions[i] = i;
        }
    }

    /// <summary>Lemma 3.2: finds a factor that dissects at least half of the sets well, and splits those.</summary>
    private void DissectHalf(List<PointSet> sets)
    {
        var judge = new CutJudge(_chart, sets, _rules);
        int[] picks = new int[sets.Count];
        for (int trial = 0; trial < MaxTrials; trial++)
        {
            _cancellation.ThrowIfCancellationRequested();
            Factor factor = judge.Best(() =>
            {
                for (int i = 0; i < picks.Length; i++)
                {
                    picks[i] = _random.Next(sets[i].Start, sets[i].End);
                }

                return Factor.Through(_chart, picks, _random);
            });

            List<Division> splits = [.. sets.Select(set => Sign(set, factor)).Where(split => Math.Max(split.Below, split.Above) <= WellDissected * split.Set.Count)];
            if (2 * splits.Count >= sets.Count)
            {
                Split(splits, factor);
                return;
            }
        }

        // A plane through one set's median always bisects it, so the construction always ends.
        double[] firsts = _chart.Columns[0][sets[0].Start..sets[0].End];
        Array.Sort(firsts);
        var map = VeroneseMap.Through(1, _chart.Columns.Length);
        var plane = new Factor(map, map.AxisPlane(0, firsts[firsts.Length / 2]), 0);
        Split([Sign(sets[0], plane)], plane);
    }

    /// <summary>Leaves a factor's value at each point of a set in <see cref="_values"/>, and counts the sides.</summary>
    [MethodImpl(AggressiveOptimization)]
    private Division Sign(PointSet set, Factor factor)
    {
        // The evaluation overruns the set, into values that another set may still need.
        var beyond = new Vector<double>(_values, set.End);
        factor.Evaluate(_chart.Columns, set.Start, set.End, _values.AsSpan(set.Start));
        beyond.CopyTo(_values, set.End);

        double tolerance = _rules.BreaksTies ? 0 : factor.Tolerance;
        (int below, int above) = Ranks.CountBeyond(_values.AsSpan(set.Start..set.End), tolerance);
        if (_rules.BreaksTies)
        {
            // The zeros go where they even the sides.
            below = Math.Clamp(set.Count / 2, below, set.Count - above);
            above = set.Count - below;
        }

        return new(set, below, above);
    }

    /// <summary>Orders each set as its negative side, its zeros and its positive side.</summary>
    private void Split(List<Division> splits, Factor factor)
    {
        Factors.Add(factor);
        double tolerance = _rules.BreaksTies ? 0 : factor.Tolerance;
        foreach (Division split in splits)
        {
            (PointSet set, int below, int above) = _rules.Grain > 1 ? Round(split, _rules.Grain) : split;
            var ranks = new Ranks(_values, _chart.Columns, Order);
            ranks.Divide(set.Start, set.Start + below, set.End, -tolerance);
            if (below + above < set.Count)
            {
                ranks.Divide(set.Start + below, set.End - above, set.End, Math.BitIncrement(tolerance));
            }

            factor.Zeros.AddRange(Enumerable.Range(set.Start + below, set.Count - below - above));
            set.Sides = Array.FindAll<PointSet>([new(set.Start, set.Start + below), new(set.End - above, set.End)], side => side.Count > 0);
        }
    }

    /// <summary>The zeros give up points to both sides until they are whole grains, or none. Whatever is left over stays at the end.</summary>
    private static Division Round(Division split, int grain)
    {
        int count = split.Set.Count;
        (int start, int end) = ((split.Below + grain - 1) / grain * grain, (count - split.Above) / grain * grain);
        if (start >= end)
        {
            int middle = (split.Below + count - split.Above) / 2;
            start = end = Math.Clamp((middle + (grain / 2)) / grain, 1, (count - 1) / grain) * grain;
        }

        return split with { Below = start, Above = count - end };
    }

    /// <summary>A set, and how many of its points are on each open side of a factor.</summary>
    private readonly record struct Division(PointSet Set, int Below, int Above);
}
