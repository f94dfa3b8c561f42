using System.Linq.Expressions;
using static System.Linq.Expressions.Expression;

namespace TypedRanges.Tests;

/// <summary>Trees that are built by hand, by predicate builders and by other languages.</summary>
public class BuiltTreeTests
{
    private static readonly double[] Items = [.. Enumerable.Range(0, 4000).Select(i => i / 2.0)];
    private static readonly double[] Powers = [2, 3];
    private static readonly PointIndex<double> Index = Items.ToPointIndex(item => item);
    private static readonly ParameterExpression X = Parameter(typeof(double));

    [Fact]
    public void Invoked_lambdas_prune_and_keep_their_own_constants()
    {
        Expression<Func<double, double, bool>> below = (value, power) => Math.Pow(value, power) < 70;
        var shadowing = Lambda<Func<double, bool>>(LessThan(X, Constant(5.0)), X);

        Assert.Equal([17, 9], Powers.Select(power => Pruned(Invoke(below, X, Constant(power)))));
        Assert.Equal(4, Pruned(Invoke(shadowing, Add(X, Constant(3.0)))));
    }

    [Fact]
    public void The_power_operator_prunes_by_each_exponent() =>
        Assert.Equal([17, 9], Powers.Select(power => Pruned(LessThan(Power(X, Constant(power)), Constant(70.0)))));

    [Fact]
    public void A_variable_that_is_set_once_prunes_and_one_that_is_set_twice_is_right()
    {
        ParameterExpression gap = Variable(typeof(double));
        Expression near = LessThan(Multiply(gap, gap), Constant(4.0));

        Assert.Equal(7, Pruned(Block([gap], Assign(gap, Subtract(X, Constant(9.0))), near)));
        Assert.Equal(2, Agrees(Block([gap], Assign(gap, X), AddAssign(gap, X), near)).Count);
    }

    [Fact]
    public void Names_that_double_the_tree_do_not_stall_it()
    {
        var twice = Lambda<Func<double, double>>(Add(X, X), X);

        Assert.Equal(1, Agrees(LessThan(Enumerable.Range(0, 60).Aggregate<int, Expression>(X, (sum, _) => Invoke(twice, sum)), Constant(1.0))).Count);
    }

    [Theory]
    [InlineData(400)]
    [InlineData(3000)]
    public void A_condition_that_is_built_in_a_loop_prunes_on_a_small_stack(int count) => SmallThread.Run(() =>
    {
        Expression[] tests = [.. Enumerable.Range(0, count).Select(i => Equal(X, Constant(i - count + 3.0)))];

        Assert.Equal(3, Pruned(tests.Aggregate(OrElse)));
        Assert.Equal(3, Pruned(tests.Aggregate((rest, test) => Not(AndAlso(Not(test), Not(rest))))));
    });

    [Fact]
    public void Arithmetic_of_any_depth_is_right_on_a_small_stack() => SmallThread.Run(() =>
        Assert.Equal(2, Agrees(LessThan(Enumerable.Repeat<Expression>(X, 3000).Aggregate(Add), Constant(3000.0))).Count));

    private static int Pruned(Expression body)
    {
        QueryStats stats = Agrees(body);
        Assert.InRange(stats.PointsTested, 0, 100);
        return stats.Count;
    }

    private static QueryStats Agrees(Expression body)
    {
        var lambda = Lambda<Func<double, bool>>(body, X);
        QueryStats stats = Index.Where(lambda).Explain();
        Assert.Equal(Items.Count(lambda.Compile()), stats.Count);
        return stats;
    }
}
