using System.Linq.Expressions;
using System.Numerics;

namespace TypedRanges.Tests;

/// <summary>Two values that have the same bounds need not be equal, and their product need not be a square.</summary>
public partial class LookalikeTests
{
    private const long Big = 1L << 55;
    private const decimal Tenth = 0.1m;
    private const decimal NextTenth = 0.1000000000000000000000000002m;

    private static readonly Subject<Row> Rows = new(Generate(), r => r.Id, r => (double)r.Price, r => r.Serial);

    [Fact]
    public void Constants_that_round_to_one_double_stay_apart()
    {
        Rows.Agrees(BetweenIds());
        Rows.Agrees(BetweenSerials());
        Rows.Agrees(BetweenPrices());
        Both(
            Rows,
            index => index.Where(r => (double)(r.Id - Big) == (double)(r.Id - (Big + 2))),
            r => (double)(r.Id - Big) == (double)(r.Id - (Big + 2)));
        Both(
            Rows,
            index => index.Where(r => (double)(r.Price - Tenth) != (double)(r.Price - NextTenth)),
            r => (double)(r.Price - Tenth) != (double)(r.Price - NextTenth));
    }

    [Fact]
    public void Functions_that_sum_the_same_products_stay_apart()
    {
        var rows = new Subject<Row>(Rows.Items, r => r.At.X, r => r.At.Y, r => r.At.Z, r => r.M.M11, r => r.M.M21, r => r.M.M31);

        Both(
            rows,
            index => index.Where(r => Vector3.TransformNormal(r.At, r.M).X != Vector3.Dot(r.At, new(r.M.M11, r.M.M21, r.M.M31))),
            r => Vector3.TransformNormal(r.At, r.M).X != Vector3.Dot(r.At, new Vector3(r.M.M11, r.M.M21, r.M.M31)));
    }

    [GeneratedRange]
    private static bool BetweenIds(Row r) => (double)(r.Id - Big) * (r.Id - (Big + 2)) < 0;

    [GeneratedRange]
    private static bool BetweenSerials(Row r) => (double)(long)(r.Serial - Big) * (long)(r.Serial - (Big + 2)) < 0;

    [GeneratedRange]
    private static bool BetweenPrices(Row r) => (double)(r.Price - Tenth) * (double)(r.Price - NextTenth) < 0;

    private static IEnumerable<Row> Generate()
    {
        var random = new Random(1);
        return Enumerable.Range(0, 500).Select(_ => new Row(
            Big + random.Next(-3, 4),
            (ulong)(Big + random.Next(-3, 4)),
            Tenth + (random.Next(-3, 4) * 1e-28m),
            new(random.NextSingle(), random.NextSingle(), random.NextSingle()),
            Matrix4x4.CreateFromYawPitchRoll(random.NextSingle(), 1, 2)));
    }

    private static void Both(Subject<Row> rows, Func<PointQuery<Row>, PointQuery<Row>> compiled, Expression<Func<Row, bool>> tree)
    {
        Func<Row, bool> predicate = tree.Compile();
        foreach (PointIndex<Row> index in rows.Indexes)
        {
            rows.Agrees(compiled(index), predicate);
            rows.Agrees(index.Where(tree), predicate);
        }
    }

    internal readonly record struct Row(long Id, ulong Serial, decimal Price, Vector3 At, Matrix4x4 M);
}
