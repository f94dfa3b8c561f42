using System.Linq.Expressions;
using System.Numerics;

#pragma warning disable TR0016 // Some of these scan on purpose.

namespace TypedRanges.Tests;

/// <summary>A lambda means what it means to LINQ, whether it is compiled at its call site or interpreted.</summary>
public class MeaningTests
{
    private static readonly PointIndex<Star> Hostile = Sky.Hostile[Partitioning.Auto];
    private static readonly PointIndex<Star> Uniform = Sky.Uniform[Partitioning.Auto];

    [Fact]
    public void The_negation_of_a_comparison_with_NaN_holds_everything()
    {
        double r = double.NaN;

        Assert.Equal(Sky.Hostile.Items.Length, Both(Sky.Hostile, Hostile.Where(p => !(p.X > r)), p => !(p.X > r)).Count);
    }

    [Fact]
    public void Integer_division_stays_integer_division()
    {
        int n = 3;

        Assert.Equal(Uniform.Count(p => p.X < 1), Pruned(Uniform.Where(p => p.X < n / 2), p => p.X < n / 2).Count);
        Assert.Equal(Uniform.Count(p => p.X < 1.5), Pruned(Uniform.Where(p => p.X < (double)n / 2), p => p.X < (double)n / 2).Count);
    }

    [Fact]
    public void Floats_meet_doubles_and_integers_overflow_as_in_CSharp()
    {
        var grid = new Subject<(float F, int I)>(Enumerable.Range(0, 3000).Select(i => (i % 30 / 10f, i * 41)), p => p.F, p => p.I);
        double tenth = 0.1;

        Both(grid, grid[Partitioning.Auto].Where(p => p.F <= tenth), p => p.F <= tenth);
        Assert.InRange(Both(grid, grid[Partitioning.Auto].Where(p => p.I * p.I < 0), p => p.I * p.I < 0).Count, 1, 2999);
    }

    [Fact]
    public void Signs_and_grouping_survive()
    {
        (double a, double b) = (0.3, 0.1);

        Both(Sky.Hostile, Hostile.Where(p => -(p.X + a) < b && -(-p.Y) < 1), p => -(p.X + a) < b && -(-p.Y) < 1);
    }

    [Fact]
    public void A_divisor_may_span_zero() => Pruned(Uniform.Where(p => 1 / p.X > 100), p => 1 / p.X > 100);

    [Fact]
    public void A_captured_variable_is_read_when_the_query_runs()
    {
        double limit = -5;
        PointQuery<Star>[] queries = [Uniform.Where(p => p.X < limit), from p in Uniform where p.X < limit select p];

        foreach (double value in (double[])[2, 7])
        {
            limit = value;
            Assert.All(queries, query => Sky.Uniform.Agrees(query, p => p.X < value));
        }
    }

    [Fact]
    public void Geometry_prunes_and_the_rest_runs_on_the_survivors()
    {
        double r = 2;
        string[] names = ["A0", "B1", "C2", "A5", "B6"];

        QueryStats stats = Pruned(Uniform.Where(p => p.X * p.X + p.Y * p.Y <= r * r && p.Name.StartsWith('A')), p => p.X * p.X + p.Y * p.Y <= r * r && p.Name.StartsWith('A'));
        Pruned(Uniform.Where(p => !(p.X < 8 || Math.Sinh(p.Y) > 0) || (p.Z > 9 && p.Mass > 50)), p => !(p.X < 8 || Math.Sinh(p.Y) > 0) || (p.Z > 9 && p.Mass > 50));
        Pruned(Uniform.Where(p => p.X < -r && names.Contains(p.Name)), p => p.X < -r && names.Contains(p.Name));

        Assert.Equal(["Name"], stats.UnindexedVariables);
        Assert.Equal(Uniform.Count(p => p.X * p.X + p.Y * p.Y <= 4), stats.ItemsTested);
    }

    [Fact]
    public void Guards_keep_their_order()
    {
        var tagged = new Subject<(double X, string? Tag)>(Enumerable.Range(0, 999).Select(i => ((double)i, i % 3 == 0 ? null : $"{i}")), p => p.X);
        PointIndex<(double X, string? Tag)> index = tagged[Partitioning.Auto];
        (int n, int[]? bounds, double? most) = (0, null, -3);

        Both(tagged, index.Where(p => p.Tag != null && p.Tag.Length > 2 && p.X < 500), p => p.Tag != null && p.Tag.Length > 2 && p.X < 500);
        Assert.Equal(600, index.Where(p => p.Tag != null).Where(p => p.Tag!.Length > 2).Count());
        Pruned(Uniform.Where(p => p.Y > 9 || (n != 0 && p.X < 10 / n) || (bounds != null && p.X < bounds[0])), p => p.Y > 9 || (n != 0 && p.X < 10 / n) || (bounds != null && p.X < bounds[0]));
        Pruned(Uniform.Where(p => most == null || p.X <= most), p => most == null || p.X <= most);
        Both(Sky.Uniform, Uniform.Where(p => p.X > 99 && p.Y < 10 / n), p => p.X > 99 && p.Y < 10 / n);
    }

    [Fact]
    public void Vectors_and_Pow_are_bounded()
    {
        var centre = new Vector2(1, 2);

        Pruned(Uniform.Where(p => Vector2.Distance(new((float)p.X, (float)p.Y), centre) < 2), p => Vector2.Distance(new((float)p.X, (float)p.Y), centre) < 2);
        Pruned(Uniform.Where(p => Math.Pow(p.X, 4) + Math.Pow(p.Y - centre.Y, 2) < 3), p => Math.Pow(p.X, 4) + Math.Pow(p.Y - centre.Y, 2) < 3);
    }

    [Fact]
    public void Other_ranges_prune_by_their_own_kernels()
    {
        IRange<Star> torus = Formula.Parse<Star>("(sqrt(x^2 + y^2) - 5)^2 + z^2 <= 1").And(Regions.Torus(5, 2));

        Assert.Equal(0, Pruned(Uniform.Where(p => torus.Contains(p) && !Regions.Ball(p, 5, 0, 0, 2)), p => torus.Contains(p) && !Regions.Ball(p, 5, 0, 0, 2)).ItemsTested);
        Assert.Equal(0, Pruned(Uniform.Where(p => Regions.Ball(p, 5, 0, 0, 2)), p => Regions.Ball(5, 0, 0, 2).Contains(p)).ItemsTested);
    }

    [Fact]
    public void Values_and_helpers_from_another_assembly_are_parameters_or_are_asked() => Pruned(
        Uniform.Where(p => p.X < Math.PI - TimeSpan.Zero.TotalDays - 9 && double.IsEvenInteger(Math.Round(p.Y))),
        p => p.X < Math.PI - TimeSpan.Zero.TotalDays - 9 && double.IsEvenInteger(Math.Round(p.Y)));

    [Fact]
    public void A_Func_goes_to_LINQ_and_is_right()
    {
        Func<Star, bool> predicate = p => p.X < 0;

        Assert.Equal(Sky.Uniform.Items.Count(predicate), Uniform.Count(predicate));
    }

    [Fact]
    public void Each_operator_agrees_with_LINQ()
    {
        Star[] stars = Sky.Uniform.Items;
        foreach (double limit in (double[])[-11, 0, 11])
        {
            Expression<Func<Star, bool>> tree = p => p.X < limit;
            (int, bool, bool, bool) expected = (stars.Count(p => p.X < limit), stars.Any(p => p.X < limit), stars.All(p => p.X < limit), limit > -11);

            Assert.Equal(expected, (Uniform.Count(p => p.X < limit), Uniform.Any(p => p.X < limit), Uniform.All(p => p.X < limit), IsMatch(Uniform.FirstOrDefault(p => p.X < limit))));
            Assert.Equal(expected, (Uniform.Count(tree), Uniform.Any(tree), Uniform.All(tree), IsMatch(Uniform.FirstOrDefault(tree))));
            Assert.Equal(stars.Where(p => p.Y > 0).All(p => p.X < limit || p.Y < 0), Uniform.Where(p => p.Y > 0).All(p => p.X < limit || p.Y < 0));
            bool IsMatch(Star star) => star.Name is not null && star.X < limit;
        }
    }

    [Fact]
    public void Chained_filters_are_one_traversal()
    {
        QueryStats chained = Uniform.Where(p => p.X > 8).Where(p => p.Y > 8).Where(Shape.HalfSpace([0, 0, -1], -8)).Explain();

        Assert.Equal(Uniform.Where(p => p.X > 8 && p.Y > 8 && p.Z >= 8).Explain().ToString(), chained.ToString());
    }

    [Fact]
    public void An_exception_from_the_predicate_comes_out_as_itself()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => Uniform.Count(p => p.Name.Substring(99) == ""));
        Assert.Throws<ArgumentOutOfRangeException>(() => (from p in Uniform where p.Name.Substring(99) == "" select p).Count());
    }

    private static QueryStats Pruned(PointQuery<Star> compiled, Expression<Func<Star, bool>> tree)
    {
        Assert.InRange(Uniform.Where(tree).Explain().PointsTested, 0, 10_000);
        QueryStats stats = Both(Sky.Uniform, compiled, tree);
        Assert.InRange(stats.PointsTested, 0, 10_000);
        return stats;
    }

    private static QueryStats Both<T>(Subject<T> subject, PointQuery<T> compiled, Expression<Func<T, bool>> tree)
    {
        Func<T, bool> plain = tree.Compile();
        Assert.All(subject.Indexes, index => subject.Agrees(index.Where(tree), plain));
        return subject.Agrees(compiled, plain);
    }
}
