using Microsoft.CodeAnalysis.Operations;
using TypedRanges.Generators.Diagnostics;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Lowering;

/// <summary>Refuses an expression that changes something outside itself, since expressions are moved, merged and dropped.</summary>
internal static class Purity
{
    /// <param name="frame">The code that is being lowered.</param>
    /// <param name="part">One operation of the expression.</param>
    /// <param name="whole">The expression.</param>
    public static void Require(Frame frame, IOperation part, SyntaxNode whole)
    {
        IOperation? target = TargetOf(part);
        if (target is not (null or IDiscardOperation or IDeclarationExpressionOperation) && !(target is ILocalReferenceOperation local && local.Local.IsDeclaredIn(whole)))
        {
            throw new FindingException(part.Syntax, Fault.NotSemialgebraic, "A range cannot have side effects, since most points are never passed to it. Assign only to locals, in statements of their own.");
        }

        if (part is IInvocationOperation { Instance: { } instance, TargetMethod: var method } && MayChange(frame, instance, method))
        {
            throw new FindingException(
                part.Syntax, Fault.NotSemialgebraic, $"'{method.Name}' may change '{instance.Syntax}', which a range cannot follow. Move the steps into a helper that returns their result.");
        }
    }

    private static IOperation? TargetOf(IOperation part) => part switch
    {
        IAssignmentOperation { Parent: not (IObjectOrCollectionInitializerOperation or IAnonymousObjectCreationOperation) } assignment => assignment.Target,
        IIncrementOrDecrementOperation step => step.Target,
        IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } argument => argument.Value,
        _ => null,
    };

    private static bool MayChange(Frame frame, IOperation instance, IMethodSymbol method)
    {
        Value? receiver = instance switch
        {
            ILocalReferenceOperation local => frame.Find(local.Local),
            IParameterReferenceOperation parameter => frame.Find(parameter.Parameter),
            _ => null,
        };
        if (receiver is not Uniform value || method.IsReadOnly || method.MethodKind == MethodKind.DelegateInvoke)
        {
            return false;
        }

        if (!value.Type.IsValueType)
        {
            return value.IsNew;
        }

        Compilation compilation = frame.Context.Compilation;
        return method.DeclaringSyntaxReferences.Where(source => compilation.ContainsSyntaxTree(source.SyntaxTree))
            .SelectMany(source => compilation.GetSemanticModel(source.SyntaxTree).GetOperation(source.GetSyntax()).Descendants())
            .Any(part => TargetOf(part).DescendantsAndSelf().Any(inner => inner is IInstanceReferenceOperation));
    }
}
