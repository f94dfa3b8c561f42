using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using TypedRanges.Generators.Diagnostics;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Lowering;

/// <summary>Lowers a C# expression, by handing each kind to the code that knows it.</summary>
internal static class Expressions
{
    /// <exception cref="FindingException">The expression cannot be lowered. The finding marks its innermost cause.</exception>
    public static Value Lower(this Frame frame, IOperation operation)
    {
        try
        {
            try
            {
                frame.Context.Step();
                return frame.Folded(operation) ?? frame.Named(operation) ?? frame.HoistOrFollow(operation) ?? frame.Dependent(operation);
            }
            catch (RangeFaultException fault)
            {
                throw new FindingException(operation.Syntax, fault.Fault, fault.Message);
            }
        }
        catch (FindingException failure) when (OpaqueConditions.Admits(frame, operation, failure.Finding.Fault))
        {
            return frame.Opaque(operation);
        }
    }

    public static Node LowerNode(this Frame frame, IOperation operation) => frame.Context.NodeOf(frame.Lower(operation));

    /// <summary>Lowers one branch of a choice, or gives null if it throws or is never taken.</summary>
    public static Value? LowerBranch(this Frame frame, Node condition, IOperation operation) => condition.IsFalse ? null : frame.When(
        condition,
        () => operation is IThrowOperation or IConversionOperation { Operand: IThrowOperation } ? frame.Thrown(operation.Type) : frame.Lower(operation));

    /// <summary>
    /// The result of code that throws. A condition is left to the predicate, so the exception reaches the caller as
    /// it would from LINQ. Any other value is dropped: the promise does not cover predicates that throw.
    /// </summary>
    public static Value? Thrown(this Frame frame, ITypeSymbol? type) =>
        type.Kind() == ValueKind.Boolean ? frame.Context.Condition(frame.Context.Opaque(new("throw"), [])) : null;

    public static Value? SelectBranch(this Frame frame, Value condition, Value? whenTrue, Value? whenFalse) =>
        whenTrue is null || whenFalse is null ? whenTrue ?? whenFalse : frame.Select(condition, whenTrue, whenFalse);

    public static RangeFaultException Unsupported(string what, string advice) => new(Fault.Unsupported, $"The generator cannot follow {what}. {advice}");

    private static Uniform? Folded(this Frame frame, IOperation operation) =>
        operation.Type is { } type && Constants.Of(frame, operation) is { HasValue: true } constant ? frame.Context.Uniforms.Constant(constant.Value, type) : null;

    private static Value? Named(this Frame frame, IOperation operation) => operation switch
    {
        ILocalReferenceOperation local => frame.Find(local.Local),
        IParameterReferenceOperation parameter => frame.Find(parameter.Parameter),
        IMemberReferenceOperation { Instance: null or IInstanceReferenceOperation } own => frame.Find(own.Member),
        _ => null,
    };

    /// <summary>A call site's code cannot name what is private, so an expression that uses such a thing is followed part by part.</summary>
    private static Value? HoistOrFollow(this Frame frame, IOperation operation)
    {
        bool IsOutOfReach(IOperation part) => ((part as IInvocationOperation)?.TargetMethod ?? (part as IMemberReferenceOperation)?.Member) is { IsStatic: true } member
            && frame.Find(member) is null && !frame.Context.Relocation.CanName(member, frame.Context.Compilation);
        bool hadInlined = frame.Context.Remarks.HasInlined;
        try
        {
            return frame.TryHoist(operation);
        }
        catch (FindingException) when (frame.Context.AdmitsAnyCondition && Hoisting.Parts(operation).Any(IsOutOfReach))
        {
            try
            {
                return Constants.Initial(frame, operation) is { HasValue: true } initial ? frame.Context.Uniforms.Constant(initial.Value, operation.Type!)
                    : operation is IPropertyReferenceOperation { Instance: null, Property.GetMethod: { } getter } ? frame.Inline(getter, null, [])
                    : frame.Dependent(operation);
            }
            catch (Exception other) when (other is FindingException or RangeFaultException)
            {
                frame.Context.Remarks.HasInlined = hadInlined;
                frame.Context.Remarks.OutOfReach ??= Hoisting.Parts(operation).First(IsOutOfReach).Syntax;
            }

            throw;
        }
    }

    private static Value Dependent(this Frame frame, IOperation operation) => operation switch
    {
        IInstanceReferenceOperation { Syntax: not BaseExpressionSyntax } when frame.This is { } receiver => receiver,
        IPropertyReferenceOperation { Instance: { } owner, Arguments: [var key] } element => frame.Element(frame.Lower(owner), frame.Lower(key.Value), element.Type!, element.Property),
        IArrayElementReferenceOperation { Indices: [var key] } element => frame.Element(frame.Lower(element.ArrayReference), frame.Lower(key), element.Type!, null),
        IFieldReferenceOperation { Instance: { } owner } field => frame.Member(frame.Lower(owner), field.Field),
        IPropertyReferenceOperation { Instance: { } owner, Arguments: [] } property => frame.Member(frame.Lower(owner), property.Property),
        IConversionOperation conversion => frame.Convert(frame.Lower(conversion.Operand), conversion.Type!, conversion.OperatorMethod),
        IUnaryOperation unary => frame.Unary(unary),
        IBinaryOperation binary => frame.Binary(binary),
        IConditionalOperation { WhenFalse: not null } choice => frame.Conditional(choice),
        ICoalesceOperation choice when choice.Value.Type.Underlying() is not null => frame.Coalesce(choice),
        IIsPatternOperation test => frame.Context.Condition(frame.Matches(frame.Lower(test.Value), test.Pattern)),
        ISwitchExpressionOperation choice => frame.Switch(choice),
        IInvocationOperation call => frame.Call(call.TargetMethod, call.Instance is null ? null : frame.Lower(call.Instance), frame.Arguments(call.Arguments)),
        IObjectCreationOperation creation => frame.Create(creation),
        IArrayCreationOperation { Initializer: { } elements, DimensionSizes.Length: 1 } array => frame.Array(array.Type!, elements.ElementValues),
        ITupleOperation tuple => Construction.Tuple(tuple.Type!, tuple.Elements.Select(frame.Lower)),
        _ => throw Unsupported("this kind of expression where it depends on the point", "Use arithmetic, comparisons, patterns, ?: and calls."),
    };

    private static Value Conditional(this Frame frame, IConditionalOperation choice)
    {
        Value condition = frame.Lower(choice.Condition);
        Node test = frame.Context.NodeOf(condition);
        return frame.SelectBranch(condition, frame.LowerBranch(test, choice.WhenTrue), frame.LowerBranch(frame.Graph.Not(test), choice.WhenFalse!))
            ?? throw Unsupported("an expression that always throws", "Give it a value.");
    }
}
