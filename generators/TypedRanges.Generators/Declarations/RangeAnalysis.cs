using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using TypedRanges.Generators.Diagnostics;
using TypedRanges.Generators.Lowering;
using TypedRanges.Generators.Ranges;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Declarations;

/// <summary>The result of analysing one declaration. It has a body or a finding, and a signature if anything can be generated.</summary>
internal sealed record RangeAnalysis(RangeSignature? Signature, RangeBody? Body, Finding? Finding)
{
    /// <param name="member">The symbol that carries the attribute.</param>
    /// <param name="syntax">Its declaration.</param>
    /// <param name="model">The declaration's semantic model.</param>
    /// <param name="remarks">Receives what the analyzers need to know.</param>
    /// <param name="cancellation">Stops the analysis.</param>
    public static RangeAnalysis Of(ISymbol member, SyntaxNode syntax, SemanticModel model, Remarks remarks, CancellationToken cancellation)
    {
        Location place = member.Locations.FirstOrDefault() ?? syntax.GetLocation();
        if (Find(member, syntax, model) is not { } declaration)
        {
            return new(null, null, Finding.At(place, Fault.Declaration, "A range is a static method of a type, or a static readonly field whose value is written as an expression lambda."));
        }

        if (DeclarationChecks.Place(declaration, model.Compilation) is { } misplaced)
        {
            return new(null, null, misplaced);
        }

        Finding? misshapen = DeclarationChecks.Shape(declaration);
        RangeSignature signature = SignatureReader.Read(declaration) with { HasStruct = misshapen is null };
        if ((misshapen ?? DeclarationChecks.Form(declaration)) is { } wrong)
        {
            return new(signature, null, wrong);
        }

        try
        {
            return new(signature, Lower(declaration, signature, model, remarks, cancellation), null);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            return new(signature, null, failure switch
            {
                FindingException located => located.Finding,
                RangeFaultException fault => Finding.At(place, fault.Fault, fault.Message),
                InsufficientExecutionStackException => Finding.At(place, Fault.Limit, "The range's expressions and helpers are nested too deeply. Flatten them."),
                _ => Finding.At(place, Fault.Internal, $"The generator failed on this range, which is a fault in TypedRanges: {failure.GetType().Name}: {failure.Message}"),
            });
        }
    }

    private static Declaration? Find(ISymbol member, SyntaxNode syntax, SemanticModel model)
    {
        if (member is IMethodSymbol { MethodKind: MethodKind.Ordinary } method && syntax is MethodDeclarationSyntax)
        {
            IMethodSymbol definition = method.PartialDefinitionPart ?? method;
            return new(method.Attributes(Symbols.InequalityAttribute).Any() ? DeclarationForm.Formula : DeclarationForm.Method, definition, definition, syntax);
        }

        return syntax is VariableDeclaratorSyntax { Initializer.Value: LambdaExpressionSyntax { ExpressionBody: not null } lambda }
            && member is IFieldSymbol && model.GetSymbolInfo(lambda).Symbol is IMethodSymbol predicate
            ? new(DeclarationForm.Lambda, member, predicate, lambda)
            : null;
    }

    private static RangeBody Lower(Declaration declaration, RangeSignature signature, SemanticModel model, Remarks remarks, CancellationToken cancellation)
    {
        IMethodSymbol predicate = declaration.Predicate.WithBody();
        SyntaxNode syntax = predicate.DeclaringSyntaxReferences[0].GetSyntax(cancellation);
        model = syntax.SyntaxTree == model.SyntaxTree ? model : model.Compilation.GetSemanticModel(syntax.SyntaxTree);
        IOperation? body = declaration.Form == DeclarationForm.Formula ? null : Bodies.Of(syntax, model);

        // A lambda is bound anew each time that it is asked for, so its symbol must come from its operations.
        predicate = (body?.Parent as IAnonymousFunctionOperation)?.Symbol ?? predicate;
        var names = new NameScope(signature.AllParameters.Select(parameter => parameter.Name).Concat(signature.TypeParameterNames));
        var context = new RangeContext(model.Compilation, declaration.Container, names, cancellation) { Remarks = remarks };
        var frame = new Frame(context, model, predicate, null);
        Value[] arguments = [PathValue.Point(declaration.Predicate.Parameters[0]), .. declaration.Predicate.Parameters.Skip(1).Select(parameter => UniformTable.Parameter(parameter.Name, parameter.Type))];
        foreach (IParameterSymbol parameter in predicate.Parameters)
        {
            frame.Variables[parameter] = arguments[parameter.Ordinal];
        }

        Value result = (body is null ? frame.TryFormula(predicate, arguments) : frame.Run(body))
            ?? throw new RangeFaultException(Fault.DoesNotBind, "The range cannot be generated until it has a body that returns a value.");
        Node condition = context.NodeOf(result);
        foreach (AttributeData attribute in declaration.Member.Attributes(Symbols.GeneratedRangeAttribute))
        {
            Formulas.RequireDegree(attribute, condition);
        }

        string? lambdaBody = syntax is LambdaExpressionSyntax lambda ? context.Relocation.Copy(lambda.Body, model, symbol => symbol is IParameterSymbol ? CSharpText.Identifier(symbol.Name) : null, out _) : null;
        return context.Finish(condition, lambdaBody);
    }
}
