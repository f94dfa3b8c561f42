using System.Buffers;
using System.Runtime.Intrinsics;
using TypedRanges.Algebra;

namespace TypedRanges.Building;

/// <summary>Chooses a tree's frames. A quick screen spares ordinary data the cost of a fit.</summary>
internal static class SurfaceSearch
{
    /// <summary>Any layer that is thinner than this share of its extent is worth a fit. Scanners' noise is thicker.</summary>
    private const double Thin = 1.0 / 2000;

    /// <summary>A plane's fit is cheap, so a large one may be this thick, if it is tilted so that boxes do not already show it.</summary>
    private const double ThinPlane = 1.0 / 100;
    private const int LeastPlanePoints = 16_384;

    /// <summary>Each new frame costs every query that uses it an expansion, so it must be this much thinner than what there is.</summary>
    private const double Gain = 8;

    /// <summary>
    /// A plane or a quadric may be this many times as thick as a surface of higher degree that it is a piece of. A range along one of
    /// two spheres is far from the quartic that holds both.
    /// </summary>
    private const double Loss = 4;

    /// <summary>A run is screened once for each so many of its points, with another sample each time, in case one holds an outlier.</summary>
    private const int PointsPerScreen = 4096;
    private const int MaxScreens = 8;

    /// <summary>
    /// A screen takes about the square of its terms in time. For degrees above two, a run must have this many points for each of those
    /// steps, which keeps a screen near a hundredth of the run's own building. The whole set may have a fifth as many.
    /// </summary>
    private const int PointsPerStep = 60;

    /// <summary>The last term of a cubic or a quartic may have a small coefficient, which magnifies the noise in a screen some dozens of times.</summary>
    private const double Faint = 40 * Thin;

    /// <summary>A whole set of this many points follows up a faint hint. A fit that fails then costs about a twentieth of its build.</summary>
    private const int LeastFaintPoints = 800_000;

    /// <summary>Only a screen for quartics in four dimensions needs more numbers than this.</summary>
    private const int MaxOnStack = 2560;

    /// <summary>From the weakest to the strongest.</summary>
    private enum Hint
    {
        None,

        /// <summary>A noisy cubic or quartic is all that it could be, and ordinary data gives such a hint now and then.</summary>
        Faint,
        Plane,
        Any,
    }

    /// <summary>Gives a frame for a run, if it is to have one of its own.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Surface? Find(PointTable table, int start, int end, Surface? inherited)
    {
        // A fit takes about the square of its terms in time. A small run is worth one only if it is the whole set.
        (int count, int terms) = (end - start, Monomials.CountUpTo(2, table.Dimensions));
        bool isWhole = count == table.Count;
        if (count < Math.Max(isWhole ? 2000 : PointsPerScreen, 20 * terms * terms) || inherited is { IsSheet: true, QuadricThickness: < double.PositiveInfinity })
        {
            return null;
        }

        bool isPiece = inherited is not null && inherited.Thickness < inherited.QuadricThickness;
        double bar = inherited is null ? double.MaxValue : Math.Min(inherited.QuadricThickness / Gain, Loss * Math.Max(inherited.Thickness, 1e-12 * inherited.Extent));
        int highest = isPiece ? 2 : Monomials.MaxDegreeIn(table.Dimensions);
        int steps = Monomials.CountUpTo(highest, table.Dimensions) * Monomials.CountUpTo(highest, table.Dimensions);
        int deepScreens = Math.Max(count / (PointsPerStep * steps), isWhole && count >= PointsPerStep / 5 * steps ? 1 : 0);
        bool seeksPlane = count >= Math.Min(LeastPlanePoints, table.Count);
        Hint best = Hint.None;
        for (int screen = Math.Min(count / PointsPerScreen, MaxScreens - 1); screen >= 0 && best <= Hint.Faint; screen--)
        {
            Hint hint = Screen(table, start, end, screen, degree: 2, thickestPlane: seeksPlane ? bar : 0);
            if (hint == Hint.None && highest > 2 && screen < Math.Min(deepScreens, isWhole ? MaxScreens : 2))
            {
                hint = Screen(table, start, end, screen, highest, thickestPlane: 0);
            }

            best = hint > best ? hint : best;
        }

        bool followsFaint = isWhole && count >= LeastFaintPoints && deepScreens >= MaxScreens;
        if (best == Hint.None || (best == Hint.Faint && !followsFaint))
        {
            return null;
        }

        Surface? own = SurfaceFit.Of(table, start, end, deepScreens > 0 ? highest : best == Hint.Any ? 2 : 1);
        double thickest = best switch { Hint.Any => 4 * Thin, Hint.Plane => 4 * ThinPlane, _ => Thin };
        bool isThin = own?.Thickness < Math.Min(bar, thickest * own?.Extent ?? 0);
        return !isThin ? null : isPiece ? own!.Within(inherited!) : own;
    }

    /// <summary>
    /// Tells whether a surface of some degree passes close to a few more points than it has terms. It does if one term's values at those
    /// points are nearly a combination of the earlier terms'. The products are of the coordinates as they are once made
    /// orthonormal, or the square of any short side would seem to vanish.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static Hint Screen(PointTable table, int start, int end, int screen, int degree, double thickestPlane)
    {
        int count = Monomials.CountUpTo(degree, table.Dimensions);
        int size = (count + 4 + Lanes.PerTile - 1) & -Lanes.PerTile;
        double[]? rented = count * size > MaxOnStack ? ArrayPool<double>.Shared.Rent(count * size) : null;
        Span<double> terms = rented is null ? stackalloc double[count * size] : rented.AsSpan(0, count * size);
        terms[..size].Fill(1 / Math.Sqrt(size));
        for (int i = 0; i < size; i++)
        {
            int point = start + Samples.Place((screen * size) + i, end - start);
            for (int column = 0; column < table.Dimensions; column++)
            {
                terms[((1 + column) * size) + i] = table[column, point] - table[column, start];
            }
        }

        Hint hint = Judge(Monomials.In(table.Dimensions), terms, size, thickestPlane);
        if (rented is not null)
        {
            ArrayPool<double>.Shared.Return(rented);
        }

        return hint;
    }

    /// <summary>Does so, given a row of some size for each term, of which those up to degree one are filled.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static Hint Judge(Monomials monomials, Span<double> terms, int size, double thickestPlane)
    {
        (int dimensions, int count) = (monomials.Dimensions, terms.Length / size);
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

        bool isFaint = false;
        for (int term = dimensions + 1; term < count; term++)
        {
            (int parent, int factor) = (monomials.Parents[term], 1 + monomials.Axes[term]);
            for (int i = 0; i < size; i++)
            {
                terms[(term * size) + i] = terms[(parent * size) + i] * terms[(factor * size) + i] * Math.Sqrt(size);
            }

            double left = Orthonormalize(terms, term, size);
            if (left < 4 * Thin)
            {
                return Hint.Any;
            }

            isFaint |= left < Faint && monomials.Degrees[term] > 2;
        }

        // An even layer is about three standard deviations thick.
        return shortest < Math.Min(ThinPlane * longest, shortestSide / Gain) && 3 * shortest / Math.Sqrt(size) < thickestPlane ? Hint.Plane
            : isFaint ? Hint.Faint
            : Hint.None;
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
