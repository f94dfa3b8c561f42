namespace TypedRanges.Generators.Diagnostics;

/// <summary>The rules. Each diagnostic's own message says what is wrong and what to do.</summary>
internal static class Rules
{
    private const string Category = "TypedRanges";

    /// <summary>The page with a section for each rule. The package carries it at this path too.</summary>
    private const string Help = "docs/diagnostics.md#";

    private static readonly DiagnosticDescriptor Syntax =
        new("TR0001", "The formula is malformed", "{0}", Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "tr0001");

    private static readonly DiagnosticDescriptor Name =
        new("TR0002", "A name is unknown or ambiguous", "{0}", Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "tr0002");

    private static readonly DiagnosticDescriptor NotSemialgebraic =
        new("TR0003", "The range is not semialgebraic, or has side effects", "{0}", Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "tr0003");

    private static readonly DiagnosticDescriptor Declaration =
        new("TR0004", "The declaration has the wrong form", "{0}", Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "tr0004");

    private static readonly DiagnosticDescriptor Limit =
        new("TR0005", "The range is past a limit", "{0}", Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "tr0005");

    private static readonly DiagnosticDescriptor Clash =
        new("TR0006", "A generated name is taken", "{0}", Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "tr0006");

    private static readonly DiagnosticDescriptor ExactRoot =
        new("TR0007", "An exact comparison has too many roots", "{0}", Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "tr0007");

    private static readonly DiagnosticDescriptor Unsupported =
        new("TR0008", "The generator cannot follow this C#", "{0}", Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "tr0008");

    private static readonly DiagnosticDescriptor DoesNotBind =
        new("TR0009", "The range does not compile on its own", "{0}", Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "tr0009");

    private static readonly DiagnosticDescriptor Internal =
        new("TR0010", "The generator failed", "{0}", Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "tr0010");

    public static readonly DiagnosticDescriptor Trivial =
        new("TR0011", "The range is empty, is everything, or ignores the point", "{0}", Category, DiagnosticSeverity.Warning, true, helpLinkUri: Help + "tr0011");

    public static readonly DiagnosticDescriptor UnusedParameter =
        new("TR0012", "A parameter is not used", "{0}", Category, DiagnosticSeverity.Warning, true, helpLinkUri: Help + "tr0012");

    public static readonly DiagnosticDescriptor FloatEquality =
        new("TR0013", "Floating-point polynomials are compared with ==", "{0}", Category, DiagnosticSeverity.Warning, true, helpLinkUri: Help + "tr0013");

    public static readonly DiagnosticDescriptor Xor =
        new("TR0014", "^ is exclusive or, not a power", "{0}", Category, DiagnosticSeverity.Warning, true, helpLinkUri: Help + "tr0014");

    public static readonly DiagnosticDescriptor IntegerDivision =
        new("TR0015", "An integer division drops its fraction", "{0}", Category, DiagnosticSeverity.Warning, true, helpLinkUri: Help + "tr0015");

    public static readonly DiagnosticDescriptor Scan =
        new("TR0016", "The query scans the whole index", "{0}", Category, DiagnosticSeverity.Warning, true, helpLinkUri: Help + "tr0016");

    public static readonly DiagnosticDescriptor ItemByItem =
        new("TR0017", "Part of the lambda is tested item by item", "{0}", Category, DiagnosticSeverity.Info, true, helpLinkUri: Help + "tr0017");

    public static readonly DiagnosticDescriptor LambdaInLoop =
        new("TR0018", "A lambda is queried in a loop", "{0}", Category, DiagnosticSeverity.Info, true, helpLinkUri: Help + "tr0018");

    public static readonly DiagnosticDescriptor Selector =
        new("TR0021", "A selector's member cannot be a coordinate", "{0}", Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "tr0021");

    public static readonly DiagnosticDescriptor NativeInteger =
        new("TR0022", "A lambda's tree cannot be built", "{0}", Category, DiagnosticSeverity.Warning, true, helpLinkUri: Help + "tr0022");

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

    public static Diagnostic At(this DiagnosticDescriptor rule, Location place, string message, params IEnumerable<Repair> repairs) =>
        Diagnostic.Create(rule, place, Repair.Write(repairs), message);
}
