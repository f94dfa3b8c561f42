namespace TypedRanges.Tests;

/// <summary>Whatever is within the documented limits works on a small stack, and whatever is past one is refused by its name.</summary>
public class LimitTests
{
    [Theory]
    [InlineData("x", " + ", " < 1")]
    [InlineData("2 * (x - 1)^2", " - ", " < 1")]
    public void A_chain_may_have_just_the_documented_number_of_terms(string term, string sign, string rest) => SmallThread.Run(() =>
    {
        Formula<Star> Chain(int terms) => Formula.Parse<Star>(string.Join(sign, Enumerable.Repeat(term, terms)) + rest);
        Star[] stars = Sky.Uniform.Items[..500];

        Assert.Equal(stars.Count(Chain(500).Contains), stars.ToPointIndex(s => s.X).Count(Chain(500)));
        Assert.Equal(stars.Count(Chain(500).Contains), stars.ToPointIndex(s => s.X).Count(Chain(500).Exact()));
        Assert.Contains("500 terms", Assert.Throws<FormulaException>(() => Chain(501)).Message);
    });

    [Fact]
    public void A_long_exact_union_stays_within_the_stack_once_it_is_optimised() => SmallThread.Run(() =>
    {
        Formula<double> spots = Formula.Parse<double>(string.Join("||", Enumerable.Range(0, 400).Select(i => $"(item-{i})^2<.01"))).Exact();

        Assert.Equal(400, Enumerable.Range(0, 800).Count(i => spots.Contains(i / 2.0)));
    });

    [Fact]
    public void Powers_of_a_constant_cannot_make_an_exact_comparison_endless()
    {
        Assert.True(Formula.Parse<double>("item <= (1.1^64)^64 - (1.1^64)^64").Exact().Contains(0));
        Assert.Contains("8192", Assert.Throws<FormulaException>(() => Formula.Parse<double>("item <= ((1.1^64)^64)^64").Exact()).Message);
    }
}
