namespace TypedRanges.Tests;

public class CombinationTests
{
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

    [Fact]
    public void A_chain_too_long_for_the_stack_throws_instead_of_ending_the_process()
    {
        IRange<Star> chain = Enumerable.Repeat<IRange<Star>>(Regions.Ball(0, 0, 0, 1), 1_000_000).Aggregate((a, b) => a.Or(b));

        Assert.Throws<InsufficientExecutionStackException>(() => Sky.Uniform.Indexes.First().Count(chain));
    }
}
