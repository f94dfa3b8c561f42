using Microsoft.CodeAnalysis;

namespace TypedRanges.Tests;

public class DeclarationErrorTests
{
    [Theory]
    [InlineData("""[Inequality("x < 1")] public partial bool Bad(P p);""", "Bad", "Add 'static'")]
    [InlineData("""[Inequality("x < 1")] public static partial int Bad(P p);""", "Bad", "must return bool")]
    [InlineData("""[Inequality("x < 1")] static partial void Bad(P p);""", "Bad", "must return bool")]
    [InlineData("""[Inequality("1 < 2")] public static partial bool Bad();""", "Bad", "has no point")]
    [InlineData("""[Inequality("x < 1")] public static bool Bad(P p) => true;""", "Bad", "static partial")]
    [InlineData("""[Inequality("x < 1")] public static partial bool Bad(P p, out double r);""", "r", "by value")]
    [InlineData("""[Inequality("x < 1"), GeneratedRange] public static partial bool Bad(P p);""", "Bad", "both")]
    [InlineData("[GeneratedRange] public static partial bool Bad(P p);", "Bad", "a body")]
    [InlineData("[GeneratedRange] public static bool Bad(P p, ReadOnlySpan<double> c) => p.X < c[0];", "c", "use an array")]
    [InlineData("[GeneratedRange] public static Expression<Func<P, bool>> Bad = p => p.X < 1;", "Bad", "Add 'readonly'")]
    [InlineData("[GeneratedRange] public static readonly int Bad = 1;", "Bad", "expression lambda")]
    [InlineData("void M() { [GeneratedRange] static bool Bad(P p) => p.X < 1; Bad(default); }", "Bad", "static method of a type")]
    [InlineData("class Inner { [GeneratedRange] static bool Bad(P p) => p.X < 1; }", "Bad", "Add 'partial' to 'Inner'")]
    [InlineData("partial interface I<out T> { [GeneratedRange] static bool Bad(P p) => p.X < 1; }", "Bad", "in a class")]
    public void A_wrong_declaration_says_what_to_change(string member, string underlined, string advice) =>
        Assert.Contains(advice, Errors.AssertOnly(member, "TR0004", underlined).GetMessage(null));

    [Theory]
    [InlineData("""[Inequality("x < 1")] public static partial bool Bad(P p); [Inequality("x < r")] public static partial bool Bad(P p, double r);""")]
    [InlineData("""[Inequality("x < 1")] public static partial bool Bad(P p); class BadRange;""")]
    [InlineData("""[Inequality("x < r")] public static partial bool Bad(P p, double r); static void Bad(double other) { }""")]
    [InlineData("""partial class BadRange { [Inequality("x < 1")] public static partial bool Bad(P p); }""")]
    public void A_name_that_is_taken_is_reported(string members) => Errors.AssertOnly(members, "TR0006", "Bad");

    [Fact]
    public void A_signature_that_does_not_bind_generates_nothing() =>
        Errors.AssertOnly("[GeneratedRange] static bool Bad(Nope p) => true;", "TR0009", "Bad", sourceCompiles: false);

    [Fact]
    public void A_member_that_is_declared_twice_does_not_stop_the_generator()
    {
        var consumer = Consumer.WithMembers(string.Concat(Enumerable.Repeat("[GeneratedRange] static bool Twice(P p) => p.X < 1;", 2)));

        Assert.Equal((0, 1), (consumer.Findings.Count, consumer.Generated.Count));
    }

    [Fact]
    public void A_file_local_type_cannot_hold_a_range()
    {
        Diagnostic finding = Assert.Single(new Consumer("file partial class F { [GeneratedRange] static bool Bad(P p) => p.X < 1; }").Findings);

        Assert.Contains("file-local", finding.GetMessage(null));
    }
}
