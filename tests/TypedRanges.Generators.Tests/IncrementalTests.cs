using System.Reflection;
using Microsoft.CodeAnalysis;

namespace TypedRanges.Tests;

public class IncrementalTests
{
    private static readonly string Source = "public static partial class R { static void Unrelated() { }\n"
        + "static double Helper(double x) => x * 2;\n[GeneratedRange] static bool Helped(P p, double a) => Helper(p.X) < Math.Cos(a);\n"
        + string.Concat(Enumerable.Range(0, 199).Select(i => $"[Inequality(\"x^2 < r + {i}\")] public static partial bool R{i}(P p, double r);\n")) + "}";

    private static readonly string Calls = "class Calls { static void Unrelated() { }\n"
        + string.Concat(Enumerable.Range(0, 200).Select(i => $"int C{i}(PointIndex<P> index, double r) => index.Count(p => p.X * p.Y < r + {i});\n")) + "}";

    [Fact]
    public void An_edit_beside_call_sites_emits_only_their_positions_again() => Assert.Equal(1, EmittedAfter(Calls.Replace("Unrelated() { }", "Unrelated() {\n}"), file: 1));

    [Fact]
    public void An_unrelated_edit_emits_nothing_again() => Assert.Equal(0, EmittedAfter(Source.Replace("Unrelated() { }", "Unrelated() {\n\n Console.WriteLine(); }")));

    [Fact]
    public void An_edit_to_a_helper_emits_the_range_that_uses_it() => Assert.Equal(1, EmittedAfter(Source.Replace("x * 2", "x * 3")));

    [Fact]
    public void No_cached_model_holds_a_compiler_object()
    {
        var consumer = new Consumer(Source, Calls, """partial class R { [Inequality("w < 1")] private partial bool Bad(P p); [Inequality("w < 1")] private static partial bool Worse(P p); }""");
        HashSet<object> seen = new(ReferenceEqualityComparer.Instance);
        Stack<object?> pending = new(((string[])["Analyses", "Ranges", "Lambdas", "Interceptions"])
            .SelectMany(step => consumer.Driver.GetRunResult().Results.Single().TrackedSteps[step]).SelectMany(run => run.Outputs).Select(output => output.Value));

        while (pending.TryPop(out object? value))
        {
            if (value is not (null or string or Enum) && !value.GetType().IsPrimitive && seen.Add(value))
            {
                Assert.False(value is ISymbol or SyntaxNode or SyntaxTree or SyntaxToken or IOperation or Location or Compilation or SemanticModel or Delegate, $"A model holds a {value.GetType()}.");
                IEnumerable<object?> parts = value is Array array
                    ? array.Cast<object?>()
                    : value.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).Select(field => field.GetValue(value));
                parts.ToList().ForEach(pending.Push);
            }
        }

        Assert.InRange(seen.Count, 4000, int.MaxValue);
    }

    private static int EmittedAfter(string edited, int file = 0)
    {
        var consumer = new Consumer(Source, Calls);
        Compilation next = consumer.Input.ReplaceSyntaxTree(consumer.Input.SyntaxTrees.ElementAt(file), Consumer.Parse(edited, file));

        GeneratorRunResult result = consumer.Driver.RunGenerators(next, TestContext.Current.CancellationToken).GetRunResult().Results.Single();

        Assert.Equal(401, result.GeneratedSources.Length);
        return result.TrackedOutputSteps.SelectMany(step => step.Value).SelectMany(run => run.Outputs).Count(output => output.Reason != IncrementalStepRunReason.Cached);
    }
}
