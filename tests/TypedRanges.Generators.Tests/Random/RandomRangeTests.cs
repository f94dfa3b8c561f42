namespace TypedRanges.Tests;

/// <summary>
/// Random ranges go through the generator, the compiler and every setup of the index, and must match plain C#. The
/// environment variable TYPEDRANGES_SEED picks other ranges, for longer runs by hand.
/// </summary>
public class RandomRangeTests
{
    private const string Parameters = "Specimen p, Specimen k, Specimen rim";

    private readonly Random _random = new(int.TryParse(Environment.GetEnvironmentVariable("TYPEDRANGES_SEED"), out int seed) ? seed : 1);

    [Fact]
    public void Random_methods_match_their_own_CSharp() => Check(80, 2000, name =>
    {
        string body = new RandomCSharp(_random).Condition(2);
        return ($"[GeneratedRange] static bool {name}({Parameters}) => {body};", body);
    });

    [Fact]
    public void Random_lambdas_match_their_compiled_expression_trees() => Check(20, 2000, name => (
        $"[GeneratedRange] static readonly Expression<Func<Specimen, Specimen, Specimen, bool>> {name} = (p, k, rim) => {new RandomCSharp(_random).Condition(1)};"
        + $"static readonly Func<Specimen, Specimen, Specimen, bool> {name}Compiled = {name}.Compile();",
        $"{name}Compiled(p, k, rim)"));

    [Fact]
    public void Random_formulas_match_double_arithmetic() => Check(40, 2000, name => Formula(name, exact: false));

    [Fact]
    public void Random_exact_formulas_match_rational_arithmetic() => Check(25, 400, name => Formula(name, exact: true));

    private (string Declaration, string Plain) Formula(string name, bool exact)
    {
        (string formula, string plain) = new RandomFormulas(_random, exact).Condition(2);
        return ($"[Inequality(\"{formula}\", Exact = {(exact ? "true" : "false")})] private static partial bool {name}({Parameters});", plain);
    }

    private void Check(int ranges, int points, Func<string, (string Declaration, string Plain)> write)
    {
        (string Declaration, string Plain)[] sources = [.. Enumerable.Range(0, ranges).Select(i => write($"R{i}"))];
        Trial[] trials = new Consumer($$"""
            #pragma warning disable CS1718 // A random comparison may have equal sides.
            using TypedRanges.Tests;
            public static partial class R
            {
                {{string.Join('\n', sources.Select(source => source.Declaration))}}
                public static Trial[] Result => [{{string.Join(",\n", sources.Select((source, i) => $"new((k, rim) => new R{i}Range(k, rim), (k, rim, p) => {source.Plain})"))}}];
            }
            """).Run<Trial[]>();

        // Few columns give narrow cells; many leave fewer members to the predicate.
        Specimen[] Draw(double awkwardShare) => [.. Enumerable.Range(0, points).Select(_ => Specimen.Draw(_random, awkwardShare))];
        Subject<Specimen>[] subjects =
        [
            new(Draw(0.05), p => p.X, p => p.Y, p => p.F, p => p.I, p => p.L, p => p.U, p => p.V.X, p => p.V.Y),
            new(Draw(0.002), p => p.X, p => p.Y),
            new(Draw(0).Select(p => p with { Y = p.X * p.X, F = (float)(p.X / 3), V = new(1 - (float)p.X, p.V.Y) }), p => p.X, p => p.Y, p => p.F, p => p.V.X, p => p.V.Y),
            new(Draw(0.02), p => p.F, p => p.V.X, p => p.V.Y),
            new(Draw(0.05), p => p.I, p => p.S, p => p.L, p => p.U, p => p.W),
        ];
        int decidedByKernels = 0;
        foreach ((Trial trial, Subject<Specimen> subject) in trials.SelectMany(_ => subjects, (trial, subject) => (trial, subject)))
        {
            (Specimen k, Specimen rim) = (Specimen.Draw(_random, 0.1), _random.Pick(subject.Items));
            QueryStats stats = subject.Agrees(trial.Create(k, rim), p => trial.Plain(k, rim, p));
            decidedByKernels += stats.ItemsTested < points / 2 ? 1 : 0;
        }

        Assert.True(decidedByKernels >= ranges, "Most of the work fell to the predicate, so little was tested.");
    }
}
