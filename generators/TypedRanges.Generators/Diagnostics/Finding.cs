using Microsoft.CodeAnalysis.Text;

namespace TypedRanges.Generators.Diagnostics;

/// <summary>An error as plain values, which a cached model may hold.</summary>
internal sealed record Finding(Fault Fault, string Message, string Path, TextSpan Span, EquatableArray<Repair> Repairs)
{
    /// <summary>
    /// Whether the generator reports it, and not the analyzer. A wrong declaration comes with the compiler's own errors,
    /// and then a build runs no analyzer. And only the generator knows what does not bind without generated code.
    /// </summary>
    public bool IsTheGenerators => Fault is Fault.Declaration or Fault.Clash or Fault.DoesNotBind or Fault.Internal;

    public static Finding At(Location location, Fault fault, string message, params IEnumerable<Repair> repairs) =>
        new(fault, message, location.SourceTree?.FilePath ?? "", location.SourceSpan, new(repairs));

    public Diagnostic ToDiagnostic(Compilation compilation)
    {
        SyntaxTree? tree = compilation.SyntaxTrees.FirstOrDefault(candidate => candidate.FilePath == Path && Span.End <= candidate.Length);
        return Diagnostic.Create(Rules.For(Fault), tree?.GetLocation(Span), Repair.Write(Repairs), Message);
    }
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
