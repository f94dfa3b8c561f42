using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Lowering;

/// <summary>Turns an expression that does not depend on the point into a parameter, whatever C# it uses.</summary>
internal static class Hoisting
{
    public static Uniform? TryHoist(this Frame frame, IOperation operation)
    {
        if (operation is not { Syntax: ExpressionSyntax syntax, Type: { } type } || (operation.IsImplicit && operation is not IConversionOperation)
            || operation is IThrowOperation or IConversionOperation { Operand: IThrowOperation }
            || !Parts(operation).All(part => IsIndependent(frame, part, syntax)))
        {
            return null;
        }

        List<Uniform> inputs = [];
        string? NameOf(ISymbol symbol)
        {
            Uniform? input = symbol is ILocalSymbol { HasConstantValue: true } constant
                ? frame.Context.Uniforms.Constant(constant.ConstantValue, constant.Type)
                : frame.Find(symbol) as Uniform;
            inputs.AddRange(input is null ? [] : [input]);
            return input is { Constant.HasValue: true } && symbol is ILocalSymbol { IsConst: true } ? input.Expression!.Value.AtLeast(Precedence.Primary) : input?.Name;
        }

        string? DisplayOf(SyntaxToken token) =>
            token.Parent is IdentifierNameSyntax name && frame.Model.GetSymbolInfo(name).Symbol is { } symbol && frame.Find(symbol) is Uniform input
                ? input.Display.AtLeast(name == syntax ? Precedence.Conditional : Precedence.Primary)
                : null;

        var code = new Code(frame.Context.Relocation.Copy(syntax, frame.Model, NameOf, out _), PrecedenceOf(syntax));
        var display = new Code(Relocation.Rewrite(syntax, DisplayOf), syntax is IdentifierNameSyntax && inputs.Count == 1 ? inputs[0].Display.Precedence : code.Precedence);
        foreach (IArgumentOperation argument in (operation as IInvocationOperation)?.Arguments ?? [])
        {
            // Each out variable is a parameter of its own, which makes the call again.
            if (argument.Value is IDeclarationExpressionOperation { Expression: ILocalReferenceOperation { Local: var output } })
            {
                string call = frame.Context.Relocation.Copy(syntax, frame.Model, NameOf, out Func<ISymbol, string> renamed);
                frame.Variables[output] = frame.Hoist(output.Type, new($"({call}, {renamed(output)}).Item2"), new(output.Name), inputs, mayThrow: true);
            }
        }

        Uniform hoisted = frame.Hoist(type, code, display, inputs, !Parts(operation).All(CannotThrow));
        hoisted.IsNew |= Parts(operation).First(part => part is not IConversionOperation || part.ChildOperations.All(child => child.ConstantValue.HasValue))
            is IObjectCreationOperation or ICollectionExpressionOperation;
        return hoisted;
    }

    /// <summary>Whether a type is one that converts to any other such without throwing. A decimal may overflow.</summary>
    public static bool IsPrimitive(ITypeSymbol? type) => type.Kind() is not (null or ValueKind.Decimal);

    /// <summary>An operation and all within it, except what lies within constants.</summary>
    public static IEnumerable<IOperation> Parts(IOperation operation)
    {
        Stack<IOperation> pending = new([operation]);
        while (pending.Count > 0)
        {
            IOperation part = pending.Pop();
            if (!part.ConstantValue.HasValue)
            {
                yield return part;
                foreach (IOperation child in part.ChildOperations.Reverse())
                {
                    pending.Push(child);
                }
            }
        }
    }

    public static Precedence PrecedenceOf(SyntaxNode syntax) => syntax.Kind() switch
    {
        SyntaxKind.AddExpression or SyntaxKind.SubtractExpression => Precedence.Additive,
        SyntaxKind.MultiplyExpression or SyntaxKind.DivideExpression or SyntaxKind.ModuloExpression => Precedence.Multiplicative,
        >= SyntaxKind.EqualsExpression and <= SyntaxKind.GreaterThanOrEqualExpression => Precedence.Comparison,
        _ when syntax is PrefixUnaryExpressionSyntax or CastExpressionSyntax => Precedence.Unary,
        _ when syntax is SimpleNameSyntax or MemberAccessExpressionSyntax or InvocationExpressionSyntax or ElementAccessExpressionSyntax
            or BaseObjectCreationExpressionSyntax or TupleExpressionSyntax => Precedence.Primary,
        _ => Precedence.Conditional,
    };

    private static bool IsIndependent(Frame frame, IOperation part, SyntaxNode whole)
    {
        Purity.Require(frame, part, whole);
        return part switch
        {
            IDeclarationPatternOperation { DeclaredSymbol: { } variable } => !Escapes(variable, whole),
            IRecursivePatternOperation { DeclaredSymbol: { } variable } => !Escapes(variable, whole),
            ILocalReferenceOperation { IsDeclaration: true } local => !Escapes(local.Local, whole) || local.Parent?.Parent?.Parent?.Syntax == whole,
            ILocalReferenceOperation local => frame.Find(local.Local) is null or Uniform,
            IParameterReferenceOperation parameter => frame.Find(parameter.Parameter) is null or Uniform,

            // In a lambda's own body, "this" is as much a parameter as anything that it captures.
            IInstanceReferenceOperation when frame is { Caller: null, Context.AdmitsAnyCondition: true } => true,
            IInstanceReferenceOperation instance =>
                instance.ReferenceKind != InstanceReferenceKind.ContainingTypeInstance || (instance.Parent is IMemberReferenceOperation own && frame.Find(own.Member) is Uniform),
            IInvocationOperation { TargetMethod: { MethodKind: MethodKind.LocalFunction } function } => function.IsDeclaredIn(whole),
            IMethodReferenceOperation { Method: { MethodKind: MethodKind.LocalFunction } function } => function.IsDeclaredIn(whole),
            IConditionalAccessInstanceOperation access => access.Syntax.FirstAncestorOrSelf<ConditionalAccessExpressionSyntax>() is { } owner && whole.Span.Contains(owner.Span),
            _ => true,
        };
    }

    /// <summary>Whether a variable that an expression declares may be read outside it.</summary>
    private static bool Escapes(ISymbol variable, SyntaxNode whole) => whole.Ancestors().First(outer => outer is MemberDeclarationSyntax).DescendantNodes()
        .OfType<IdentifierNameSyntax>().Any(name => name.Identifier.ValueText == variable.Name && !whole.Span.Contains(name.Span));

    private static bool CannotThrow(IOperation part) => part switch
    {
        ILocalReferenceOperation or IParameterReferenceOperation or IConditionalOperation or IArgumentOperation or ITupleOperation => true,
        IUnaryOperation unary => unary is { OperatorMethod: null, IsChecked: false },
        IConversionOperation conversion => IsPrimitive(conversion.Operand.Type) && IsPrimitive(conversion.Type) && !conversion.IsChecked,
        IBinaryOperation binary => binary.OperatorMethod is { } method
            ? method.ContainingType.VectorSize() > 0
            : binary.LeftOperand.Type.Kind() is { } kind and not ValueKind.Decimal
                && !(kind.IsInteger() && (binary.IsChecked || binary.OperatorKind is BinaryOperatorKind.Divide or BinaryOperatorKind.Remainder)),
        IFieldReferenceOperation field => field.Instance is { Type.IsValueType: true },
        IPropertyReferenceOperation property => property.Instance is { Type.IsValueType: true } && Members.IsStored(property.Property),
        IInvocationOperation { TargetMethod: var method } => method.ContainingType.VectorSize() > 0
            ? method.Parameters.All(parameter => parameter.Type.Kind() == ValueKind.Single || parameter.Type.VectorSize() > 0)
            : MathFunctions.IsMathType(method.ContainingType) && method.Name is not ("Clamp" or "Sign")
                && method.Parameters.All(parameter => parameter.Type.Kind() is ValueKind.Double or ValueKind.Single),
        _ => false,
    };
}
