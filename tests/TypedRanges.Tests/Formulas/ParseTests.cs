namespace TypedRanges.Tests;

public class ParseTests
{
    [Fact]
    public void A_parsed_formula_agrees_with_its_declared_twin_and_prunes_as_well()
    {
        Formula<Star> ball = Formula.Parse<Star>("(x - c)^2 + y^2 + z^2 <= r^2", ("c", 1), ("r", 2.5));

        Sky.Hostile.Agrees(ball, Regions.Ball(1, 0, 0, 2.5).Contains);
        Assert.Equal(Sky.Uniform.Agrees(Regions.Ball(1, 0, 0, 2.5)).ToString(), Sky.Uniform.Agrees(ball).ToString());
        Assert.Equal((2, 1, "X Y Z"), (ball.Degree, ball.InequalityCount, string.Join(' ', ball.Variables)));
        Assert.Equal("Formula(c: 1, r: 2.5): (x - c)^2 + y^2 + z^2 <= r^2", ball.ToString());
    }

    [Fact]
    public void New_parameter_values_leave_the_formula_as_it_was()
    {
        Formula<Star> half = Formula.Parse<Star>("-x^2 + y > a + b", ("a", 0), ("b", 1));

        Sky.Hostile.Agrees(half.With(("a", -3)).And(half.Not()), s => -(s.X * s.X) + s.Y > -2 && !(-(s.X * s.X) + s.Y > 1));
        Assert.Contains("It has: a, b", Assert.Throws<ArgumentException>(() => half.With(("c", 0))).Message);
    }

    [Fact]
    public void Exact_means_real_arithmetic()
    {
        Formula<Star> disk = Formula.Parse<Star>("x^2 + y^2 <= 1");

        Assert.Equal((true, false), (disk.Contains(new("", 0.6, 0.8, 0)), disk.Exact().Contains(new("", 0.6, 0.8, 0))));
        Assert.Equal(0, Assert.Throws<FormulaException>(() => Formula.Parse<Star>("sqrt(x) + sqrt(y) < 1").Exact()).Position);
    }

    [Fact]
    public void Elements_and_the_item_itself_have_names()
    {
        Assert.Equal(3, Enumerable.Range(0, 99).ToPointIndex(i => i).Count(Formula.Parse<int>("item < 3")));
        Assert.Equal(["[1]"], Formula.Parse<List<float>>("item[1] < 3").Variables);
        Assert.False(Formula.Parse<double[]>("length > 2 and item[2] > 0").Exact().Contains([1]));
    }

    [Fact]
    public void A_formula_prunes_by_named_coordinates_only_if_it_has_their_functions()
    {
        (string, Func<Star, double>)[] columns = [("X", s => 2 * s.X), ("height", s => s.Z)];
        PointIndex<Star> index = Sky.Uniform.Items.ToPointIndex(columns);
        int Count(Func<Star, bool> predicate) => Sky.Uniform.Items.Count(predicate);

        QueryStats same = index.Explain(Formula.Parse("x + Height < k", columns, ("k", -20)));
        QueryStats other = index.Explain(Formula.Parse<Star>("x < 1", [("X", s => s.Y)]));
        QueryStats member = index.Explain(Formula.Parse<Star>("x < 1"));

        Assert.Equal((Count(s => (2 * s.X) + s.Z < -20), 0), (same.Count, same.ItemsTested));
        Assert.Equal((Count(s => s.Y < 1), Count(s => s.X < 1)), (other.Count, member.Count));
        Assert.Equal(["X", "X"], [.. other.UnindexedVariables, .. member.UnindexedVariables]);
    }

    [Theory]
    [InlineData("x = 1", 2, 1, "Write '=='")]
    [InlineData("x < ", 4, 0, "end of the formula")]
    [InlineData("x + why < 1", 4, 3, "The names there are: r, Name, X")]
    [InlineData("name < 1", 0, 4, "not a number")]
    [InlineData("r.x < 1", 2, 1, "no members")]
    [InlineData("x^65 < 1", 2, 2, "limit of 64")]
    public void Bad_text_gives_its_position_and_a_hint(string text, int position, int length, string hint)
    {
        FormulaException error = Assert.Throws<FormulaException>(() => Formula.Parse<Star>(text, ("r", 1)));

        Assert.Equal((position, length), (error.Position, error.Length));
        Assert.Contains(hint, error.Message);
    }

    [Theory]
    [InlineData("(", 10_000)]
    [InlineData("x+", 5000)]
    [InlineData(" ", 1_000_000)]
    public void Text_past_a_limit_is_refused(string part, int count) =>
        Assert.Matches("limit|nested", Assert.Throws<FormulaException>(() => Formula.Parse<Star>(string.Concat(Enumerable.Repeat(part, count)) + "x < 1")).Message);

    [Fact]
    public void A_formula_at_the_limits_runs()
    {
        Sky.Hostile.Agrees(Formula.Parse<Star>(string.Join(" + ", Enumerable.Range(0, 490).Select(i => $"(x - {i}) * y")) + " < 1"));
        Sky.Hostile.Agrees(Formula.Parse<Star>(string.Concat(Enumerable.Range(0, 90).Select(i => $"(x - {i}) * y - (")) + "z" + new string(')', 90) + " < 1"));
    }

    [Fact]
    public void Random_text_is_parsed_or_refused_and_what_is_parsed_agrees_with_the_scan()
    {
        string[] tokens = ["x", "y", "r", "mass", "1", "2", "0", ".5", "1e", "+", "-", "*", "/", "^", "(", ")", "<", ">=", "==", "!", "&&", " or ", " ", ",", ".", "[", "]", "sqrt(", "min(", "abs(", "@", "\0", "é", "\ud83d"];
        string[] seeds = ["x^2 + y^2 <= r^2", "abs(x - 1) < min(y, 2) or not sqrt(z) > 1 / x", "-1 <= x * (y + r) < 1"];
        Subject<Star> sky = Sky.Of(Sky.Hostile.Items[..200]);
        var random = new Random(10);
        int parsed = 0;
        for (int i = 0; i < 6000; i++)
        {
            string text = i % 2 == 0 ? "" : random.Pick(seeds);
            for (int edits = random.Next(1, text.Length == 0 ? 9 : 3); edits > 0; edits--)
            {
                int at = random.Next(text.Length + 1);
                text = text[..at] + random.Pick(tokens) + text[Math.Min(text.Length, at + random.Next(2))..];
            }

            try
            {
                Formula<Star> formula = Formula.Parse<Star>(text, ("r", 1.5));
                parsed++;
                sky.Agrees(i % 4 == 1 ? formula.Exact() : formula);
            }
            catch (FormulaException error)
            {
                Assert.InRange(error.Position + error.Length, 0, text.Length);
            }
        }

        Assert.InRange(parsed, 200, 5800);
    }

    [Theory]
    [InlineData("x < r")]
    [InlineData("x != r")]
    [InlineData("-r < x")]
    [InlineData("not (x < r)")]
    [InlineData("x < 0.5 and r > 0")]
    public void An_infinite_parameter_leaves_an_exact_comparison_undefined(string text)
    {
        foreach (double r in (double[])[double.PositiveInfinity, double.NegativeInfinity])
        {
            Sky.Uniform.Agrees(Formula.Parse<Star>(text, ("r", r)).Exact(), _ => text.StartsWith("not", StringComparison.Ordinal));
        }
    }
}
