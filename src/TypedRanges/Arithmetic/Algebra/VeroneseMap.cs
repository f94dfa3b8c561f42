using System.Collections.Concurrent;
using System.Numerics;

namespace TypedRanges.Algebra;

/// <summary>
/// Lifts a point of [−1, 1]^d to the values of a basis for the polynomials up to a degree, so that a polynomial is a
/// linear function of the lifted point. The basis is the products of Chebyshev polynomials: it spans what the
/// monomials do, but stays well conditioned at high degrees.
/// </summary>
internal sealed class VeroneseMap
{
    private static readonly ConcurrentDictionary<(int Dimensions, int Degree), VeroneseMap> Known = new();

    /// <summary>Term t is term Parent times the Chebyshev polynomial at Factor of a table by axis and degree. Term 0 is 1.</summary>
    private readonly (int Parent, int Factor)[] _terms;

    private VeroneseMap(int dimensions, int degree)
    {
        (Dimensions, Degree) = (dimensions, degree);
        List<(int Parent, int Factor, int Degree)> terms = [default];
        for (int axis = 0; axis < dimensions; axis++)
        {
            for (int parent = 0, count = terms.Count; parent < count; parent++)
            {
                for (int power = 1; terms[parent].Degree + power <= degree; power++)
                {
                    terms.Add((parent, (axis * (degree + 1)) + power, terms[parent].Degree + power));
                }
            }
        }

        _terms = [.. terms.Select(term => (term.Parent, term.Factor))];
    }

    public int Dimensions { get; }

    public int Degree { get; }

    /// <summary>The size of the basis, its constant included.</summary>
    public int Terms => _terms.Length;

    /// <summary>The map of least degree in which some polynomial passes through any <paramref name="points"/> points.</summary>
    public static VeroneseMap Through(int points, int dimensions)
    {
        int degree = 1;
        for (long terms = dimensions + 1; terms <= points; terms = terms * (degree + dimensions) / degree)
        {
            degree++;
        }

        return Known.GetOrAdd((dimensions, degree), key => new(key.Dimensions, key.Degree));
    }

    /// <summary>Lifts one point of some columns.</summary>
    public double[] Lift(double[][] columns, int point)
    {
        Span<Vector<double>> values = Terms <= 256 ? stackalloc Vector<double>[Terms] : new Vector<double>[Terms];
        Span<Vector<double>> table = Degree <= 31 ? stackalloc Vector<double>[Dimensions * (Degree + 1)] : new Vector<double>[Dimensions * (Degree + 1)];
        for (int axis = 0; axis < Dimensions; axis++)
        {
            table[(axis * (Degree + 1)) + 1] = new(columns[axis][point]);
        }

        Lift(table, values);
        double[] lifted = new double[Terms];
        for (int term = 0; term < lifted.Length; term++)
        {
            lifted[term] = values[term][0];
        }

        return lifted;
    }

    /// <summary>
    /// Evaluates a polynomial at a run of points, whole vectors at a time: the columns and the results must have a
    /// vector's room past the end. A point's value does not depend on its place in the run.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void Evaluate(ReadOnlySpan<double> coefficients, double[][] columns, int start, int end, Span<double> results)
    {
        if (Degree == 1)
        {
            EvaluatePlane(coefficients, columns, start, results[..(end - start)]);
            return;
        }

        Span<Vector<double>> values = Terms <= 256 ? stackalloc Vector<double>[Terms] : new Vector<double>[Terms];
        Span<Vector<double>> table = Degree <= 31 ? stackalloc Vector<double>[Dimensions * (Degree + 1)] : new Vector<double>[Dimensions * (Degree + 1)];
        for (int point = start; point < end; point += Vector<double>.Count)
        {
            for (int axis = 0; axis < Dimensions; axis++)
            {
                table[(axis * (Degree + 1)) + 1] = new(columns[axis], point);
            }

            Lift(table, values);
            Vector<double> sum = Vector<double>.Zero;
            for (int term = 0; term < values.Length; term++)
            {
                sum += values[term] * coefficients[term];
            }

            sum.CopyTo(results[(point - start)..]);
        }
    }

    /// <summary>The coefficients of u[axis] − value.</summary>
    public double[] AxisPlane(int axis, double value)
    {
        double[] coefficients = new double[Terms];
        coefficients[0] = -value;
        coefficients[Array.IndexOf(_terms, (0, (axis * (Degree + 1)) + 1))] = 1;
        return coefficients;
    }

    /// <summary>A plane's terms are the columns themselves. They are summed in the same order, a block of points at a time.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void EvaluatePlane(ReadOnlySpan<double> coefficients, double[][] columns, int start, Span<double> results)
    {
        const int Block = 512;
        for (int at = 0; at < results.Length; at += Block)
        {
            Span<double> sums = results.Slice(at, Math.Min(Block, results.Length - at));
            sums.Fill(coefficients[0]);
            for (int axis = 0; axis < columns.Length; axis++)
            {
                Vectors.AddScaled(sums, columns[axis].AsSpan(start + at, sums.Length), coefficients[1 + axis]);
            }
        }
    }

    /// <summary>Completes a table that holds the polynomials of degree one, and multiplies out the terms.</summary>
    [MethodImpl(AggressiveInlining)]
    private void Lift(Span<Vector<double>> table, Span<Vector<double>> values)
    {
        for (int first = 0; first < table.Length; first += Degree + 1)
        {
            table[first] = Vector<double>.One;
            Vector<double> twice = table[first + 1] * 2;
            for (int at = first + 2; at <= first + Degree; at++)
            {
                table[at] = (twice * table[at - 1]) - table[at - 2];
            }
        }

        values[0] = Vector<double>.One;
        for (int term = 1; term < values.Length; term++)
        {
            values[term] = values[_terms[term].Parent] * table[_terms[term].Factor];
        }
    }
}
