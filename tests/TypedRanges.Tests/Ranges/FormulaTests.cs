namespace TypedRanges.Tests;

public partial class FormulaTests
{
    [Fact]
    public void Signs_and_grouping_survive()
    {
        Sky.Hostile.Agrees(NegativeSquare(), s => -(s.X * s.X) + s.Y > 0);
        Sky.Hostile.Agrees(Grouped(0.3), s => -(s.X + 0.3) < s.Y - (s.Z - -(-s.X)) / (s.Y / 2));
    }

    [Fact]
    public void Powers_multiply_left_to_right()
    {
        foreach (Star rim in Sky.Uniform.Items[..20])
        {
            double limit = rim.X * rim.X * rim.X * rim.X * rim.X;
            Sky.Uniform.Agrees(FifthPower(limit), s => s.X * s.X * s.X * s.X * s.X <= limit);
        }
    }

    [Fact]
    public void Words_chains_and_equalities_mean_their_CSharp() => Sky.Hostile.Agrees(
        Wordy(),
        s => (-1 <= s.X && s.X < s.Y && s.Y <= 1 && !(s.Z == 0.5)) || (Math.Min(Math.Min(s.X, s.Y), s.Z) != s.Z && s.X > 1.5));

    [Fact]
    public void A_parameter_goes_before_a_member_and_exact_case_before_either() =>
        Sky.Hostile.Agrees(Shadowed(x: 0.5, new(0, 1.5f)), s => s.X < 0.5 && s.Y < 1.5);

    [Fact]
    public void The_negation_of_a_comparison_with_NaN_holds_everything() =>
        Assert.Equal(Sky.Hostile.Items.Length, Sky.Hostile.Agrees(NotAbove(double.NaN)).Count);

    [Fact]
    public void A_divisor_may_span_zero() => Assert.InRange(Sky.Uniform.Agrees(Reciprocal(), s => 1 / s.X > 100).PointsTested, 1, 6000);

    [Fact]
    public void Cells_where_a_root_is_undefined_are_pruned() =>
        Assert.InRange(Sky.Uniform.Agrees(Dome(), s => s.Z >= 0 && s.Z <= Math.Sqrt(4 - (s.X * s.X) - (s.Y * s.Y))).PointsTested, 1, 2000);

    [Inequality("-x^2 + y > 0")]
    private static partial bool NegativeSquare(Star p);

    [Inequality("-(x + a) < y - (z - -(-x)) / (y / 2)")]
    private static partial bool Grouped(Star p, double a);

    [Inequality("x^5 * y^0 <= limit^1")]
    private static partial bool FifthPower(Star p, double limit);

    [Inequality("-1 <= x < y <= 1 AND not z == .5 or min(x, y, z) != z && x > 15e-1")]
    private static partial bool Wordy(Star p);

    [Inequality("X < x && y < Centre.y")]
    private static partial bool Shadowed(Star p, double x, System.Numerics.Vector2 centre);

    [Inequality("!(x > r)")]
    private static partial bool NotAbove(Star p, double r);

    [Inequality("1 / x > 100")]
    private static partial bool Reciprocal(Star p);

    [Inequality("0 <= z <= sqrt(4 - x^2 - y^2)")]
    private static partial bool Dome(Star p);
}
