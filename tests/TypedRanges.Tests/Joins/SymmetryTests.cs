using System.Linq.Expressions;
using System.Numerics;
using TypedRanges.Lambdas;

namespace TypedRanges.Tests;

/// <summary>A join meets each pair only once where its predicate is proven symmetric.</summary>
public class SymmetryTests
{
    [Theory]
    [InlineData(true, "(a.x - b.x)^2 + (b.y - a.y)^2 <= (a.r + b.r)^2")]
    [InlineData(true, "min(abs(a.x - b.x), 1 - abs(a.x - b.x)) < max(b.r, a.r)")]
    [InlineData(true, "a.x - b.x < 1 and a.y < 2 and 2 > b.y and b.x - a.x < 1")]
    [InlineData(true, "((a.x - b.x) / 3)^2 + (-(a.y - b.y) * 2)^4 == a.z * b.z")]
    [InlineData(false, "(a.x - b.x)^3 < 1")]
    [InlineData(false, "(a.x - b.y)^2 < 1")]
    [InlineData(false, "(a.x - b.x + 1)^2 < 1")]
    [InlineData(false, "(a.x - b.x)^2 < a.r")]
    [InlineData(false, "a.x + 0.1 + b.x < 1")]
    [InlineData(false, "a.x / b.x < 1")]
    [InlineData(false, "a.x < 1 and b.x < 2")]
    [InlineData(false, "a.x < 1 and b.x <= 1")]
    [InlineData(false, "a.x < 1 and (b.x < 1 or a.y < b.y)")]
    public void A_formula_is_symmetric_only_if_it_is_so_to_the_bit(bool isSymmetric, string text) =>
        Assert.Equal(isSymmetric, Formula.ParsePair<Body, Body>(text).Condition.Facts.IsSymmetric);

    [Fact]
    public void Vector_distances_are_symmetric_and_unsigned_differences_are_not()
    {
        static bool IsSymmetric<T>(Expression<Func<T, T, bool>> predicate) => LambdaFunction.Of(predicate).Facts.IsSymmetric;

        Assert.True(IsSymmetric<Mote>((a, b) => Vector3.Distance(a.Position, b.Position) <= a.Radius + b.Radius && a.Tag != b.Tag));
        Assert.True(IsSymmetric<Mote>((a, b) => (a.Position - b.Position).LengthSquared() < 1 && Math.Pow(a.Radius - b.Radius, 2) < 1));
        Assert.True(IsSymmetric<int>((a, b) => Math.Abs(a - b) < 5));
        Assert.False(IsSymmetric<uint>((a, b) => Math.Abs((double)(a - b)) < 5));
        Assert.False(IsSymmetric<int>((a, b) => Math.Abs((double)(byte)(a - b)) < 5));
        Assert.False(IsSymmetric<Mote>((a, b) => Vector3.Dot(a.Position - b.Position, a.Position) < 1));
    }

    /// <summary>Most of these are built to be symmetric, and some then have one side of one term changed.</summary>
    [Fact]
    public void Random_formulas_give_the_loops_pairs()
    {
        var random = new Random(14);
        string Axis() => random.Pick("x", "y", "z", "r");
        string Term(int depth) => (Axis(), random.Next(depth == 0 ? 6 : 11)) switch
        {
            (var v, 0) => $"(a.{v} - b.{v})^{random.Pick(2, 2, 3)}",
            (var v, 1) => $"abs(b.{v} - a.{random.Pick(v, v, v, Axis())})",
            (var v, 2) => $"(a.{v} {random.Pick("+", "*", "-", "/")} b.{v})",
            (var v, 3) => $"{random.Pick("min", "max")}(a.{v}, b.{v})",
            (var v, 4) => $"abs(1 / (a.{v} - b.{v}))",
            (_, 5) => random.Pick("0.1", "1", "2"),
            (_, 6) => $"sqrt({Term(depth - 1)})",
            _ => $"({Term(depth - 1)} {random.Pick("+", "+", "-", "*")} {Term(depth - 1)})",
        };

        View<Body>[] views = [.. new[] { 0, 0.02 }.Select(share => Crowd.Bodies(15, 300, r => r.Number(share))).Select(bodies => new View<Body>(
            "Random", bodies.ToPointIndex(b => b.X, b => b.Y, b => b.Z, b => b.R), [.. bodies.Select((body, at) => (body, at))], bodies.Length))];
        int symmetric = 0;
        for (int round = 0; round < 60; round++)
        {
            PairFormula<Body, Body> formula = Formula.ParsePair<Body, Body>($"{Term(2)} <= {Term(1)} {random.Pick("and", "or not", "and not")} {Term(1)} > 0.3");
            symmetric += formula.Condition.Facts.IsSymmetric ? 1 : 0;
            views.Agrees(formula.Contains, index => index.Pairs(formula));
        }

        Assert.InRange(symmetric, 10, 50);
    }

    [Fact]
    public void A_hot_formula_is_compiled_and_gives_the_same_pairs()
    {
        PairFormula<Body, Body> formula = Formula.ParsePair<Body, Body>("(a.x - b.y)^2 + abs(a.z - b.z) <= k * a.r", ("k", 0.5));
        Programs.ProgramCompiler compiler = formula.Program.Compiler;
        compiler.Execute();
        (View<Body> large, View<Body> small) = (Crowd.Grid[0], Crowd.Grid[^1]);
        static bool Plain(Body a, Body b) => ((a.X - b.Y) * (a.X - b.Y)) + Math.Abs(a.Z - b.Z) <= 0.5 * a.R;

        Assert.NotNull(compiler.Pairs);
        Crowd.Grid.Agrees(Plain, index => index.Pairs(formula));
        NestedLoop.Agrees(large, small, Plain, large.Query.Pairs(small.Query, formula));
    }
}
