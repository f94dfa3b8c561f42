using System.Linq.Expressions;

namespace TypedRanges.Tests;

public class ArgumentTests
{
    private static readonly Star[] Stars = [new("a", 1, 2, 3)];

    [Fact]
    public void No_coordinates_are_refused() => AssertRefused("takes 1 to 8 coordinates, but 0 were given", () => Stars.ToPointIndex());

    [Fact]
    public void Nine_coordinates_are_refused() =>
        AssertRefused("but 9 were given", () => Stars.ToPointIndex([.. Enumerable.Repeat<Expression<Func<Star, double>>>(s => s.X, 9)]));

    [Fact]
    public void A_selector_that_computes_is_refused()
    {
        AssertRefused("give the item a property", () => Stars.ToPointIndex(s => s.X * 2));
        AssertRefused("does not name a member", () => Stars.ToPointIndex(s => (float)s.X));
        AssertRefused("does not name a member", () => Stars.ToPointIndex(s => (int)s.X));
        AssertRefused("does not name a member", () => Stars.ToPointIndex(s => Stars[0].X));
    }

    [Fact]
    public void A_repeated_selector_is_refused() => AssertRefused("Name each coordinate once", () => Stars.ToPointIndex(s => s.X, t => t.X));

    [Fact]
    public void A_null_selector_is_refused() => AssertRefused("Selector 2 is null", () => Stars.ToPointIndex(s => s.X, null!));

    [Fact]
    public void A_null_item_is_refused_with_its_position() => AssertRefused("position 1 is null", () => new[] { "a", null! }.ToPointIndex(s => s.Length));

    [Fact]
    public void An_unknown_partitioning_is_refused() =>
        Assert.Contains("Use one of: Auto, Boxes", Assert.Throws<ArgumentOutOfRangeException>(() => new PointIndexOptions { Partitioning = (Partitioning)99 }).Message);

    [Fact]
    public void Null_arguments_are_named()
    {
        PointIndex<Star> index = Stars.ToPointIndex(s => s.X);

        Assert.Throws<ArgumentNullException>("source", () => ((Star[])null!).ToPointIndex(s => s.X));
        Assert.Throws<ArgumentNullException>("options", () => Stars.ToPointIndex((PointIndexOptions)null!, s => s.X));
        Assert.Throws<ArgumentNullException>("range", () => index.Count((IRange<Star>)null!));
        Assert.Throws<ArgumentNullException>("range", () => index.Where((IRange<Star>)null!));
        Assert.Throws<ArgumentNullException>("right", () => Regions.Torus(1, 1).And((IRange<Star>)null!));
        Assert.Throws<ArgumentNullException>("weight", () => index.Summarize<int>(null!, Math.Max));
        Assert.Throws<ArgumentNullException>("combine", () => index.Summarize(s => s.Mass, null!));
    }

    [Fact]
    public void An_exception_from_a_selector_comes_out_as_itself() =>
        Assert.Throws<IndexOutOfRangeException>(() => new[] { new double[1] }.ToPointIndex(p => p[1]));

    private static void AssertRefused(string advice, Func<object> build) => Assert.Contains(advice, Assert.Throws<ArgumentException>(build).Message);
}
