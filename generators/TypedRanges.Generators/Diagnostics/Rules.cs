namespace TypedRanges.Generators.Diagnostics;

/// <summary>One rule for each kind of fault. The fault's own message says what is wrong and what to do.</summary>
internal static class Rules
{
    private const string Category = "TypedRanges";

    private static readonly DiagnosticDescriptor Syntax = new("TR0001", "The formula is malformed", "{0}", Category, DiagnosticSeverity.Error, true);
    private static readonly DiagnosticDescriptor Name = new("TR0002", "A name is unknown or ambiguous", "{0}", Category, DiagnosticSeverity.Error, true);
    private static readonly DiagnosticDescriptor NotSemialgebraic = new("TR0003", "The range is not semialgebraic, or has side effects", "{0}", Category, DiagnosticSeverity.Error, true);
    private static readonly DiagnosticDescriptor Declaration = new("TR0004", "The declaration has the wrong form", "{0}", Category, DiagnosticSeverity.Error, true);
    private static readonly DiagnosticDescriptor Limit = new("TR0005", "The range is past a limit", "{0}", Category, DiagnosticSeverity.Error, true);
    private static readonly DiagnosticDescriptor Clash = new("TR0006", "A generated name is taken", "{0}", Category, DiagnosticSeverity.Error, true);
    private static readonly DiagnosticDescriptor ExactRoot = new("TR0007", "An exact comparison has too many roots", "{0}", Category, DiagnosticSeverity.Error, true);
    private static readonly DiagnosticDescriptor Unsupported = new("TR0008", "The generator cannot follow this C#", "{0}", Category, DiagnosticSeverity.Error, true);
    private static readonly DiagnosticDescriptor DoesNotBind = new("TR0009", "The range does not compile on its own", "{0}", Category, DiagnosticSeverity.Error, true);
    private static readonly DiagnosticDescriptor Internal = new("TR0010", "The generator failed", "{0}", Category, DiagnosticSeverity.Error, true);

    public static DiagnosticDescriptor For(Fault fault) => fault switch
    {
        Fault.Syntax => Syntax,
        Fault.Name => Name,
        Fault.NotSemialgebraic => NotSemialgebraic,
        Fault.Declaration => Declaration,
        Fault.Limit => Limit,
        Fault.Clash => Clash,
        Fault.ExactRoot => ExactRoot,
        Fault.Unsupported => Unsupported,
        Fault.DoesNotBind => DoesNotBind,
        _ => Internal,
    };
}
