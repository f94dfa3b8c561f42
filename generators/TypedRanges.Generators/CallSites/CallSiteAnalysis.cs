using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using TypedRanges.Generators.Diagnostics;
using TypedRanges.Generators.Lowering;
using TypedRanges.Generators.Ranges;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.CallSites;

/// <summary>
/// Compiles a call's lambda as if it were a declared range whose parameters are what it captures. A lambda that cannot
/// be compiled is declined, never refused: the interpreter runs it.
/// </summary>
internal static class CallSiteAnalysis
{
    public const string Namespace = "TypedRanges.Generated";

    /// <summary>The compiler refuses interceptors unless the project lists their namespace, as the package's targets do.</summary>
    public static bool CanIntercept(ParseOptions options) =>
        CSharpText.CanCompile(options) && options.Features.TryGetValue("InterceptorsNamespaces", out string? spaces) && spaces.Split(';').Contains(Namespace);

    public static CallSite? Of(LambdaCall call, SemanticModel model, CancellationToken cancellation)
    {
        if (call.IsInExpressionTree || call.Call.Syntax is not InvocationExpressionSyntax syntax || Interpretation.PrunesBetter(call.Lambda)
            || model.GetInterceptableLocation(syntax, cancellation) is not { } location)
        {
            return null;
        }

        IMethodSymbol method = call.Call.TargetMethod;
        if (!new Relocation(model.Compilation.Assembly, new([])).CanName(method.ContainingType, model.Compilation))
        {
            return null;
        }

        try
        {
            bool isFilter = LambdaCall.IsFilter(method.Name);
            return Compile(call, model, cancellation) is var (signature, body, statics)
                ? new(signature, body, new(
                    $"{signature.Container}.{signature.StructName}",
                    method.Name,
                    CSharpText.NameOf(method.ReturnType),
                    signature.AllParameters,
                    new(statics),
                    location.GetInterceptsLocationAttributeSyntax())
                {
                    Receiver = isFilter ? null : CSharpText.NameOf(method.ContainingType),
                    Rest = new(method.Parameters.Skip(call.IsFunction ? 0 : 1).Where(_ => !isFilter).Select(other =>
                        new SignatureParameter(other.Name, CSharpText.NameOf(other.Type), other.RefKind == RefKind.Out ? "out " : "", null))),
                    PointCount = signature.PointCount,
                    FunctionResult = call.IsFunction ? signature.ReturnType : null,
                })
                : null;
        }
        catch (Exception failure) when (IsRefusal(failure))
        {
            return null;
        }
    }

    /// <summary>The variables, the members of <c>this</c> and the unreachable statics that a lambda reads.</summary>
    public static List<(ISymbol Symbol, ITypeSymbol Type)> Captures(IAnonymousFunctionOperation lambda, Func<ISymbol, bool> canName)
    {
        ISymbol? Captured(IOperation part) => part switch
        {
            ILocalReferenceOperation { Local: var local } when !local.IsDeclaredIn(lambda.Syntax) => local,
            IParameterReferenceOperation { Parameter: var parameter } when !parameter.IsDeclaredIn(lambda.Syntax) && !parameter.ContainingSymbol.Is(lambda.Symbol) => parameter,
            IMemberReferenceOperation { Member: not (IFieldSymbol or IPropertySymbol { IsIndexer: false }) } => null,
            IMemberReferenceOperation { Instance: IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } } own => own.Member,
            IMemberReferenceOperation { Member.IsStatic: true } shared when !canName(shared.Member) => shared.Member,
            _ => null,
        };

        return [.. Hoisting.Parts(lambda).Select(part => (Symbol: Captured(part), part.Type)).Where(use => use is (not null, not null))
            .GroupBy(use => use.Symbol!, SymbolEqualityComparer.Default).Select(uses => (uses.Key, uses.First().Type!))];
    }

    private static (RangeSignature Signature, RangeBody Body, IEnumerable<string> Statics)? Compile(LambdaCall call, SemanticModel model, CancellationToken cancellation)
    {
        IAnonymousFunctionOperation lambda = call.Lambda;
        Bodies.Require(lambda.Syntax, lambda.Body);
        IAssemblySymbol host = model.Compilation.Assembly;
        var probe = new Relocation(host, new([]));
        List<(ISymbol Symbol, ITypeSymbol Type)> inputs = Captures(lambda, symbol => probe.CanName(symbol, model.Compilation));
        int points = lambda.Symbol.Parameters.Length;
        inputs.InsertRange(0, lambda.Symbol.Parameters.Select(point => ((ISymbol)point, point.Type)));
        if (!inputs.All(input => probe.CanName(input.Type, model.Compilation)) || inputs.Select(input => input.Symbol.Name).Distinct().Count() < inputs.Count
            || !inputs.All(input => SyntaxFacts.IsValidIdentifier(input.Symbol.Name)) || Hoisting.Parts(lambda).Any(part => UsesThis(part, inputs) || DependsOnItsPlace(part)))
        {
            return null;
        }

        var context = new RangeContext(model.Compilation, host, new(inputs.Select(input => input.Symbol.Name)), cancellation) { AdmitsAnyCondition = true };
        Node root = Lower(lambda, inputs.Skip(points), context, model);
        string? NameOf(ISymbol symbol) => symbol is ILocalSymbol { HasConstantValue: true } constant && probe.CanName(constant.Type, model.Compilation)
            ? CSharpText.Literal(constant.ConstantValue, constant.Type).AtLeast(Precedence.Primary)
            : inputs.Any(input => input.Symbol.Is(symbol)) ? CSharpText.Identifier(symbol.Name) : null;

        RangeSignature signature = Signature(NameFor(call.Call.Syntax, model, cancellation), inputs) with
        {
            PointCount = points,
            ReturnType = root.Kind == ValueKind.Boolean ? "bool" : "double",
        };
        string body;
        try
        {
            // Where the lambda is checked it throws instead of wrapping, and then nothing is promised.
            body = $"unchecked({context.Relocation.Copy(((LambdaExpressionSyntax)lambda.Syntax).Body, model, NameOf, out _)})";
        }
        catch (FindingException) when (context.Remarks.HasInlined && inputs.All(input => input.Symbol.Name != Interception.Predicate))
        {
            // A private helper can be inlined, which the interpreter cannot do, but only the lambda's own tree can call it.
            SignatureParameter[] items = [.. signature.AllParameters.Take(points)];
            string type = $"global::System.Func<{string.Join(", ", items.Select(item => item.Type))}, {signature.ReturnType}>";
            signature = signature with { AllParameters = new(signature.AllParameters.Append(new(Interception.Predicate, type, "", null))) };
            body = $"{Interception.Predicate}({string.Join(", ", items.Select(item => CSharpText.Identifier(item.Name)))})";
        }

        return (signature, context.Finish(root, body), inputs.Where(input => input.Symbol.IsStatic).Select(input => input.Symbol.Name));
    }

    /// <summary>What a lambda means to code in a type or an assembly, whether or not it can be compiled apart; or null if that is not known.</summary>
    public static Node? Meaning(
        IAnonymousFunctionOperation lambda, ISymbol host, Remarks remarks, bool admitsAnyCondition, bool inlines, CancellationToken cancellation)
    {
        try
        {
            SemanticModel model = lambda.SemanticModel!;
            var probe = new Relocation(host, new([]));
            List<(ISymbol Symbol, ITypeSymbol Type)> captures = Captures(lambda, symbol => host is ITypeSymbol || probe.CanName(symbol, model.Compilation));
            Bodies.Require(lambda.Syntax, lambda.Body);
            RangeContext context = new(model.Compilation, host, new([]), cancellation)
            {
                AdmitsAnyCondition = admitsAnyCondition,
                Inlines = inlines,
                Remarks = remarks,
            };
            return Lower(lambda, captures, context, model);
        }
        catch (Exception failure) when (IsRefusal(failure))
        {
            return null;
        }
    }

    private static bool IsRefusal(Exception failure) => failure is FindingException or RangeFaultException or InsufficientExecutionStackException;

    /// <summary>Lowers a lambda's body, with what it captures as parameters.</summary>
    private static Node Lower(IAnonymousFunctionOperation lambda, IEnumerable<(ISymbol Symbol, ITypeSymbol Type)> captures, RangeContext context, SemanticModel model)
    {
        var frame = new Frame(context, model, lambda.Symbol, null);
        foreach (IParameterSymbol point in lambda.Symbol.Parameters)
        {
            frame.Variables[point] = PathValue.Point(point, lambda.Symbol.Parameters.Length == 1 ? null : point.Ordinal == 0);
        }

        foreach ((ISymbol symbol, ITypeSymbol type) in captures)
        {
            frame.Variables[symbol] = UniformTable.Parameter(symbol.Name, type);
        }

        Value result = frame.Run(lambda.Body) ?? throw new RangeFaultException(Fault.DoesNotBind, "The lambda has no value.");
        return lambda.Symbol.ReturnType.SpecialType == SpecialType.System_Double ? context.DoubleOf(result) : context.NodeOf(result);
    }

    /// <summary>A copy could not write to the lambda's own variables, nor use an extension operator, whose namespace is unknown.</summary>
    private static bool DependsOnItsPlace(IOperation part) =>
        part is IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out }
        || ((part as IBinaryOperation)?.OperatorMethod ?? (part as IUnaryOperation)?.OperatorMethod) is { ContainingType.Name: "" };

    private static bool UsesThis(IOperation part, List<(ISymbol Symbol, ITypeSymbol Type)> inputs) =>
        part is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance }
        && (part.Syntax is BaseExpressionSyntax || !inputs.Any(input => input.Symbol.Is((part.Parent as IMemberReferenceOperation)?.Member)));

    /// <summary>A name that stays the same when code outside the call's own member changes.</summary>
    private static string NameFor(SyntaxNode call, SemanticModel model, CancellationToken cancellation)
    {
        ISymbol? member = model.GetEnclosingSymbol(call.SpanStart, cancellation);
        while (member is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction or MethodKind.LocalFunction })
        {
            member = member.ContainingSymbol;
        }

        SyntaxNode scope = call.Ancestors().First(outer => outer is (MemberDeclarationSyntax and not GlobalStatementSyntax) or CompilationUnitSyntax);
        int ordinal = scope.DescendantNodes().TakeWhile(node => node != call).Count(LambdaCall.MayBe);
        string file = member?.ContainingType.Parts().Any(type => type is INamedTypeSymbol { IsFileLocal: true }) ?? true ? call.SyntaxTree.FilePath : "";
        return $"Call{StableHash.Of(file + member?.GetDocumentationCommentId())}_{NumberText.Of(ordinal)}";
    }

    private static RangeSignature Signature(string name, List<(ISymbol Symbol, ITypeSymbol Type)> inputs) => new()
    {
        HintName = name + ".g.cs",
        Form = DeclarationForm.Lambda,
        Namespace = Namespace,
        Containers = new([$"internal static class {name}"]),
        Container = $"global::{Namespace}.{name}",
        Name = "Lambda",
        Accessibility = "internal",
        BodyModifiers = null,
        TypeParameters = "",
        Constraints = "",
        TypeParameterNames = default,
        AllParameters = new(inputs.Select(input => new SignatureParameter(input.Symbol.Name, CSharpText.NameOf(input.Type), "", null))),
        ReturnType = "bool",
        HasStruct = true,
    };
}
