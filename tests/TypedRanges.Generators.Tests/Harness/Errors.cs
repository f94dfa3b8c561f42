using Microsoft.CodeAnalysis;

namespace TypedRanges.Tests;

internal static class Errors
{
    /// <summary>
    /// Asserts that some members, beside a valid range, get one diagnostic; that the compiler adds none of its own
    /// unless the user's source is wrong by itself; and that the valid range is still generated.
    /// </summary>
    public static Diagnostic AssertOnly(string members, string id, string? underlined, bool sourceCompiles = true)
    {
        var consumer = new Consumer($"public partial class R\n{{\n{members}\n}}", """partial class R { [Inequality("x < 1")] public static partial bool Good(P p); GoodRange _ => Good(); }""");

        Diagnostic finding = Assert.Single(consumer.Findings, finding => finding.Severity == DiagnosticSeverity.Error || finding.Id == "AD0001");
        Assert.Equal((id, DiagnosticSeverity.Error, underlined ?? consumer.Underlined(finding)), (finding.Id, finding.Severity, consumer.Underlined(finding)));
        Assert.Empty(consumer.CompilerMessages.Where(message => message.Severity == DiagnosticSeverity.Error && (sourceCompiles || message.Location.SourceTree?.FilePath != "File0.cs")).ToList());
        return finding;
    }
}
