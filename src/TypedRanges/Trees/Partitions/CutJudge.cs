using System.Numerics;

namespace TypedRanges.Partitions;

/// <summary>
/// Picks, of several random polynomials, the one that leaves the roundest sides. The paper's crossing bound counts
/// connected components, whatever their shape; but a cell here is a set, which may be long, curved or in pieces, and is
/// tested by an enclosure. So a cut is scored by the share of each set's variance that lies between its two sides.
/// </summary>
internal sealed class CutJudge
{
    private const int SampleSize = 24;

    private readonly DissectionRules _rules;
    private readonly int _sets;
    private readonly double[] _reaches;
    private readonly double[][] _sample = [];
    private readonly double[] _values = [];

    public CutJudge(Chart chart, List<PointSet> sets, DissectionRules rules)
    {
        (_rules, _sets, _reaches) = (rules, sets.Count, chart.Reaches);
        if (rules.Candidates == 1)
        {
            return;
        }

        _values = new double[(_sets * SampleSize) + Vector<double>.Count];
        _sample = Array.ConvertAll(chart.Columns, column =>
        {
            double[] sample = new double[_values.Length];
            for (int i = 0; i < _sets * SampleSize; i++)
            {
                PointSet set = sets[i / SampleSize];
                sample[i] = column[set.Start + (int)((long)(i % SampleSize) * set.Count / SampleSize)];
            }

            return sample;
        });
    }

    public Factor Best(Func<Factor> draw) => _rules.Candidates == 1 ? draw() : Enumerable.Range(0, _rules.Candidates).Select(_ => draw()).MaxBy(Score)!;

    [MethodImpl(AggressiveOptimization)]
    private double Score(Factor factor)
    {
        factor.Evaluate(_sample, 0, _sets * SampleSize, _values);
        double score = 0;
        for (int first = 0; first < _sets * SampleSize; first += SampleSize)
        {
            Span<double> sides = _values.AsSpan(first, SampleSize);
            double above = 0;
            foreach (ref double side in sides)
            {
                side = side > factor.Tolerance ? 1 : 0;
                above += side;
            }

            (double between, double total) = (0, 0);
            for (int axis = 0; axis < _sample.Length; axis++)
            {
                (double sum, double squares, double sumAbove) = (0, 0, 0);
                for (int i = 0; i < sides.Length; i++)
                {
                    double x = (_sample[axis][first + i] - _sample[axis][first]) * _reaches[axis];
                    (sum, squares, sumAbove) = (sum + x, squares + (x * x), sumAbove + (x * sides[i]));
                }

                double excess = sumAbove - (sum * above / SampleSize);
                between += excess * excess;
                total += squares - (sum * sum / SampleSize);
            }

            // Leaving out the usual division by the sizes of the sides favours an even cut.
            score += total > 0 ? between / total : 0;
        }

        return score;
    }
}
