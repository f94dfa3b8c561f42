namespace TypedRanges.Tests;

public partial class CombinationTests
{
    private static readonly PointIndex<double> Line = Enumerable.Range(0, 300).Select(i => (double)i).ToPointIndex(x => x);

    [Fact]
    public void And_Or_and_Not_mean_the_CSharp_operators()
    {
        (Regions.BallRange ball, Regions.TorusRange torus, Regions.BowlRange bowl) = (Regions.Ball(0, 0.5, 0, 1.5), Regions.Torus(1, 0.5), new(0.5));

        Sky.Hostile.Agrees(ball.And(torus.Not()), s => ball.Contains(s) && !torus.Contains(s));
        Sky.Hostile.Agrees(bowl.Or(torus).Not().And(ball.Or(bowl)), s => !(bowl.Contains(s) || torus.Contains(s)) && (ball.Contains(s) || bowl.Contains(s)));
        Sky.Hostile.Agrees(bowl.Not().Not().Or(ball.And(torus).And(bowl.Not())), s => bowl.Contains(s) || (ball.Contains(s) && torus.Contains(s)));
    }

    [Fact]
    public void Any_number_of_ranges_combine_through_the_interface()
    {
        Star[] centres = Sky.Uniform.Items[..200];
        IRange<Star> union = centres.Select(IRange<Star> (c) => Regions.Ball(c.X, c.Y, c.Z, 0.1)).Aggregate((a, b) => a.Or(b));
        Subject<Star> sky = Sky.Of(Sky.Uniform.Items[..1000]);

        Assert.InRange(sky.Agrees(union).Count, 200, 210);
        Assert.InRange(sky.Agrees(union.Not().And(Regions.Ball(0, 0, 0, 99))).Count, 790, 800);
    }

    [Theory]
    [InlineData("left")]
    [InlineData("right")]
    [InlineData("alternating")]
    [InlineData("balanced")]
    public void A_union_of_100_000_ranges_works_on_a_small_stack_in_any_order(string order) => SmallThread.Run(() =>
    {
        IRange<double>[] parts = [.. Enumerable.Range(0, 100_000).Select(IRange<double> (i) => Near(3.0 * i))];
        IRange<double> union = order switch
        {
            "left" => parts.Aggregate((all, one) => all.Or(one)),
            "right" => parts.Aggregate((all, one) => one.Or(all)),
            "alternating" => parts.Index().Aggregate(parts[0], (all, one) => one.Index % 2 == 0 ? all.Or(one.Item) : one.Item.Or(all)),
            _ => Balanced(parts),
        };

        Assert.Equal(100, Line.Count(union));
        Assert.Equal((true, false, 1), (union.Contains(299_997.5), union.Contains(1), union.Degree));
        Assert.Equal(["item"], union.Variables);
        Assert.Equal(union.InequalityCount, union.ToString()!.Split("Near").Length - 1);
    });

    [Fact]
    public void A_long_chain_of_every_connective_means_the_CSharp_operators() => SmallThread.Run(() =>
    {
        var random = new Random(5);
        double[] items = [.. Line];
        IRange<double> chain = Near(0);
        bool[] expected = Array.ConvertAll(items, chain.Contains);
        for (int link = 0; link < 30_000; link++)
        {
            (NearRange one, int how) = (Near(random.Next(300) + 0.5), random.Next(5));
            chain = how switch { 0 => chain.Or(one), 1 => one.Or(chain), 2 => chain.And(one.Not()), 3 => one.Not().And(chain), _ => chain.Not() };
            for (int i = 0; i < items.Length; i++)
            {
                expected[i] = how switch { 0 or 1 => expected[i] || one.Contains(items[i]), 4 => !expected[i], _ => expected[i] && !one.Contains(items[i]) };
            }
        }

        Assert.Equal(items.Where((_, i) => expected[i]).Order(), Line.Where(chain).Order());
        Assert.Equal(expected[..20], items[..20].Select(chain.Contains));
    });

    [Fact]
    public void Long_chains_of_Where_and_of_shapes_work_on_a_small_stack() => SmallThread.Run(() =>
    {
        IEnumerable<int> thirds = Enumerable.Range(0, 100_000).Select(i => 3 * i);

        Assert.Equal(200, thirds.Aggregate((PointQuery<double>)Line, (query, c) => query.Where(Near(c).Not())).Count());
        Assert.Equal(100, Line.Count(thirds.Select(c => Shape.Ball([c], 0.5)).Aggregate((all, one) => one.Or(all))));
    });

    [Fact]
    public void A_long_chain_asks_its_ranges_from_the_left_and_no_further_than_it_must()
    {
        IRange<double[]> chain = Enumerable.Range(0, 100).Select(IRange<double[]> (_) => Second(1)).Aggregate((IRange<double[]>)IsShort(), (a, b) => a.Or(b));

        Assert.True(chain.Contains([0]));
        Assert.Equal(2, new double[][] { [0], [0, 1], [0, 2] }.ToPointIndex(p => p[0]).Count(chain));
    }

    [Fact]
    public void A_combination_past_the_limit_is_refused_at_once_by_name()
    {
        IRange<double> doubled = Enumerable.Range(0, 200).Aggregate((IRange<double>)Near(0), (all, _) => all.Or(all));

        Action[] uses = [() => Line.Count(doubled), () => doubled.Contains(1), () => doubled.ToString(), () => _ = doubled.Degree];
        Assert.All(uses, use => Assert.Contains("limit of 1,000,000 ranges", Assert.Throws<InvalidOperationException>(use).Message));
    }

    private static IRange<double> Balanced(ReadOnlySpan<IRange<double>> parts) =>
        parts.Length == 1 ? parts[0] : Balanced(parts[..(parts.Length / 2)]).Or(Balanced(parts[(parts.Length / 2)..]));

    [Inequality("abs(x - c) <= 0.5")]
    private static partial bool Near(double x, double c);

    [Inequality("p[1] == value")]
    private static partial bool Second(double[] p, double value);

    [GeneratedRange]
    private static bool IsShort(double[] p) => p.Length < 2;
}
