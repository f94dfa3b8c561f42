using Microsoft.CodeAnalysis;

namespace TypedRanges.Tests;

public class IncrementalTests
{
    private static readonly string Source = "public static partial class R { static void Unrelated() { }\n"
        + "static double Helper(double x) => x * 2;\n[GeneratedRange] static bool Helped(P p, double a) => Helper(p.X) < Math.Cos(a);\n"
        + string.Concat(Enumerable.Range(0, 199).Select(i => $"[Inequality(\"x^2 < r + {i}\")] public static partial bool R{i}(P p, double r);\n")) + "}";

    [Fact]
    public void An_unrelated_edit_emits_nothing_again() => Assert.Equal(0, EmittedAfter(Source.Replace("Unrelated() { }", "Unrelated() {\n\n Console.WriteLine(); }")));

    [Fact]
    public void An_edit_to_a_helper_emits_the_range_that_uses_it() => Assert.Equal(1, EmittedAfter(Source.Replace("x * 2", "x * 3")));

    private static int EmittedAfter(string edited)
    {
        var consumer = new Consumer(Source);
        Compilation next = consumer.Input.ReplaceSyntaxTree(consumer.Input.SyntaxTrees.First(), Consumer.Parse(edited, 0));

        GeneratorRunResult result = consumer.Driver.RunGenerators(next, TestContext.Current.CancellationToken).GetRunResult().Results.Single();

        Assert.Equal(200, result.GeneratedSources.Length);
        return result.TrackedOutputSteps.SelectMany(step => step.Value).SelectMany(run => run.Outputs).Count(output => output.Reason != IncrementalStepRunReason.Cached);
    }
}
