namespace TypedRanges.Tests;

/// <summary>Random lambdas for rankings and joins, compiled at their call sites and interpreted, must match plain C#.</summary>
public class RandomFunctionTests
{
    private readonly Random _random = new(int.TryParse(Environment.GetEnvironmentVariable("TYPEDRANGES_SEED"), out int seed) ? seed : 1);

    [Fact]
    public void Random_pair_conditions_match_the_nested_loop()
    {
        CancellationToken token = TestContext.Current.CancellationToken;
        string[] bodies = [.. Enumerable.Range(0, 40).Select(i => i % 2 == 0 ? new RandomCSharp(_random).Condition(1) : new RandomCSharp(_random).Closeness())];
        Spellings<Func<Specimen, Specimen, bool>, PairQuery<Specimen, Specimen>>[] joins = Compile<Func<Specimen, Specimen, bool>, PairQuery<Specimen, Specimen>>(
            "Func<Specimen, Specimen, bool>", "PairQuery<Specimen, Specimen>", bodies.Select(body => $"(p, rim) => {body}"), lambda => $"index.Pairs({lambda})");

        foreach ((Specimen[] items, PointIndex<Specimen> index) in Indexes(300))
        {
            foreach ((Spellings<Func<Specimen, Specimen, bool>, PairQuery<Specimen, Specimen>> join, string body) in joins.Zip(bodies))
            {
                Specimen k = Specimen.Draw(_random, 0.1);
                Func<Specimen, Specimen, bool> plain = join.Plain(k);
                int[] expected = [.. items.Select((_, own) => Enumerable.Range(0, items.Length).Count(other => other != own && plain(items[Math.Min(own, other)], items[Math.Max(own, other)])))];

                Assert.All(join.Queries, query => Assert.True(expected.SequenceEqual(query(index, k).CountEach(token)), body));
            }
        }
    }

    [Fact]
    public void Random_numbers_match_OrderBy()
    {
        string[] bodies = [.. Enumerable.Range(0, 40).Select(_ => new RandomCSharp(_random).Value())];
        Spellings<Func<Specimen, double>, IReadOnlyList<Hit<Specimen>>>[] rankings = Compile<Func<Specimen, double>, IReadOnlyList<Hit<Specimen>>>(
            "Func<Specimen, double>", "IReadOnlyList<Hit<Specimen>>", bodies.Select(body => $"p => {body}"), lambda => $"index.Smallest(7, {lambda})");

        foreach ((Specimen[] items, PointIndex<Specimen> index) in Indexes(3000))
        {
            foreach ((Spellings<Func<Specimen, double>, IReadOnlyList<Hit<Specimen>>> ranking, string body) in rankings.Zip(bodies))
            {
                Specimen k = Specimen.Draw(_random, 0.1);
                Hit<Specimen>[] expected =
                    [.. items.Select((item, at) => new Hit<Specimen>(item, at, ranking.Plain(k)(item))).Where(hit => !double.IsNaN(hit.Value)).OrderBy(hit => hit.Value).Take(7)];

                Assert.All(ranking.Queries, query => Assert.True(expected.SequenceEqual(query(index, k)), body));
            }
        }
    }

    private static Spellings<TPlain, TResult>[] Compile<TPlain, TResult>(string plain, string result, IEnumerable<string> lambdas, Func<string, string> call)
    {
        string[] functions = [.. lambdas.Select(lambda => $"new(k => {lambda}, [(index, k) => {call(lambda)}, (index, k) => {call($"Tree({lambda})")}])")];
        var consumer = new Consumer($$"""
            #pragma warning disable CS1718 // A random comparison may have equal sides.
            using System.Collections.Generic;
            using TypedRanges.Tests;
            public static class R
            {
                static Expression<{{plain}}> Tree(Expression<{{plain}}> lambda) => lambda;
                public static Spellings<{{plain}}, {{result}}>[] Result => [{{string.Join(",\n", functions)}}];
            }
            """);
        Spellings<TPlain, TResult>[] compiled = consumer.Run<Spellings<TPlain, TResult>[]>();
        Assert.Equal(functions.Length, consumer.InterceptedCalls);
        return compiled;
    }

    private IEnumerable<(Specimen[] Items, PointIndex<Specimen> Index)> Indexes(int count)
    {
        Specimen[] Draw(double awkwardShare) => [.. Enumerable.Range(0, count).Select(_ => Specimen.Draw(_random, awkwardShare))];
        (Specimen[] awkward, Specimen[] plain) = (Draw(0.03), Draw(0));
        Specimen[] far = [.. plain.Select(p => p with { X = p.X + 5e6, Y = p.Y - 1e9, F = p.F + 4096, L = p.L + (1L << 60) })];
        return
        [
            .. new[] { awkward, plain, far }.Select(items => (items, items.ToPointIndex(p => p.X, p => p.Y, p => p.F, p => p.I, p => p.L, p => p.U, p => p.V.X, p => p.V.Y))),
            (far, far.ToPointIndex(p => p.X, p => p.Y)),
            (plain, plain.ToPointIndex(p => p.F, p => p.V.X, p => p.V.Y)),
        ];
    }
}

/// <summary>A random lambda: as a delegate, and in its queries. Each is made from the lambda's parameter.</summary>
public sealed record Spellings<TPlain, TResult>(Func<Specimen, TPlain> Plain, Func<PointIndex<Specimen>, Specimen, TResult>[] Queries);
