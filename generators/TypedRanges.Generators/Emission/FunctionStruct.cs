using TypedRanges.Generators.Ranges;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Emission;

/// <summary>Writes the struct of a lambda that is no range: a number to rank or to count by, or a condition on pairs.</summary>
internal static class FunctionStruct
{
    private const string Runtime = CodeWriter.Runtime;

    public static void Write(CodeWriter writer, RangeLayout layout)
    {
        RangeSignature signature = layout.Signature;
        (string left, string right) = (signature.PointCount == 2 ? signature.AllParameters[0].Type : "global::System.ValueTuple", signature.Point.Type);
        string routine = layout.Root.Kind == ValueKind.Boolean ? "IPairRoutine" : "IValueRoutine";
        writer.Summary($"The function <c>{CSharpText.Xml(layout.Formula)}</c>.");
        writer.Line("[global::System.CodeDom.Compiler.GeneratedCode(\"TypedRanges\", null)]");
        writer.Block($"internal readonly struct {signature.StructName} : {Runtime}::IFunction<{left}, {right}, {signature.ReturnType}>, {Runtime}::{routine}", () =>
        {
            RangeConstructor.Write(writer, layout);
            IEnumerable<string> items = signature.PointCount == 2 ? ["left", "right"] : ["right"];
            writer.Line();
            writer.Line($"public {signature.ReturnType} Invoke({left} left, {right} right) => Lambda({string.Join(", ", items.Concat(layout.ArgumentFields))});");
            writer.Line();
            writer.Line($"private static {signature.ReturnType} Lambda({string.Join(", ", signature.AllParameters.Select(p => $"{p.Type} {CSharpText.Identifier(p.Name)}"))}) =>");
            writer.Line($"    {layout.Body.LambdaBody};");
            writer.Line();
            writer.Block($"public void Bind({Runtime}::SlotBinder left, {Runtime}::SlotBinder right)", () => writer.Lines(layout.Variables.Select(
                (variable, slot) => $"{(variable.IsLeft ? "left" : "right")}.Bind({NumberText.Of(slot)}, {CSharpText.Literal(variable.Path)});")));
            new RangeKernels(writer, layout, "TValue").WriteForFunction();
        });
    }
}
