using TypedRanges.Algebra;

namespace TypedRanges.CompilerServices;

/// <summary>
/// A polynomial r of degree up to four, made ready for Taylor's form about the middles of boxes: r(m + h) is within
/// Σ |curvature[i, j] at m|·|h[i]|·|h[j]| + Σ twist[i]·|h[i]|³ of r(m) + Σ slope[i] at m·h[i].
/// </summary>
/// <remarks>By Euler's identity, the curvatures that come from r's terms of one degree give those terms' slopes and value too.</remarks>
internal sealed class Residue
{
    /// <summary>Up to this many axes, the loops are written out, and all that they use stays in registers.</summary>
    private const int Space = 3;

    /// <summary>The terms up to degree two in that many variables.</summary>
    private const int TermsInSpace = 10;

    /// <summary>Its terms up to degree one.</summary>
    private Coefficients _plane;

    /// <summary>For each axis, a bound on its share of the terms above degree two in h, over |h[i]|³.</summary>
    private Coefficients _twists;
    private Curvatures _curvatures;

    /// <summary>The terms of each curvature: one, or all up to degree two.</summary>
    private int _count;

    /// <summary>The axes that a form has.</summary>
    public int Axes { get; private set; }

    /// <summary>A plane is a space in which the middles and the half-widths are zero on the third axis.</summary>
    public static int AxesIn(int dimensions) => Math.Max(dimensions, Space);

    [MethodImpl(AggressiveOptimization)]
    public void Set(Monomials given, ReadOnlySpan<double> polynomial)
    {
        Axes = AxesIn(given.Dimensions);
        var terms = Monomials.In(Axes);
        _count = given.Degrees[polynomial.Length - 1] > 2 ? terms.CountUpTo(2) : 1;
        Span<double> whole = stackalloc double[terms.CountUpTo(_count > 1 ? Monomials.HighestDegree : 2)];
        terms.Embed(given, polynomial, whole);
        whole[..(Axes + 1)].CopyTo(_plane);
        for (int pair = Axes + 1, at = 0; pair < terms.CountUpTo(2); pair++)
        {
            (int i, int j) = (terms.Parents[pair] - 1, terms.Axes[pair]);
            foreach (int term in terms.ProductsOf(pair)[.._count])
            {
                (int first, int second) = (terms.ExponentOf(term, i), terms.ExponentOf(term, j));
                _curvatures[at++] = whole[term] * (i == j ? first * (first - 1) / 2 : first * second);
            }
        }

        for (int axis = 0; axis < Axes; axis++)
        {
            _twists[axis] = 0;
            for (int term = terms.CountUpTo(2); term < whole.Length; term++)
            {
                _twists[axis] += Math.Abs(whole[term]) * terms.ExponentOf(term, axis) * (terms.Degrees[term] - 1) * (terms.Degrees[term] - 2) / 6;
            }
        }
    }

    /// <summary>Writes one of some cells' forms, with an error added to its remainder.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Write<TLanes>(CellShapes<TLanes> cells, int form, double error)
        where TLanes : struct, ILanes<TLanes>
    {
        if (Axes > Space)
        {
            WriteAnywhere(cells, form, error);
        }
        else if (_count == 1)
        {
            WriteInSpace<TLanes, Flat>(cells, form, error);
        }
        else
        {
            WriteInSpace<TLanes, Curved>(cells, form, error);
        }
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void WriteAnywhere<TLanes>(CellShapes<TLanes> cells, int index, double error)
        where TLanes : struct, ILanes<TLanes>
    {
        for (nint lane = 0, axes = Axes; lane < cells.Count; lane += TLanes.Count)
        {
            Rows<TLanes> middles = cells.Middles(lane);
            Rows<TLanes> reaches = cells.Reaches(lane);
            TaylorForm<TLanes> form = cells.Form(index, lane);
            Rows<TLanes> slopes = form.Slopes;
            for (int i = 0; i < axes; i++)
            {
                slopes[i] = _plane[1 + i];
            }

            (TLanes value, TLanes remainder) = (_plane[0], error);
            for (int i = 0, at = 0; i < axes; i++)
            {
                (TLanes slope, TLanes row, TLanes bend) = (0, _plane[1 + i], reaches[i].Square() * _twists[i]);
                for (int j = i; j < axes; j++, at += _count)
                {
                    Curvature<TLanes> curvature = _count == 1 ? Curvature<TLanes>.Constant(_curvatures[at]) : Curvature<TLanes>.At(ref _curvatures[at], middles, axes);
                    slopes[j] = curvature.AddTo(slopes[j], middles[i]);
                    curvature.AddTo(ref slope, ref row, ref bend, middles[j], reaches[j]);
                }

                slopes[i] += slope;
                value = TLanes.MultiplyAdd(row, middles[i], value);
                remainder = TLanes.MultiplyAdd(bend, reaches[i], remainder);
            }

            form.Value = value;
            form.Remainder = remainder;
        }
    }

    /// <summary>The same steps, written out for three axes.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void WriteInSpace<TLanes, TKind>(CellShapes<TLanes> cells, int index, double error)
        where TLanes : struct, ILanes<TLanes>
        where TKind : struct
    {
        for (nint lane = 0; lane < cells.Count; lane += TLanes.Count)
        {
            Rows<TLanes> middles = cells.Middles(lane);
            Rows<TLanes> reaches = cells.Reaches(lane);
            TaylorForm<TLanes> form = cells.Form(index, lane);
            Rows<TLanes> slopes = form.Slopes;
            TLanes x = middles[0], y = middles[1], z = middles[2];

            TLanes slope = _plane[1], row = slope, bend = Twist<TLanes, TKind>(reaches, 0);
            Curvature<TLanes> curvature = CurvatureAt<TLanes, TKind>(0, x, y, z);
            slope = curvature.AddTo(slope, x);
            curvature.AddTo(ref slope, ref row, ref bend, x, reaches[0]);
            curvature = CurvatureAt<TLanes, TKind>(1, x, y, z);
            TLanes alongY = curvature.AddTo(_plane[2], x);
            curvature.AddTo(ref slope, ref row, ref bend, y, reaches[1]);
            curvature = CurvatureAt<TLanes, TKind>(2, x, y, z);
            TLanes alongZ = curvature.AddTo(_plane[3], x);
            curvature.AddTo(ref slope, ref row, ref bend, z, reaches[2]);
            slopes[0] = slope;
            TLanes value = TLanes.MultiplyAdd(row, x, _plane[0]), remainder = TLanes.MultiplyAdd(bend, reaches[0], error);

            row = _plane[2];
            bend = Twist<TLanes, TKind>(reaches, 1);
            curvature = CurvatureAt<TLanes, TKind>(3, x, y, z);
            alongY = curvature.AddTo(alongY, y);
            curvature.AddTo(ref alongY, ref row, ref bend, y, reaches[1]);
            curvature = CurvatureAt<TLanes, TKind>(4, x, y, z);
            alongZ = curvature.AddTo(alongZ, y);
            curvature.AddTo(ref alongY, ref row, ref bend, z, reaches[2]);
            slopes[1] = alongY;
            value = TLanes.MultiplyAdd(row, y, value);
            remainder = TLanes.MultiplyAdd(bend, reaches[1], remainder);

            row = _plane[3];
            bend = Twist<TLanes, TKind>(reaches, 2);
            curvature = CurvatureAt<TLanes, TKind>(5, x, y, z);
            alongZ = curvature.AddTo(alongZ, z);
            curvature.AddTo(ref alongZ, ref row, ref bend, z, reaches[2]);
            slopes[2] = alongZ;
            form.Value = TLanes.MultiplyAdd(row, z, value);
            form.Remainder = TLanes.MultiplyAdd(bend, reaches[2], remainder);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private Curvature<TLanes> CurvatureAt<TLanes, TKind>(int pair, TLanes x, TLanes y, TLanes z)
        where TLanes : struct, ILanes<TLanes> => typeof(TKind) == typeof(Flat)
        ? Curvature<TLanes>.Constant(Unsafe.Add(ref _curvatures[0], pair))
        : Curvature<TLanes>.InSpace(ref Unsafe.Add(ref _curvatures[0], pair * TermsInSpace), x, y, z);

    [MethodImpl(AggressiveInlining)]
    private TLanes Twist<TLanes, TKind>(Rows<TLanes> reaches, int axis)
        where TLanes : struct, ILanes<TLanes> => typeof(TKind) == typeof(Flat) ? 0 : reaches[axis].Square() * Unsafe.Add(ref _twists[0], axis);

    /// <summary>The kind of residue whose curvatures are constants.</summary>
    private struct Flat;

    private struct Curved;

    [InlineArray(1 + Coordinates.Capacity)]
    private struct Coefficients
    {
        private double _first;
    }

    /// <summary>
    /// For each term h[i]·h[j] of r(m + h), its coefficient as a polynomial in m. There are at most ten of fifteen terms each,
    /// or in eight variables 36 constants.
    /// </summary>
    [InlineArray(150)]
    private struct Curvatures
    {
        private double _first;
    }
}
