using System.Linq.Expressions;
using TypedRanges.Lambdas;

namespace TypedRanges.Tests;

/// <summary>Which lambdas are compiled and which interpreted. Each test has a point type of its own, whose interpreter it watches.</summary>
public class CallSiteTests
{
    private static readonly double PrivateStatic = 10;

    [Fact]
    public async Task A_value_from_any_scope_reaches_the_compiled_range()
    {
        PointIndex<Point<byte>> index = Line<byte>();
        const double Constant = 10;
        double local = 10;
        int Parameter(double limit) => index.Count(p => p.X < limit + local - 10);
        List<int> counts = [Parameter(10), index.Count(p => p.X < Constant), index.Count(p => p.X < PrivateStatic), .. new Holder(10).Counts(index)];
        for (int i = 0; i < 2; i++)
        {
            double inner = -i;
            await Task.Yield();
            counts.Add(index.Count(p => p.X < local + i + inner));
        }

        Assert.Equal(Enumerable.Repeat(10, 9), counts);
        Assert.Equal(0, ShapeCache<LambdaProgram<Point<byte>>>.Count);
    }

    [Fact]
    public void Each_form_of_call_is_compiled_on_its_own()
    {
        PointIndex<Point<char>>? index = Line<char>();

        int[] counts = [index?.Where(p => p.X < 1).Count() ?? 0, PointQuery.Count(index!, p => p.X < 2), index!.Count(predicate: p => p.X < 3), index!.Count<Point<char>>(p => p.X < 4)];

        Assert.Equal([1, 2, 3, 4], counts);
        Assert.Equal(0, ShapeCache<LambdaProgram<Point<char>>>.Count);
    }

    [Fact]
    public void Every_call_that_takes_a_range_compiles_a_lambda()
    {
        PointIndex<Point<float>> index = Line<float>();
        LivePointIndex<Point<float>> live = index.ToLivePointIndex(p => p.X);
        int[] positions = new int[3];
        double limit = 3;

        Assert.Equal((3, 3), (index.CopyIndicesTo(p => p.X < limit, positions), index.Where(p => p.X < limit).CopyIndicesTo([])));
        Assert.Equal([0, 1, 2], positions.Order());
        Assert.Equal(32, index.Explain(p => p.X < limit).PointsTested);
        Assert.Equal((true, 3), (index.Summarize(p => p.X).TryFold(p => p.X < limit, out double sum), sum));
        Assert.Equal((true, 2), (index.Summarize(p => p.X, Math.Max).TryFold(p => p.X < limit, out double most), most));
        Assert.Equal(index.GetCells(Shape.Box([-1], [2.5])).Count, index.GetCells(p => p.X < limit).Count);
        Assert.Equal(3, live.RemoveWhere(p => p.X < limit));
        Assert.Equal(0, ShapeCache<LambdaProgram<Point<float>>>.Count);
        Assert.Equal([1, 2], index.CountEach([p => p.X < 1, p => p.X < 2], TestContext.Current.CancellationToken));
    }

    [Fact]
    public void A_point_type_that_generated_code_cannot_name_is_interpreted_and_pruned()
    {
        IEnumerable<int> numbers = Enumerable.Range(0, 1000);
        static QueryStats Generic<TTag>() => Line<TTag>().Where(p => p.X < 10).Explain();

        QueryStats[] all =
        [
            numbers.Select(i => new Hidden(i)).ToPointIndex(p => p.X).Where(p => p.X < 10).Explain(),
            numbers.Select(i => new FileLocal(i)).ToPointIndex(p => p.X).Where(p => p.X < 10).Explain(),
            numbers.Select(i => new { X = i }).ToPointIndex(p => p.X).Where(p => p.X < 10).Explain(),
            Generic<short>(),
        ];

        Assert.All(all, stats => Assert.Equal((10, 32), (stats.Count, stats.PointsTested)));
    }

    [Fact]
    public void A_switch_sections_variable_is_not_confused_with_a_static_of_its_name()
    {
        switch ((object)7.0)
        {
            case double Epsilon:
                Assert.Equal(6, Line<uint>().Count(p => p.X < Epsilon && p.X > Outside.Epsilon));
                break;
        }

        Assert.Equal(0, ShapeCache<LambdaProgram<Point<uint>>>.Count);
    }

    [Fact]
    public void A_captured_variable_that_the_lambda_writes_is_not_a_parameter()
    {
        double limit = 0;

        Assert.Equal(5, Line<ulong>().Count(p => double.TryParse("5", out limit) && p.X < limit));
    }

    [Fact]
    public void A_getter_that_throws_behind_a_guard_is_not_a_fault() => Assert.Equal(1000, new Holder(double.NaN).Guarded(Line<byte[]>()));

    [Fact]
    public void Trees_of_one_shape_share_a_program_whatever_their_constants()
    {
        PointIndex<Point<long>> index = Line<long>();
        ParameterExpression p = Expression.Parameter(typeof(Point<long>));

        IEnumerable<int> counts = Enumerable.Range(0, 50)
            .Select(i => index.Count(Expression.Lambda<Func<Point<long>, bool>>(Expression.LessThan(Expression.Property(p, "X"), Expression.Constant((double)i)), p)));

        Assert.Equal(Enumerable.Range(0, 50), counts);
        Assert.Equal(1, ShapeCache<LambdaProgram<Point<long>>>.Count);
    }

    [Fact]
    public void A_captured_position_or_exponent_is_part_of_the_shape()
    {
        PointIndex<double[]> index = Enumerable.Range(0, 1000).Select(i => new double[] { i, 2 * i }).ToPointIndex(p => p[0], p => p[1]);

        int Count(int axis, int power) => (from p in index where Math.Pow(p[axis], power) < 64.5 select p).Explain() is { PointsTested: < 100 } stats ? stats.Count : -1;

        Assert.Equal([9, 5, 5, 3], (int[])[Count(0, 2), Count(1, 2), Count(0, 3), Count(1, 3)]);
    }

    [Fact]
    public void A_tree_that_CSharp_cannot_write_or_that_is_past_the_limits_is_still_right()
    {
        PointIndex<Point<int>> index = Line<int>();
        ParameterExpression p = Expression.Parameter(typeof(Point<int>));
        ParameterExpression local = Expression.Variable(typeof(double));
        Expression x = Expression.Property(p, "X");
        int Count(Expression body) => index.Count(Expression.Lambda<Func<Point<int>, bool>>(body, p));

        Assert.Equal(7, Count(Expression.Block([local], Expression.Assign(local, Expression.Constant(7.0)), Expression.LessThan(x, local))));
        Assert.Equal(700, Count(Enumerable.Range(0, 700).Select(i => Expression.Equal(x, Expression.Constant((double)i))).Aggregate(Expression.OrElse)));
    }

    private static PointIndex<Point<TTag>> Line<TTag>() => Enumerable.Range(0, 1000).Select(i => new Point<TTag>(i)).ToPointIndex(p => p.X);

    internal readonly record struct Point<TTag>(double X);

    internal static class Outside
    {
        public static readonly double Epsilon = Math.Sqrt(0.25);
    }

    private sealed record Hidden(double X);

    private sealed class Holder(double primary)
    {
        private const int Private = 0;

        private readonly double _field = 10;

        private double Checked => double.IsNaN(primary) ? throw new InvalidOperationException() : primary;

        public int[] Counts(PointIndex<Point<byte>> index) =>
            [index.Count(p => p.X < primary), index.Count(p => p.X < _field + Private), index.Count(p => p.X < Math.Abs(this._field)), index.Count(p => p.X < Checked)];

        public int Guarded(PointIndex<Point<byte[]>> index) => index.Count(p => double.IsNaN(primary) || p.X < Checked);
    }
}

file sealed record FileLocal(double X);
