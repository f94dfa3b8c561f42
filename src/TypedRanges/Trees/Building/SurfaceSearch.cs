using System.Runtime.Intrinsics;

namespace TypedRanges.Building;

/// <summary>Chooses the frames of the <see cref="Partitioning.Auto"/> tree. A quick screen spares ordinary data the cost of a fit.</summary>
internal static class SurfaceSearch
{
    /// <summary>Any layer that is thinner than this share of its extent is worth a fit. Scanners' noise is thicker.</summary>
    private const double Thin = 1.0 / 2000;

    /// <summary>A plane's fit is cheap, so a large one may be this thick, if it is tilted so that boxes do not already show it.</summary>
    private const double ThinPlane = 1.0 / 100;
    private const int LeastPlanePoints = 16_384;

    /// <summary>Each new frame costs every query that uses it an expansion, so it must be this much thinner than what there is.</summary>
    private const double Gain = 8;

    /// <summary>A run is screened once for each so many of its points, with another sample each time, in case one holds an outlier.</summary>
    private const int PointsPerScreen = 4096;
    private const int MaxScreens = 8;

    private enum Hint
    {
        None,
        Plane,
        Any,
    }

    /// <summary>Gives a frame for a run, if it is to have one of its own.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Surface? Find(PointTable table, int start, int end, Surface? inherited)
    {
        // A fit takes about the square of its terms in time. A small run is worth one only if it is the whole set.
        int terms = LocalFrame.TermsIn(table.Dimensions);
        if (inherited is { IsSheet: true } || end - start < Math.Max(end - start == table.Count ? 2000 : PointsPerScreen, 20 * terms * terms))
        {
            return null;
        }

        double bar = (inherited?.Thickness ?? double.MaxValue) / Gain;
        bool seeksPlane = end - start >= Math.Min(LeastPlanePoints, table.Count);
        for (int screen = Math.Min((end - start) / PointsPerScreen, MaxScreens - 1); screen >= 0; screen--)
        {
            Hint hint = Screen(table, start, end, screen, thickestPlane: seeksPlane ? bar : 0);
            if (hint != Hint.None)
            {
                var box = new Box(table, start, end);
                Surface? own = SurfaceFit.Of(table, start, end, box, triesQuadrics: hint == Hint.Any);
                return own?.Thickness < Math.Min(bar, 4 * (hint == Hint.Any ? Thin : ThinPlane) * box.Extent) ? own : null;
            }
        }

        return null;
    }

    /// <summary>
    /// Tells whether a plane or a quadric passes close to a few more points than it has terms. It does if one term's values at those
    /// points are nearly a combination of the earlier terms'. The products are of the coordinates as they are once made
    /// orthonormal, or the square of any short side would seem to vanish.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static Hint Screen(PointTable table, int start, int end, int screen, double thickestPlane)
    {
        int dimensions = table.Dimensions;
        int size = (LocalFrame.TermsIn(dimensions) + 4 + Lanes.PerTile - 1) & -Lanes.PerTile;
        Span<double> terms = stackalloc double[LocalFrame.TermsIn(dimensions) * size];
        terms[..size].Fill(1 / Math.Sqrt(size));
        for (int i = 0; i < size; i++)
        {
            int point = start + Samples.Place((screen * size) + i, end - start);
            for (int column = 0; column < dimensions; column++)
            {
                terms[((1 + column) * size) + i] = table[column, point] - table[column, start];
            }
        }

        (double shortest, double longest, double shortestSide) = (double.PositiveInfinity, 0, double.PositiveInfinity);
        for (int term = 1; term <= dimensions; term++)
        {
            Span<double> row = terms.Slice(term * size, size);
            double mean = Dot(row, terms[..size]);
            shortestSide = double.MinNumber(shortestSide, Math.Sqrt(Math.Abs(Dot(row, row) - (mean * mean))));
            double length = Orthonormalize(terms, term, size);
            (shortest, longest) = (double.MinNumber(shortest, length), double.MaxNumber(longest, length));
        }

        if (shortest < Thin * longest)
        {
            return Hint.Any;
        }

        for (int first = 1, term = dimensions + 1; first <= dimensions; first++)
        {
            for (int second = first; second <= dimensions; second++, term++)
            {
                for (int i = 0; i < size; i++)
                {
                    terms[(term * size) + i] = terms[(first * size) + i] * terms[(second * size) + i] * Math.Sqrt(size);
                }

                if (Orthonormalize(terms, term, size) < 4 * Thin)
                {
                    return Hint.Any;
                }
            }
        }

        // An even layer is about three standard deviations thick.
        return shortest < Math.Min(ThinPlane * longest, shortestSide / Gain) && 3 * shortest / Math.Sqrt(size) < thickestPlane ? Hint.Plane : Hint.None;
    }

    /// <summary>Takes from a row its share of each earlier one, and scales what is left.</summary>
    /// <returns>The length that was left.</returns>
    [MethodImpl(AggressiveOptimization)]
    private static double Orthonormalize(Span<double> rows, int index, int size)
    {
        Span<double> row = rows.Slice(index * size, size);
        for (int earlier = 0; earlier < index; earlier++)
        {
            ReadOnlySpan<double> other = rows.Slice(earlier * size, size);
            Combine(row, 1, other, -Dot(row, other));
        }

        double length = Math.Sqrt(Dot(row, row));
        Combine(row, 1 / length, row, 0);
        return length;
    }

    [MethodImpl(AggressiveInlining)]
    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        Vector512<double> sum = Vector512<double>.Zero;
        for (int i = 0; i < a.Length; i += Lanes.PerTile)
        {
            sum += Vector512.Create(a[i..]) * Vector512.Create(b[i..]);
        }

        return Vector512.Sum(sum);
    }

    [MethodImpl(AggressiveInlining)]
    private static void Combine(Span<double> row, double own, ReadOnlySpan<double> other, double share)
    {
        for (int i = 0; i < row.Length; i += Lanes.PerTile)
        {
            ((Vector512.Create<double>(row[i..]) * own) + (Vector512.Create(other[i..]) * share)).CopyTo(row[i..]);
        }
    }
}
