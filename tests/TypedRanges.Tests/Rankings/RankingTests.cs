using System.Linq.Expressions;
using System.Numerics;

namespace TypedRanges.Tests;

/// <summary>Rankings give what <c>OrderBy</c> gives.</summary>
public class RankingTests
{
    private static readonly int[] Counts = [0, 1, 3, 10, 16, 17, 70, 5000];

    public static TheoryData<string> Formulas { get; } =
    [
        "(x - 0.5)^2 + y^2 + (z + 1)^2", "abs(x^2 + y^2 - z)", "x", "r", "0.3 * x - y", "x * y * z - x", "sqrt(x) / y", "min(x, y) - max(z, r)",
        "tag", "x + tag", "2", "0 / 0", "-0 * x", "1e-300 * x * y", "1e300 * x^3",
    ];

    [Theory]
    [MemberData(nameof(Formulas))]
    public void A_formula_ranks_with_ties_to_the_lower_position_and_no_NaN(string text)
    {
        ValueFormula<Body> formula = Formula.ParseValue<Body>(text);
        foreach (View<Body> view in Crowd.Sets.SelectMany(views => views))
        {
            Agrees(view, formula.Evaluate, k => view.Query.Smallest(k, formula), k => view.Query.Largest(k, formula));
            Assert.Equal(Sorted(view, formula.Evaluate, 1), view.Query.Ascending(formula));
            Assert.Equal(Sorted(view, formula.Evaluate, -1), view.Query.Descending(formula));
        }
    }

    [Fact]
    public void A_formulas_value_is_that_of_plain_code()
    {
        var body = new Body(0.1, 0.7, 3, 0, 0);
        (string, Func<Body, double>)[] columns = [("u", b => b.X + b.Y)];

        Assert.Equal(Math.Abs((0.1 * 0.1) + (0.7 * 0.7) - (3 * 5.0)), Formula.ParseValue<Body>("abs(x^2 + y^2 - z * k)", ("k", 1)).With(("k", 5)).Evaluate(body));
        Assert.Equal(6, Formula.ParseValue<Body>("2 * k", ("k", 3)).Evaluate(body));
        Assert.Equal(-(0.1 + 0.7), Formula.ParseValue("-u", columns).Evaluate(body));
        Assert.Equal(0.1 + 0.7, Formula.ParseValue("a.u - b.u", columns, columns).Evaluate(body, default));
        Assert.True(Formula.ParsePair<double[], double>("a[1] < b").Contains([5, 1], 2));
    }

    [Fact]
    public void A_formula_of_the_wrong_kind_says_so()
    {
        Assert.Contains("condition where a number is needed", Assert.Throws<FormulaException>(() => Formula.ParseValue<Body>("x < 1")).Message);
        Assert.Contains("number where a condition is needed", Assert.Throws<FormulaException>(() => Formula.ParsePair<Body, Body>("a.x - b.x")).Message);
        Assert.Contains("as in 'a.x'", Assert.Throws<FormulaException>(() => Formula.ParsePair<Body, Body>("x < 1")).Message);
        Assert.Contains("'w' is not a public member of 'Body'", Assert.Throws<FormulaException>(() => Formula.ParsePair<Body, Body>("a.w < 1")).Message);
        Assert.Contains("not a number", Assert.Throws<FormulaException>(() => Formula.ParsePair<Body, Body>("a < b")).Message);
    }

    [Fact]
    public void Lambdas_rank_the_same_compiled_and_interpreted()
    {
        double dx = 0.6;
        Expression<Func<Body, double>> ray = b => (b.X * b.X) + (b.Y * b.Y) - Math.Pow((b.X * dx) + (b.Y * 0.8), 2);
        Expression<Func<Body, double>> choice = b => b.Tag == 1 ? double.NaN : b.X > 0 ? b.Y : -b.Z;
        foreach (View<Body> view in Crowd.Sets.SelectMany(views => views))
        {
            PointQuery<Body> index = view.Query;
            Agrees(view, ray.Compile(), k => index.Smallest(k, ray), k => index.Largest(k, b => (b.X * b.X) + (b.Y * b.Y) - Math.Pow((b.X * dx) + (b.Y * 0.8), 2)));
            Agrees(view, choice.Compile(), k => index.Smallest(k, b => b.Tag == 1 ? double.NaN : b.X > 0 ? b.Y : -b.Z), k => index.Largest(k, choice));
            Agrees(view, b => Math.Sinh(b.X), k => index.Smallest(k, b => Math.Sinh(b.X)), k => [.. index.Descending(b => Math.Sinh(b.X)).Take(k)]);
            Agrees(view, b => b.Y - dx, k => [.. index.Ascending(b => b.Y - dx).Take(k)], k => [.. index.Descending(b => b.Y - dx).Take(k)]);
        }
    }

    [Fact]
    public void Floats_give_the_values_that_plain_code_does()
    {
        var centre = new Vector3(0.1f, 0.2f, -1);
        foreach (View<Mote> view in Crowd.Motes)
        {
            PointQuery<Mote> index = view.Query;
            Agrees(
                view,
                m => Vector3.Distance(m.Position, centre) - m.Radius,
                k => index.Smallest(k, m => Vector3.Distance(m.Position, centre) - m.Radius),
                k => index.Largest(k, m => Vector3.Distance(m.Position, centre) - m.Radius));
            Agrees(view, m => m.Position.X * 0.3f, k => index.Smallest(k, m => m.Position.X * 0.3f), k => index.Largest(k, m => m.Position.X * 0.3f));
        }
    }

    /// <summary>These are too wide for a best-first search to settle, so a walk takes over.</summary>
    [Theory]
    [InlineData("abs(sqrt((sqrt(x^2 + y^2) - 1)^2 + z^2) - 0.4)")]
    [InlineData("x^2 + y^2 + z^2 - (0.6 * x + 0.8 * z)^2")]
    [InlineData("x * x - x * y + x")]
    public void The_best_along_a_line_or_a_surface_are_found(string text)
    {
        Body[] bodies = Crowd.Bodies(20, 40_000, random => (4 * random.NextDouble()) - 2);
        ValueFormula<Body> formula = Formula.ParseValue<Body>(text);
        LivePointIndex<Body> live = bodies[..39_000].ToLivePointIndex(b => b.X, b => b.Y, b => b.Z);
        Array.ForEach(bodies[39_000..], live.Add);
        (Body Item, int Index)[] all = [.. bodies.Select((body, at) => (body, at))];
        View<Body>[] views =
        [
            new("Static", bodies.Index(), all, bodies.Length),
            new("Polynomial", bodies.ToPointIndex(new PointIndexOptions { Partitioning = Partitioning.Polynomial }, b => b.X, b => b.Y, b => b.Z), all, bodies.Length),
            new("Filtered", live.Where(b => b.Y > -1 && b.Tag > 0), [.. all.Where(entry => entry.Item.Y > -1 && entry.Item.Tag > 0)], bodies.Length),
        ];

        foreach (View<Body> view in views)
        {
            Agrees(view, formula.Evaluate, k => view.Query.Smallest(k, formula), k => view.Query.Largest(k, formula));
            Assert.Equal(Sorted(view, b => Math.Abs((b.X * b.Y) - b.Z), 1).Take(10), view.Query.Smallest(10, b => Math.Abs((b.X * b.Y) - b.Z)));
            Assert.Equal(Sorted(view, b => (b.X * b.Y) - b.X - b.Y, -1).Take(10), view.Query.Largest(10, b => (b.X * b.Y) - b.X - b.Y));
        }
    }

    [Fact]
    public void Only_a_few_items_are_read()
    {
        var random = new Random(21);
        int[] reads = [0];
        PointIndex<Watched> index = Enumerable.Range(0, 200_000).Select(_ => new Watched(random.NextDouble(), random.NextDouble(), reads)).ToPointIndex(w => w.X, w => w.Y);
        PointIndex<Watched> copies = Enumerable.Repeat(new Watched(1, 1, reads), 100_000).ToPointIndex(w => w.X, w => w.Y);
        reads[0] = 0;

        Assert.Equal(10, index.Smallest(10, w => Math.Pow(w.X - 0.5, 2) + Math.Pow(w.Y - 0.5, 2)).Count);
        Assert.Equal(10, index.Smallest(10, w => Math.Abs(Math.Pow(w.X, 2) - w.Y)).Count);
        Assert.Equal(40, index.Descending(w => Math.Pow(w.X, 3) + w.Y).Take(40).Count());
        Assert.Equal(Enumerable.Range(0, 10), copies.Largest(10, w => w.X + w.Y).Select(hit => hit.Index));

        Assert.InRange(reads[0], 1, 2000);
    }

    [Fact]
    public void An_enumeration_reads_captured_variables_when_it_starts()
    {
        double sign = 1;
        IEnumerable<Hit<double>> ordered = Enumerable.Range(0, 100).Select(i => (double)i).ToPointIndex(x => x).Ascending(x => sign * x);
        Assert.Equal(0, ordered.First().Index);

        sign = -1;

        Assert.Equal(new(99, 99, -99), ordered.First());
    }

    [Fact]
    public void A_negative_count_is_refused() => Assert.Throws<ArgumentOutOfRangeException>("k", () => Crowd.Grid[0].Query.Largest(-1, b => b.X));

    private static Hit<T>[] Sorted<T>(View<T> view, Func<T, double> value, int sign) =>
        [.. view.Present.Select(entry => new Hit<T>(entry.Item, entry.Index, value(entry.Item))).Where(hit => !double.IsNaN(hit.Value)).OrderBy(hit => sign * hit.Value)];

    private static void Agrees<T>(View<T> view, Func<T, double> value, Func<int, IReadOnlyList<Hit<T>>> smallest, Func<int, IReadOnlyList<Hit<T>>> largest)
    {
        static IEnumerable<(Hit<T>, bool)> Signed(IEnumerable<Hit<T>> hits) => hits.Select(hit => (hit, double.IsNegative(hit.Value)));
        (Hit<T>[] ascending, Hit<T>[] descending) = (Sorted(view, value, 1), Sorted(view, value, -1));
        foreach (int k in Counts)
        {
            Assert.True(Signed(ascending.Take(k)).SequenceEqual(Signed(smallest(k))), $"{view.Name} has other {k} smallest.");
            Assert.True(Signed(descending.Take(k)).SequenceEqual(Signed(largest(k))), $"{view.Name} has other {k} largest.");
        }
    }

    internal sealed class Watched(double x, double y, int[] reads)
    {
        public double X => reads[0]++ < 0 ? 0 : x;

        public double Y => y;
    }
}
