using System.Globalization;

namespace TypedRanges.Tests;

public partial class DescriptionTests
{
    [Fact]
    public void A_range_knows_its_degree_inequalities_and_variables()
    {
        Regions.BallRange ball = Regions.Ball(0, 0, 0, 1);
        IRange<Star> both = Regions.Torus(8, 1).Not().Or(Band(1));

        Assert.Equal((2, 1, "X Y Z"), (ball.Degree, ball.InequalityCount, string.Join(' ', ball.Variables)));
        Assert.Equal((4, 3, "X Y Z Mass"), (both.Degree, both.InequalityCount, string.Join(' ', both.Variables)));
    }

    [Fact]
    public void The_degree_is_that_which_remains_when_terms_cancel() => Assert.Equal(1, Bisector(1, 2).Degree);

    [Fact]
    public void The_degree_counts_what_clearing_roots_and_quotients_takes() =>
        Assert.Equal((2, 4, 1, 3, 2), (Root().Degree, RootTorus().Degree, Band(1).Degree, Quotient().Degree, Corner().Degree));

    [Fact]
    public void ToString_shows_the_arguments_and_the_formula_in_any_culture()
    {
        CultureInfo.CurrentCulture = new CultureInfo("", false) { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" } };

        Assert.Equal("Ball(cx: -0.5, cy: 0, cz: 0, r: 10): (X - cx)^2 + (Y - cy)^2 + (Z - cz)^2 <= r^2", Regions.Ball(-0.5, 0, 0, 10).ToString());
        Assert.Equal(
            "(Bowl(a: 2): Z >= a * (X^2 + Y^2)) and (not (Band(w: 1): -w <= abs(Mass) && abs(Mass) <= w))",
            new Regions.BowlRange(2).And(Band(1).Not()).ToString());
    }

    [Inequality("-w <= abs(mass) <= w")]
    private static partial bool Band(Star p, double w);

    [Inequality("(x - a)^2 + y^2 <= (x - b)^2 + y^2")]
    private static partial bool Bisector(Star p, double a, double b);

    [Inequality("sqrt(x^2 + y^2) <= 1")]
    private static partial bool Root(Star p);

    [Inequality("(sqrt(x^2 + y^2) - 2)^2 + z^2 <= 1")]
    private static partial bool RootTorus(Star p);

    [Inequality("1 / x^2 < y")]
    private static partial bool Quotient(Star p);

    [Inequality("max(x * y, z) < 1")]
    private static partial bool Corner(Star p);
}
