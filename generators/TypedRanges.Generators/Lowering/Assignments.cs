using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Lowering;

/// <summary>The statements that do not branch: declarations, assignments and argument checks.</summary>
internal static class Assignments
{
    public static void Declare(this Frame frame, IVariableDeclarationGroupOperation group)
    {
        foreach (IVariableDeclaratorOperation declarator in group.Declarations.SelectMany(declaration => declaration.Declarators))
        {
            if (declarator.Symbol.IsRef)
            {
                throw Expressions.Unsupported("a ref local", "Copy the value instead.");
            }

            if (declarator.Initializer is { } initializer)
            {
                frame.Variables[declarator.Symbol] = frame.Lower(initializer.Value);
            }
        }
    }

    public static void Apply(this Frame frame, IOperation effect)
    {
        switch (effect)
        {
            case ISimpleAssignmentOperation or IDeconstructionAssignmentOperation:
                var assignment = (IAssignmentOperation)effect;
                frame.Assign(assignment.Target, frame.Lower(assignment.Value));
                break;
            case ICoalesceAssignmentOperation coalesce when frame.Lower(coalesce.Target) is Uniform current && frame.Lower(coalesce.Value) is Uniform fallback:
                frame.Assign(coalesce.Target, frame.UpdateUniform(current, "??", fallback));
                break;
            case ICompoundAssignmentOperation { Syntax: AssignmentExpressionSyntax syntax } compound:
                frame.Update(compound.Target, compound.OperatorKind, syntax.OperatorToken.Text[..^1], compound.OperatorMethod, frame.Lower(compound.Value));
                break;
            case IIncrementOrDecrementOperation { OperatorMethod: null } step:
                Value one = frame.Context.Uniforms.Constant(1, frame.Context.Compilation.GetSpecialType(SpecialType.System_Int32));
                bool isPromoted = step.Type is { TypeKind: TypeKind.Enum } || step.Type.Kind() is ValueKind.SByte or ValueKind.Byte or ValueKind.Int16 or ValueKind.UInt16;
                (BinaryOperatorKind kind, string symbol) = step.Kind == OperationKind.Increment ? (BinaryOperatorKind.Add, "+") : (BinaryOperatorKind.Subtract, "-");
                frame.Update(step.Target, kind, symbol, null, isPromoted ? one : frame.Convert(one, step.Type!, null));
                break;
            case IInvocationOperation { TargetMethod.ContainingType: var type } when type.IsFramework("System.Diagnostics.Debug"):
                break;
            case IInvocationOperation { TargetMethod: var method } when method.Name.StartsWith("ThrowIf", StringComparison.Ordinal) && frame.TryHoist(effect) is { } check:
                frame.Context.Checks.Add(check);
                break;
            case IInvocationOperation { TargetMethod: { Name: "ThrowIfNull" } method, Arguments: [{ Value: var argument }, ..] }
                when method.ContainingType.IsFramework("System.ArgumentNullException") && frame.Lower(argument) is PathValue { IsPoint: true }:
                break;
            default:
                throw SideEffect();
        }
    }

    private static void Update(this Frame frame, IOperation target, BinaryOperatorKind kind, string symbol, IMethodSymbol? method, Value operand)
    {
        Value current = frame.Lower(target);
        bool isCounter = current is Uniform { Constant.Value: int, Type.SpecialType: SpecialType.System_Int32 } && operand is Uniform { Constant.Value: int } && Operators.OpOf(kind) is not null;
        frame.Assign(target, current is Uniform a && operand is Uniform b && !isCounter
            ? frame.UpdateUniform(a, symbol, b)
            : frame.Binary(kind, method, frame.Convert(current, method?.Parameters[0].Type ?? operand.Type, null), operand, method?.ReturnType ?? operand.Type));
    }

    private static Uniform UpdateUniform(this Frame frame, Uniform current, string symbol, Uniform operand) => frame.Hoist(
        current.Type,
        CSharpText.Cast(CSharpText.NameOf(current.Type), new($"{current.Name} {symbol} {operand.Name}", Precedence.Conditional)),
        new($"{current.Display.AtLeast(Precedence.Unary)} {symbol} {operand.Display.AtLeast(Precedence.Unary)}", Precedence.Conditional),
        [current, operand],
        mayThrow: current.Type.Kind() is not (ValueKind.Double or ValueKind.Single));

    private static void Assign(this Frame frame, IOperation target, Value value)
    {
        switch (target)
        {
            case IDiscardOperation:
                return;
            case IDeclarationExpressionOperation declaration:
                frame.Assign(declaration.Expression, value);
                return;
            case ITupleOperation tuple:
                for (int i = 0; i < tuple.Elements.Length; i++)
                {
                    frame.Assign(tuple.Elements[i], frame.Deconstruct(value, i, tuple.Elements.Length));
                }

                return;
        }

        ISymbol variable = target switch
        {
            ILocalReferenceOperation { Local: var local } when local.ContainingSymbol.Is(frame.Method) => local,
            IParameterReferenceOperation { Parameter: var parameter } when parameter.ContainingSymbol.Is(frame.Method) => parameter,
            IMemberReferenceOperation { Instance: IInstanceReferenceOperation, Member: var member }
                when frame.Method.MethodKind == MethodKind.Constructor && Members.IsStored(member) => member,
            _ => throw SideEffect(),
        };
        frame.Variables[variable] = frame.Convert(value, target.Type!, null);
    }

    private static RangeFaultException SideEffect() =>
        new(Fault.NotSemialgebraic, "A range cannot have side effects, since most points are never passed to it. Assign only to whole locals.");
}
