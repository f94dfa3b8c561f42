using Microsoft.CodeAnalysis.Text;

namespace TypedRanges.Generators.Diagnostics;

/// <summary>A diagnostic as plain values, which a cached model may hold.</summary>
internal sealed record Finding(Fault Fault, string Message, string Path, TextSpan Span, LinePositionSpan Lines)
{
    public static Finding At(Location location, Fault fault, string message) =>
        new(fault, message, location.GetLineSpan().Path ?? "", location.SourceSpan, location.GetLineSpan().Span);

    public Diagnostic ToDiagnostic() => Diagnostic.Create(Rules.For(Fault), Location.Create(Path, Span, Lines), Message);
}

/// <summary>Stops the analysis of a declaration, with the place of the cause.</summary>
internal sealed class FindingException(Finding finding) : Exception(finding.Message)
{
    public FindingException(SyntaxNode cause, Fault fault, string message)
        : this(Finding.At(cause.GetLocation(), fault, message))
    {
    }

    public Finding Finding { get; } = finding;
}
