using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace TypedRanges.Generators.Lowering;

/// <summary>
/// Finds values that are known while generating: the compiler's constants, and <see cref="int"/> arithmetic on loop
/// counters and constant arguments. Exponents, element positions and the ends of loops must be such values.
/// </summary>
internal static class Constants
{
    public static Optional<object?> Of(Frame frame, IOperation operation) => operation switch
    {
        { ConstantValue.HasValue: true } => operation.ConstantValue,
        ILocalReferenceOperation local when frame.Find(local.Local) is Uniform known => known.Constant,
        IParameterReferenceOperation parameter when frame.Find(parameter.Parameter) is Uniform known => known.Constant,
        IConversionOperation { Type.SpecialType: SpecialType.System_Double } cast when Of(frame, cast.Operand).Value is int whole => (double)whole,
        IConversionOperation { Type.SpecialType: SpecialType.System_Single } cast when Of(frame, cast.Operand).Value is int whole => (float)whole,
        IBinaryOperation { OperatorMethod: null, IsLifted: false, LeftOperand.Type.SpecialType: SpecialType.System_Int32 } binary
            when Of(frame, binary.LeftOperand).Value is int left && Of(frame, binary.RightOperand).Value is int right
            && Fold(binary.OperatorKind, left, right) is { } result => new(result),
        _ => default(Optional<object?>),
    };

    /// <summary>The value of a static field that is only ever given a constant.</summary>
    public static Optional<object?> Initial(Frame frame, IOperation operation) =>
        operation is IFieldReferenceOperation { Field: { IsStatic: true, IsReadOnly: true } field }
        && field.ContainingType.StaticConstructors.All(constructor => constructor.IsImplicitlyDeclared)
        && field.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is VariableDeclaratorSyntax { Initializer: { } initializer }
        && frame.Context.Compilation.ContainsSyntaxTree(initializer.SyntaxTree)
        && frame.Context.Compilation.GetSemanticModel(initializer.SyntaxTree).GetOperation(initializer) is IFieldInitializerOperation { Value: var value }
            ? value.ConstantValue
            : default;

    public static object? Fold(BinaryOperatorKind kind, int left, int right) => kind switch
    {
        BinaryOperatorKind.Add => unchecked(left + right),
        BinaryOperatorKind.Subtract => unchecked(left - right),
        BinaryOperatorKind.Multiply => unchecked(left * right),
        BinaryOperatorKind.Divide when right > 0 => left / right,
        BinaryOperatorKind.Remainder when right > 0 => left % right,
        BinaryOperatorKind.LessThan => left < right,
        BinaryOperatorKind.LessThanOrEqual => left <= right,
        BinaryOperatorKind.GreaterThan => left > right,
        BinaryOperatorKind.GreaterThanOrEqual => left >= right,
        BinaryOperatorKind.Equals => left == right,
        BinaryOperatorKind.NotEquals => left != right,
        _ => null,
    };
}
