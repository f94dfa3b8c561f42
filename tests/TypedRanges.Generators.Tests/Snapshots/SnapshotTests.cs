using System.Runtime.CompilerServices;

namespace TypedRanges.Tests;

/// <summary>Guards how generated code reads. Each snippet is also run, and counts the points of a small grid.</summary>
public class SnapshotTests
{
    [ModuleInitializer]
    internal static void Initialize()
    {
        VerifySourceGenerators.Initialize();
        DiffEngine.DiffRunner.Disabled = true;
    }

    [Fact]
    public Task Formula() => Snapshot(
        """[Inequality("(x - cx)^2 + y^2 <= r^2")] public static partial bool Disk(P p, double cx, double r);""",
        "Disk(0, 2)",
        13);

    [Fact]
    public Task ExactFormula() => Snapshot(
        """[Inequality("sqrt(x^2 + y^2) <= r / 3 && r > 0", Exact = true)] public static partial bool Disk(P p, double r);""",
        "Disk(3)",
        5);

    [Fact]
    public Task Lambda() => Snapshot(
        "[GeneratedRange] public static readonly Expression<Func<P, double, bool>> Above = (p, angle) => p.Y >= Math.Tan(angle) * p.X * p.X;",
        "new AboveRange(0)",
        66);

    [Fact]
    public Task Method() => Snapshot(
        """
        [GeneratedRange]
        public static bool Wedge(P p, int n, Vector2 centre)
        {
            if (n == 0) return false;
            var offset = new Vector2((float)p.X, (float)p.Y) - centre;
            return offset.Length() < 10 / n && (p.X > 0 ? p.X : 0) is not 1;
        }
        """,
        "Wedge(4, Vector2.Zero)",
        6);

    [Fact]
    public Task CallSite() => Snapshot("static readonly double Limit = 2;", "p => p.X * p.Y > Limit && Math.Sin(p.X) > 0 && p.X % 1 == 0", 22);

    [Fact]
    public Task Join()
    {
        var consumer = Consumer.WithMembers("""
            static long[] Bins(PointIndex<P> index, double r) => index.Pairs((a, b) => Math.Abs(a.X - b.X) <= r).Histogram((a, b) => a.Y * b.Y, [0, 100]);
            public static long Result => Bins(Enumerable.Range(0, 10).Select(i => new P(i, i)).ToPointIndex(p => p.X, p => p.Y), 2)[0];
            """);
        Assert.Equal(17, consumer.Run<long>());
        return Verify(consumer.Driver);
    }

    [Fact]
    public Task RangeWithAnError() => Verify(Consumer.WithMembers("""[Inequality("x + w < 1")] public static partial bool Broken(P p, double r);""").Driver);

    private static Task Snapshot(string declaration, string range, int count)
    {
        var consumer = Consumer.WithMembers($$"""
            {{declaration}}
            public static int Result => Enumerable.Range(0, 121).Select(i => new P(i % 11 - 5, i / 11 - 5)).ToPointIndex(p => p.X, p => p.Y).Count({{range}});
            """);
        Assert.Equal(count, consumer.Run<int>());
        return Verify(consumer.Driver);
    }
}
