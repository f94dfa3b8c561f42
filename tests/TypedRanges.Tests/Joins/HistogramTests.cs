using System.Linq.Expressions;
using System.Numerics;
using static TypedRanges.Tests.PairTests;

namespace TypedRanges.Tests;

public class HistogramTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(4)]
    [InlineData(100)]
    public void A_value_on_an_edge_is_in_the_bin_above(int bins)
    {
        double[] edges = [.. Enumerable.Range(0, bins + 1).Select(edge => (double)edge / bins)];
        ValueFormula<Body, Body> parsed = Formula.ParseValue<Body, Body>("(a.x - b.x)^2 + (a.y - b.y)^2 + (a.z - b.z)^2");
        foreach (View<Body> view in Crowd.Sets.SelectMany(views => views))
        {
            PairQuery<Body, Body> close = view.Query.Pairs((a, b) => Squared(a, b) <= 1.21);
            long[] expected = Count(view, (a, b) => Squared(a, b) <= 1.21, Squared, edges);

            Assert.Equal(expected, close.Histogram((a, b) => Squared(a, b), edges, Token));
            Assert.Equal(expected, close.Histogram(parsed, edges, Token));
        }
    }

    [Fact]
    public void A_value_that_is_not_symmetric_takes_the_lower_position_first()
    {
        double[] edges = [double.NegativeInfinity, -3, -0.0, 0.1, 5, double.PositiveInfinity];
        Expression<Func<Body, Body, double>> lead = (a, b) => a.X - b.X;
        foreach (View<Body> view in Crowd.Sets.SelectMany(views => views))
        {
            PairQuery<Body, Body> all = view.Query.Pairs((a, b) => !(Math.Abs(a.Y - b.Y) > 3));
            long[] expected = Count(view, (a, b) => !(Math.Abs(a.Y - b.Y) > 3), lead.Compile(), edges);

            Assert.Equal(expected, all.Histogram((a, b) => a.X - b.X, edges, Token));
            Assert.Equal(expected, all.Histogram(lead, edges, Token));
            Assert.Equal(Count(view, (a, b) => !(Math.Abs(a.Y - b.Y) > 3), (a, b) => Math.Sinh(a.X) + b.Tag, edges), all.Histogram((a, b) => Math.Sinh(a.X) + b.Tag, edges, Token));
        }
    }

    [Fact]
    public void Floats_give_the_values_that_plain_code_does()
    {
        double[] edges = [0, 0.1f, 0.3f, 0.5, 1, 4];
        foreach (View<Mote> view in Crowd.Motes)
        {
            PairQuery<Mote, Mote> close = view.Query.Pairs((a, b) => a.Radius + b.Radius < 0.45f);

            Assert.Equal(
                Count(view, (a, b) => a.Radius + b.Radius < 0.45f, (a, b) => Vector3.Distance(a.Position, b.Position), edges),
                close.Histogram((a, b) => Vector3.Distance(a.Position, b.Position), edges, Token));
            Assert.Equal(
                Count(view, (a, b) => a.Radius + b.Radius < 0.45f, (a, b) => MathF.Abs(a.Position.X - b.Position.X), edges),
                close.Histogram((a, b) => MathF.Abs(a.Position.X - b.Position.X), edges, Token));
        }
    }

    [Fact]
    public void Two_indexes_keep_their_sides_whichever_is_larger()
    {
        double[] edges = [-4, -1, 0, 0.5, 2];
        ValueFormula<Mote, Body> parsed = Formula.ParseValue<Mote, Body>("a.position.x - 2 * b.y");
        View<Mote> motes = Crowd.Motes[0];
        foreach (View<Body> bodies in Crowd.Sets.Take(2).Select(views => views[0]))
        {
            PairQuery<Mote, Body> pairs = motes.Query.Pairs(bodies.Query, (m, b) => m.Position.Z < b.Z);
            long[] expected = Bin(from m in motes.Present from b in bodies.Present where m.Item.Position.Z < b.Item.Z select m.Item.Position.X - (2 * b.Item.Y), edges);

            Assert.Equal(expected, pairs.Histogram((m, b) => m.Position.X - (2 * b.Y), edges, Token));
            Assert.Equal(expected, pairs.Histogram(parsed, edges, Token));
        }
    }

    [Theory]
    [InlineData("at least two")]
    [InlineData("at least two", 1.0)]
    [InlineData("edge 1 is 2 and edge 2 is 2", 1.0, 2.0, 2.0)]
    [InlineData("must ascend", 1.0, 0.0)]
    [InlineData("NaN", 0.0, double.NaN)]
    public void Edges_that_make_no_bins_are_refused(string cause, params double[] edges) => Assert.Contains(
        cause, Assert.Throws<ArgumentException>(nameof(edges), () => Crowd.Grid[0].Query.Pairs((a, b) => a.X < b.X).Histogram((a, b) => a.X, edges, Token)).Message);

    private static long[] Count<T>(View<T> view, Func<T, T, bool> predicate, Func<T, T, double> value, double[] edges) => Bin(
        view.Present.SelectMany((a, at) => view.Present.Skip(at + 1).Where(b => predicate(a.Item, b.Item)).Select(b => value(a.Item, b.Item))), edges);

    private static long[] Bin(IEnumerable<double> values, double[] edges)
    {
        long[] counts = new long[edges.Length - 1];
        foreach (double value in values.Where(value => edges[0] <= value && value < edges[^1]))
        {
            counts[Array.FindLastIndex(edges, edge => edge <= value)]++;
        }

        return counts;
    }
}
