using System.Runtime.CompilerServices;
using TypedRanges.Trees;

namespace TypedRanges.Tests;

public class LiveTests
{
    private static readonly Shape Everywhere = Shape.Ball([0], 1e9);

    [Fact]
    public void Equal_items_are_separate_entries_and_Remove_takes_one()
    {
        LivePointIndex<double> live = Enumerable.Repeat(1.0, 1000).ToLivePointIndex(x => x);
        live.Add(1);

        Assert.Equal(Enumerable.Range(0, 1001).Reverse(), Enumerable.Range(0, 1001).Select(_ => live.Remove(1) ? live.Count(Everywhere) : -1));
        Assert.False(live.Remove(1));
    }

    [Fact]
    public void An_item_that_is_removed_and_added_again_elsewhere_is_found_there()
    {
        var moving = new Mover { X = 0 };
        LivePointIndex<Mover> live = new[] { moving }.ToLivePointIndex(m => m.X);
        for (int step = 1; step <= 2000; step++)
        {
            Assert.True(live.Remove(moving));
            Assert.Empty(live);
            moving.X = step;
            live.Add(moving);
            Assert.Equal((1, 1), (live.Count(), live.Count(Shape.Ball([step], 0))));
        }

        Assert.Equal(1, live.State.Parts.Sum(part => part.Tree.Count));
    }

    [Fact]
    public void Removed_items_give_their_memory_back()
    {
        (LivePointIndex<Mover> live, PointSummary<Mover, Mover> summary, WeakReference[] items) = Thinned();

        GC.Collect();

        Assert.InRange(items.Count(item => item.IsAlive), 1000, 1143);
        Assert.True(summary.TryFold(Everywhere, out _));
        Assert.Equal(1000, live.Count());
    }

    [Fact]
    public void Any_order_of_sizes_leaves_few_trees()
    {
        LivePointIndex<double> live = Array.Empty<double>().ToLivePointIndex(x => x);
        for (int size = 300; size > 0; size--)
        {
            live.AddRange(new double[size], cancellationToken: TestContext.Current.CancellationToken);
            Assert.InRange(live.State.Parts.Length, 1, Math.Log2(live.Count()) + 1);
        }
    }

    [Fact]
    public void No_function_of_the_users_sees_a_removed_item()
    {
        LivePointIndex<Mover> live = Enumerable.Range(0, 3000).Select(i => new Mover { X = i, Tag = i % 10 == 0 ? null : "ab" }).ToLivePointIndex(m => m.X);

        Assert.Equal(300, live.RemoveWhere(m => m.Tag == null));
        Assert.Equal(2700, live.Count(m => m.Tag!.Length == 2));
        Assert.True(live.Summarize(m => m.Tag!.ToUpperInvariant(), (a, b) => a.Length < b.Length ? a : b).TryFold(Everywhere, out string? shortest));
        Assert.Equal("AB", shortest);
    }

    [Fact]
    public void A_fold_after_removals_still_takes_whole_cells()
    {
        int steps = 0;
        LivePointIndex<double> live = Enumerable.Range(0, 50_000).Select(i => (double)i).ToLivePointIndex(x => x);
        PointSummary<double, double> greatest = live.Summarize(x => x, (a, b) => steps++ >= 0 && a > b ? a : b);
        live.RemoveWhere(x => x % 11 == 0);
        greatest.TryFold(Everywhere, out _);
        live.Remove(49_999);
        steps = 0;

        Assert.True(greatest.TryFold(Everywhere, out double most));
        Assert.Equal(49_998, most);
        Assert.InRange(steps, 1, 100);
    }

    [Fact]
    public void A_deferred_query_sees_the_index_as_it_is_when_enumeration_starts()
    {
        LivePointIndex<double> live = new double[] { 1, 2 }.ToLivePointIndex(x => x);
        PointQuery<double> small = live.Where(x => x < 10);
        live.Add(3);

        Assert.Equal([1, 2, 3], small.Where(x => x > 0).AsEnumerable().Where(live.Remove).Order());
        Assert.Empty(small);
    }

    [Fact]
    public void A_change_that_throws_changes_nothing()
    {
        LivePointIndex<double[]> live = Enumerable.Range(0, 255).Select(i => new double[] { i, i }).ToLivePointIndex(p => p[1]);
        CancellationToken token = TestContext.Current.CancellationToken;
        for (int i = 0; i < 600; i++)
        {
            Assert.Throws<IndexOutOfRangeException>(() => live.Add([1]));
            live.Add([1, 1]);
        }

        Assert.Throws<IndexOutOfRangeException>(() => live.AddRange([[1, 1], [1]], null, token));
        Assert.Throws<IndexOutOfRangeException>(() => live.RemoveWhere(p => p[1] < 100 || p[2] > 0));
        Assert.Throws<OperationCanceledException>(() => live.AddRange([[1, 1]], null, new(canceled: true)));
        Assert.Throws<ArgumentNullException>("item", () => live.Add(null!));
        Assert.Contains("position 1 is null", Assert.Throws<ArgumentException>("items", () => live.AddRange([[1, 1], null!], null, token)).Message);
        Assert.Contains("in the middle of another change", Assert.Throws<InvalidOperationException>(() => live.RemoveWhere(p => live.Remove(p))).Message);
        Assert.Equal((855, 601), (live.Count(), live.RemoveWhere(Shape.Ball([1], 0))));
    }

    [Fact]
    public async Task Readers_see_all_of_each_change_or_none_while_writers_work()
    {
        // Each change adds or removes a pair that sums to zero, on top of a thousand items that stay.
        LivePointIndex<double> live = new double[1000].ToLivePointIndex(x => x);
        PointSums<double> sums = live.Summarize(x => x);
        CancellationToken token = TestContext.Current.CancellationToken;
        Task Start(Action work) => Task.Factory.StartNew(work, token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        void Write(int first)
        {
            for (int i = first; i < 3000; i += 2)
            {
                live.AddRange([i, -i], null, token);
                live.Add(0);
                Assert.True(live.Remove(0));
                Assert.Equal(i % 3 == 0 ? 2 : 0, i % 3 == 0 ? live.RemoveWhere(Shape.Ball([i], 0).Or(Shape.Ball([-i], 0))) : 0);
            }
        }

        var writers = Task.WhenAll(Start(() => Write(1)), Start(() => Write(2)));
        void Read()
        {
            do
            {
                PointIndex<double> snapshot = live.Snapshot();
                Assert.Equal((true, 0, 0), (sums.TryFold(Everywhere, out double sum), sum, live.Sum()));
                Assert.Equal(snapshot.Count(x => x > 0), snapshot.Count(x => x < 0));
                Assert.InRange(live.Count(Shape.Ball([0], 0)), 1000, 1002);
                Assert.Single(live.CountEach([Shape.Box([1], [1e9]), Shape.Box([-1e9], [-1])], token).Distinct());
            }
            while (!writers.IsCompleted);
        }

        await Task.WhenAll(writers, Start(Read), Start(Read));
        Assert.Equal(1000 + (2 * 2000), live.Count());
    }

    [Fact]
    public void A_query_does_not_wait_for_a_writer()
    {
        LivePointIndex<double> live = new double[] { 1, 2 }.ToLivePointIndex(x => x);
        int seen = 0;
        Func<double, bool> countElsewhere = _ =>
        {
            var reader = new Thread(() => seen = live.Count(Everywhere));
            reader.Start();
            return reader.Join(TimeSpan.FromMinutes(1));
        };

        Assert.Equal((2, 2), (live.RemoveWhere(x => countElsewhere(x)), seen));
    }

    [Fact]
    public void Removals_count_any_run_and_leave_their_earlier_versions_alone()
    {
        const int Capacity = 3 << 18;
        (int Start, int End)[] runs = [(0, 1), (60, 70), (4090, 4200), ((1 << 18) - 3, (1 << 18) + 9000), (Capacity - 1, Capacity)];
        Removals first = Removals.With(null, Capacity, runs.AsSpan(..2));
        Removals second = Removals.With(first, Capacity, runs.AsSpan(2..));
        foreach (int point in runs.SelectMany(run => Enumerable.Range(run.Start - 66, 70).Concat(Enumerable.Range(run.End - 66, 70))).Where(point => point is >= 0 and <= Capacity))
        {
            int Before(IEnumerable<(int Start, int End)> some, int end) => some.Sum(run => Math.Clamp(end, run.Start, run.End) - run.Start);
            ulong left = Enumerable.Range(0, 64).Where(bit => Before(runs, point + bit) == Before(runs, point + bit + 1)).Aggregate(0ul, (mask, bit) => mask | (1ul << bit));

            Assert.Equal((Before(runs[..2], point), Before(runs, point), left), (first.CountBefore(point), second.CountBefore(point), second.ClearIn(point, ulong.MaxValue)));
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (LivePointIndex<Mover>, PointSummary<Mover, Mover>, WeakReference[]) Thinned()
    {
        Mover[] items = [.. Enumerable.Range(0, 10_000).Select(i => new Mover { X = i })];
        LivePointIndex<Mover> live = items.ToLivePointIndex(m => m.X);
        PointSummary<Mover, Mover> summary = live.Summarize(m => m, (a, b) => a.X > b.X ? a : b);
        Assert.All(items.Where(m => m.X % 10 != 0), m => Assert.True(live.Remove(m)));
        return (live, summary, [.. items.Select(m => new WeakReference(m))]);
    }

    internal sealed class Mover
    {
        public double X { get; set; }

        public string? Tag { get; init; }
    }
}
