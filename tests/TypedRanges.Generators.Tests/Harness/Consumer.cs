extern alias generator;

using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Emit;

namespace TypedRanges.Tests;

/// <summary>A user's project: some source, compiled with the generator.</summary>
internal sealed class Consumer
{
    private const string Prelude = """
        global using System;
        global using System.Linq;
        global using System.Linq.Expressions;
        global using System.Numerics;
        global using TypedRanges;

        /// <summary>A point.</summary>
        /// <param name="X">Across.</param>
        /// <param name="Y">Up.</param>
        public readonly record struct P(double X, double Y);
        """;

    public static readonly ImmutableArray<DiagnosticAnalyzer> Analyzers = [new generator::TypedRanges.Generators.Analyzers.RangeAnalyzer(), new generator::TypedRanges.Generators.Analyzers.QueryAnalyzer()];

    public static readonly CSharpParseOptions Language =
        new CSharpParseOptions(LanguageVersion.Latest, DocumentationMode.Diagnose).WithFeatures([new("InterceptorsNamespaces", "TypedRanges.Generated")]);

    private static readonly MetadataReference[] References =
        [.. Net100.References.All, MetadataReference.CreateFromFile(typeof(PointIndex).Assembly.Location), MetadataReference.CreateFromFile(typeof(Consumer).Assembly.Location)];

    public Consumer(params string[] files)
        : this(Language, [], files)
    {
    }

    public Consumer(CSharpParseOptions language, MetadataReference[] references, params string[] files)
    {
        Input = CSharpCompilation.Create(
            "Consumer",
            files.Append(Prelude).Select((source, number) => CSharpSyntaxTree.ParseText(source, language, $"File{number}.cs")),
            [.. References, .. references],
            new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, checkOverflow: false, nullableContextOptions: NullableContextOptions.Enable));
        Driver = CSharpGeneratorDriver.Create(
            [new generator::TypedRanges.Generators.RangeGenerator().AsSourceGenerator()],
            parseOptions: language,
            driverOptions: new(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true));
        Driver = Driver.RunGeneratorsAndUpdateCompilation(Input, out Compilation output, out _, TestContext.Current.CancellationToken);
        Output = output;
    }

    public Compilation Input { get; }

    public Compilation Output { get; }

    public GeneratorDriver Driver { get; }

    /// <summary>What the generator and the analyzers report, a crash of either included.</summary>
    public IReadOnlyList<Diagnostic> Findings => field ??=
    [
        .. Driver.GetRunResult().Diagnostics,
        .. Output.WithAnalyzers(Analyzers).GetAnalyzerDiagnosticsAsync(TestContext.Current.CancellationToken).GetAwaiter().GetResult().OrderBy(finding => finding.Location.SourceSpan.Start),
    ];

    public IReadOnlyList<SyntaxTree> Generated => Driver.GetRunResult().GeneratedTrees;

    public int InterceptedCalls => Generated.Sum(tree => tree.ToString().Split("InterceptsLocationAttribute(1").Length - 1);

    /// <summary>The compiler's own warnings and errors, but for missing documentation in the user's source.</summary>
    public IEnumerable<Diagnostic> CompilerMessages => Output.GetDiagnostics(TestContext.Current.CancellationToken)
        .Where(message => message.Severity >= DiagnosticSeverity.Warning && (message.Id != "CS1591" || Generated.Contains(message.Location.SourceTree)));

    /// <summary>A project with some members in one class, <c>R</c>.</summary>
    public static Consumer WithMembers(string members) => new($"public static partial class R\n{{\n{members}\n}}");

    public static SyntaxTree Parse(string source, int number) => CSharpSyntaxTree.ParseText(source, Language, $"File{number}.cs");

    public string Underlined(Diagnostic finding) =>
        Input.SyntaxTrees.Single(tree => tree.FilePath == finding.Location.GetLineSpan().Path).GetText().ToString(finding.Location.SourceSpan);

    /// <summary>Asserts that the project has no error of ours, and no warning of the compiler's.</summary>
    public void AssertClean()
    {
        static string Describe(Diagnostic message) =>
            $"{message.Id}: {message.GetMessage(null)} at: {message.Location.SourceTree?.GetText().Lines[message.Location.GetLineSpan().StartLinePosition.Line]}";
        string[] messages = [.. Findings.Where(finding => !finding.Id.StartsWith("TR", StringComparison.Ordinal) || finding.Severity == DiagnosticSeverity.Error).Concat(CompilerMessages).Take(5).Select(Describe)];
        Assert.True(messages.Length == 0, string.Join('\n', messages));
    }

    /// <summary>Compiles the project, which must be clean, and gives the value of the static property <c>R.Result</c>.</summary>
    public TResult Run<TResult>(bool checkOverflow = false)
    {
        AssertClean();
        using var image = new MemoryStream();
        EmitResult result = Output.WithOptions(((CSharpCompilationOptions)Output.Options).WithOverflowChecks(checkOverflow)).Emit(image);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        image.Position = 0;
        Type host = new AssemblyLoadContext(null).LoadFromStream(image).GetType("R", throwOnError: true)!;
        return (TResult)host.GetProperty("Result")!.GetMethod!.Invoke(null, BindingFlags.DoNotWrapExceptions, null, null, null)!;
    }
}
