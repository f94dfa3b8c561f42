using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace TypedRanges.Tests;

/// <summary>Whatever compiles without the generator compiles with it, and gives the scan's answer.</summary>
public class OddCallSiteTests
{
    private static readonly string[] Lambdas =
    [
        "p => p.X < Hidden",
        "p => p.X < new Box { Size = 4 }.Size",
        "p => p.X < (big + one).Value",
        "p => p.X < (int)big / 1e9",
        "p => p.X < (-big).Value",
        "p => Heavy(p) && p.Y < local",
        "p => p.X < Own() && p.Y < 9",
        "p => p.X < _field + Guarded",
        "p => p.X < @class",
        "(P p) => p.X < sizeof(long)",
        "static p => p.X < 3",
        "p => p.X < default(double) + (int)Level.High",
        "p => p.X < typeof(Box).Name.Length",
        "p => p.X < nameof(Hidden).Length",
        "p => p.X < new[] { 1, 2, local }.Sum(p2 => p2)",
        "p => p.X < (from n in list where n > 1 select n).Count()",
        "p => list.Contains((int)p.X)",
        "p => p.X < (maybe ?? 4) && p.Y != maybe",
        "p => p.X < grid[1, 1]",
        "p => p.X < (boxed is int ? (int)boxed : 0)",
        "p => p.X < (boxed as string ?? \"four\").Length",
        "p => p.X < pair.Low + pair.Item2",
        "p => p.X < Generic<Box>()",
        "p => p.X < Optional(5)",
        "p => p.X < Sum(1, 2, local)",
        "p => p.X < func(2)",
        "p => func(p.X) < 9",
        "p => checked((int)p.X * 2) < 9",
        "p => unchecked(p.X < int.MaxValue + one.Value)",
        "p => p.X < '\\u0005' + 1L + 1u + 0.5f",
        "p => p.X < (double)1.50m",
        "p => (decimal)p.X < 4.5m",
        "p => p.X < DateTime.MinValue.AddDays(4).Day",
        "p => p == new P(3, 1) || p.Equals(default(P))",
        "p => p.X < /* why */ 4 // so\n && p.Y > -(-0)",
        "p => p.X < global::System.Math.PI",
        "p => (p.X > 3 ? p : default).Y > 0",
        "p => p.X < Nested<int>.Limit",
        "p => p.X < Trial",
        "p => p.X < captures + source + predicate",
    ];

    [Fact]
    public void Odd_but_legal_lambdas_give_the_scans_answers() => Assert.Empty(new Consumer($$"""
        #pragma warning disable TRIAL, CS0660, CS0661
        using System.Collections.Generic;
        public static class R { public static List<int> Result => new Host().Wrong(); }
        class Base { protected double Guarded => 1; }
        class Host : Base
        {
            private readonly double _field = 2;
            private enum Level { High = 2 }
            public static double Hidden { private get; set; } = 2;
            [System.Diagnostics.CodeAnalysis.Experimental("TRIAL")] internal static double Trial => 3;
            internal class Box { public double Size { get; internal set; } }
            private static class Nested<TTag> { public static double Limit = 5; }
            internal record struct Clamped(int Value)
            {
                public static Clamped operator +(Clamped l, Clamped r) => new(unchecked(l.Value + r.Value));
                public static Clamped operator checked +(Clamped l, Clamped r) => new(7);
                public static Clamped operator -(Clamped c) => new(1);
                public static Clamped operator checked -(Clamped c) => new(9);
                public static explicit operator int(Clamped c) => 0;
                public static explicit operator checked int(Clamped c) => c.Value;
            }

            private static bool Heavy(P p) => p.X > 5;
            private double Own() => 4;
            internal static double Generic<TTag>() => 3;
            internal static double Optional(double value = 6) => value;
            internal static double Sum(params double[] values) => values.Sum();

            public List<int> Wrong()
            {
                P[] points = Enumerable.Range(0, 20).Select(i => new P(i, i % 3)).ToArray();
                var index = points.ToPointIndex(p => p.X, p => p.Y);
                (Clamped big, Clamped one, double local, double @class, double? maybe, object boxed) = (new(int.MaxValue), new(1), 2, 3, null, 4);
                (double captures, double source, double predicate) = (1, 2, 3);
                (List<int> list, int[,] grid, (int Low, int High) pair) = ([1, 2, 3], new[,] { { 1, 2 }, { 3, 4 } }, (1, 2));
                Func<double, double> func = x => 2 * x;
                List<int> wrong = [];
                checked
                {
                    {{string.Concat(Lambdas.Select((lambda, i) => $"if (index.Count({lambda}) != points.Count({lambda})) wrong.Add({i});\n"))}}
                }

                return wrong;
            }
        }
        """).Run<List<int>>().Select(i => Lambdas[i]));

    [Fact]
    public void Odd_but_legal_rankings_and_joins_give_the_scans_answers()
    {
        string[] values = ["p => 1", "p => left", "p => (int)p.X", "p => Secret(p) - block", "p => (double)(decimal)p.X", "static left => left.X", "p => p.Equals(default(P)) ? 9 : p.X"];
        string[] conditions =
        [
            "(a, b) => true", "(_, b) => b.X < left", "(_, _) => left > 1", "(b, a) => a.X - b.X < 2", "(right, Lambda) => right.X > Lambda.Y", "(a, b) => a == b || a.Y < b.Y",
            "(a, b) => Secret(a) < Secret(b)", "(a, b) => disk.Contains(b) && a.X < block", "(P a, P b) => (a.X > b.Y ? a : b).Y > 0",
        ];
        var consumer = new Consumer($$"""
            using System.Collections.Generic;
            public static class R
            {
                private static double Secret(P p) => p.X * p.Y;

                public static List<string> Result => Wrong(2, 3);

                static List<string> Wrong(double left, double block)
                {
                    P[] points = Enumerable.Range(0, 40).Select(i => new P(i % 17, i % 3)).ToArray();
                    PointIndex<P>? index = points.ToPointIndex(p => p.X, p => p.Y);
                    var disk = Formula.Parse<P>("x^2 + y^2 < 30");
                    List<string> wrong = [];
                    void Ranks(string name, Func<P, double> plain, IEnumerable<Hit<P>>? hits) =>
                        wrong.AddRange(hits!.Select(hit => hit.Value).SequenceEqual(points.Select(plain).Order().Take(5)) ? [] : [name]);
                    void Joins(string name, Func<P, P, bool> plain, PairQuery<P, P> within, PairQuery<P, P> across) => wrong.AddRange(
                        within.Histogram(edges: [0, 9], value: (a, b) => Secret(a) * 0)[0] == points.Select((a, i) => points.Skip(i + 1).Count(b => plain(a, b))).Sum()
                        && across.LongCount() == points.Sum(a => points.Count(b => plain(a, b))) ? [] : [name]);
                    {{string.Concat(values.Select(value => $"Ranks(\"{value}\", {value}, index?.Smallest(value: {value}, k: 5));\n"))}}
                    {{string.Concat(conditions.Select(pair => $"Joins(\"{pair}\", {pair}, index!.Pairs({pair}), index!.Pairs<P>(index, {pair}));\n"))}}
                    return wrong;
                }
            }
            """);

        Assert.Empty(consumer.Run<List<string>>());
        Assert.InRange(consumer.InterceptedCalls, values.Length + (2 * conditions.Length) - 3, int.MaxValue);
    }

    [Fact]
    public void A_type_behind_an_extern_alias_is_interpreted_in_a_lambda_and_named_in_a_declarations_error()
    {
        MetadataReference[] library = [new Consumer("namespace Lib { public record struct Pt(double X); }").Input.WithAssemblyName("Lib").ToMetadataReference(["V2"])];
        Consumer With(string members) => new(Consumer.Language, library, $"extern alias V2; public static partial class R {{ {members} }}");

        With("public static int Result => new[] { new V2::Lib.Pt(0) }.ToPointIndex(p => p.X).Count(p => p.X < 1);").AssertClean();
        Assert.Contains("extern alias", Assert.Single(With("[GeneratedRange] static bool F(V2::Lib.Pt p) => p.X < 1;").Findings).GetMessage(null));
    }

    [Fact]
    public void CSharp_12_has_it_all_and_an_older_version_is_told_so_once()
    {
        const string Lambda = "public static int Result => new[] { 1.0, 5.0 }.ToPointIndex(x => x).Count(x => x < 2);";
        const string Range = """[Inequality("x < r", Exact = true)] private static partial bool F(double x, double r);""";
        static Consumer In(LanguageVersion version, string members) =>
            new(Consumer.Language.WithLanguageVersion(version), [], $"public static partial class R {{ {members} }}");

        Consumer old = In(LanguageVersion.CSharp10, Lambda + Range);

        Assert.Equal(1, In(LanguageVersion.CSharp12, Lambda + Range).Run<int>());
        Assert.Equal(1, In(LanguageVersion.CSharp10, Lambda).Run<int>());
        Assert.Contains("C# 12", Assert.Single(old.Findings).GetMessage(null));
        Assert.Empty(old.CompilerMessages);
    }

    [Theory]
    [InlineData("p => { var x = p.X; return x > 0; }")]
    [InlineData("p => p.X is > 0")]
    [InlineData("p => p.X < Missing")]
    [InlineData("async p => p.X < 1")]
    public void A_lambda_that_cannot_be_a_tree_has_errors_only_on_its_own_line(string lambda)
    {
        Diagnostic[] errors = [.. Consumer.WithMembers($"static int M(PointIndex<P> index) => index.Count({lambda});").CompilerMessages];

        Assert.NotEmpty(errors);
        Assert.All(errors, error => Assert.Equal("File0.cs", error.Location.SourceTree?.FilePath));
    }
}
