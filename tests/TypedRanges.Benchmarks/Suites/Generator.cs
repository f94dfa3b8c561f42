extern alias generator;

using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace TypedRanges.Benchmarks;

/// <summary>The generator's time beside the compiler's, and what an unrelated edit costs.</summary>
internal static class Generator
{
    private static readonly CSharpParseOptions Language = new CSharpParseOptions(LanguageVersion.Latest).WithFeatures([new("InterceptorsNamespaces", "TypedRanges.Generated")]);

    public static void Run()
    {
        SyntaxTree[] files = [Parse("class Unrelated { }"), Parse("record struct P(double X, double Y, double Z);"), .. Enumerable.Range(0, 20).Select(file => Parse(Source(file)))];
        MetadataReference[] references = [.. Net100.References.All, MetadataReference.CreateFromFile(typeof(PointIndex).Assembly.Location)];
        CSharpCompilation Project(IEnumerable<SyntaxTree> trees) => CSharpCompilation.Create("Project", trees, references, new(OutputKind.DynamicallyLinkedLibrary, concurrentBuild: false));
        GeneratorDriver Driver(bool tracks) =>
            CSharpGeneratorDriver.Create([new generator::TypedRanges.Generators.RangeGenerator().AsSourceGenerator()], parseOptions: Language, driverOptions: new(default, tracks));

        CSharpCompilation input = Project(files);
        GeneratorDriver warm = Driver(tracks: true).RunGenerators(input);
        SyntaxTree[] generated = [.. warm.GetRunResult().GeneratedTrees];
        Compilation Edited() => input.ReplaceSyntaxTree(files[0], Parse("class Unrelated { void M() { } }"));
        Dictionary<string, double> times = Race.Run(
            new("generate", 1, answers => answers[0] = Driver(tracks: false).RunGenerators(Project(files)).GetRunResult().GeneratedTrees.Length),
            new("compile", 1, answers => answers[0] = Project([.. files, .. generated.Select(tree => CSharpSyntaxTree.ParseText(tree.GetText(), Language, tree.FilePath))]).Emit(Stream.Null).Success ? 401 : 0),
            new("edit", 1, answers => answers[0] = warm.RunGenerators(Edited()).GetRunResult().GeneratedTrees.Length));
        int emitted = warm.RunGenerators(Edited()).GetRunResult().Results[0].TrackedOutputSteps.SelectMany(step => step.Value).SelectMany(run => run.Outputs)
            .Count(output => output.Reason != IncrementalStepRunReason.Cached);

        Table.Start("The generator", "First run", "Compiling its output", "Ratio", "Run after an edit", "Files emitted again");
        Table.Row(Table.Time(times["generate"]), Table.Time(times["compile"]), Table.Ratio(times["generate"] / times["compile"]), Table.Time(times["edit"]), $"{emitted}");
    }

    private static SyntaxTree Parse(string source) => CSharpSyntaxTree.ParseText(source, Language, $"File{(uint)source.GetHashCode(StringComparison.Ordinal)}.cs");

    private static string Source(int file) => $"using System; using TypedRanges; static partial class R{file} {{" + string.Concat(Enumerable.Range(0, 5).Select(i => $$"""
        [Inequality("(x - a)^2 + (y - {{i}})^2 + z^2 <= r^2")] public static partial bool Ball{{i}}(P p, double a, double r);
        [GeneratedRange] public static bool Torus{{i}}(P p, double major, double minor)
        {
            var ring = p.X * p.X + p.Y * p.Y;
            var s = ring + p.Z * p.Z + major * major - minor * minor;
            return s * s <= {{i}} * major * major * ring;
        }
        static int Near{{i}}(PointIndex<P> index, double x, double r) => index.Count(p => (p.X - x) * (p.X - x) + p.Y * p.Y <= r * r + {{i}});
        static bool Above{{i}}(PointIndex<P> index, double angle) => index.Any(p => p.Z > Math.Tan(angle) * p.X && Math.Abs(p.Y) < {{i}});

        """)) + "}";
}
