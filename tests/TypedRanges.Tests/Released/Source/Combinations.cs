using TypedRanges;

namespace ReleasedLibrary;

/// <summary>Two ways to make one region: in a ball and outside a bowl, or else in a torus.</summary>
public static class Combinations
{
    public static OrRange<Spot, AndRange<Spot, Inequalities.BallRange, NotRange<Spot, Bodies.BowlRange>>, Inequalities.TorusRange>
        Typed(double r) => Inequalities.Ball(0, 0, 0, r).And(new Bodies.BowlRange(0.5).Not()).Or(Inequalities.Torus(1, 0.5));

    public static IRange<Spot> Boxed(double r)
    {
        IRange<Spot> ball = Inequalities.Ball(0, 0, 0, r);
        IRange<Spot> bowl = new Bodies.BowlRange(0.5);
        return ball.And(bowl.Not()).Or(Inequalities.Torus(1, 0.5));
    }
}
