using TypedRanges.Generators.Ranges;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Emission;

/// <summary>Writes a range's struct. Without a layout it has the same members, and they throw.</summary>
internal sealed class RangeStruct(CodeWriter writer, RangeSignature signature, RangeLayout? layout)
{
    private const string Runtime = CodeWriter.Runtime;
    private const string Library = "global::TypedRanges";

    private readonly NameScope _names = new([signature.StructName, .. signature.TypeParameterNames]);

    private string Self => signature.StructName + signature.TypeParameters;

    private string Point => signature.Point.Type;

    public void Write()
    {
        writer.Line("[global::System.CodeDom.Compiler.GeneratedCode(\"TypedRanges\", null)]");
        writer.Block($"{signature.Accessibility} readonly struct {Self} : {Library}.IRange<{Point}>, {Runtime}::IRoutine{signature.Constraints}", () =>
        {
            if (layout is null)
            {
                writer.Line($"public {signature.StructName}({RangeFile.ParameterList(signature)}) => {RangeFile.Refusal};");
            }
            else
            {
                RangeConstructor.Write(writer, layout);
            }

            WriteDescription();
            WriteContains();
            WriteCombinators();
            WriteBinding();
            new RangeKernels(writer, layout, _names.Take("TValue")).Write();
        });
    }

    private void Member(string header, Func<RangeLayout, string> body)
    {
        writer.Line();
        writer.Line("/// <inheritdoc/>");
        writer.Line($"{header} => {(layout is null ? RangeFile.Refusal : body(layout))};");
    }

    private void WriteDescription()
    {
        Member("public int Degree", range => NumberText.Of(range.Degree).Text);
        Member("public int InequalityCount", range => NumberText.Of(range.InequalityCount).Text);
        Member(
            "public global::System.Collections.Generic.IReadOnlyList<string> Variables",
            range => $"new string[] {{ {string.Join(", ", range.Variables.Select(variable => CSharpText.Literal(variable.Path)))} }}");
        Member("public override string ToString()", range => Code.Call(
            $"{Runtime}::RangeSupport.Describe",
            new(CSharpText.Literal(signature.Name)),
            new(CSharpText.Literal(range.Formula)),
            CSharpText.Collection(signature.Parameters.Zip(
                range.ArgumentFields, (parameter, field) => new Code($"({CSharpText.Literal(parameter.Name)}, {field})")))).Text);
    }

    private void WriteContains()
    {
        string point = _names.Take("point");
        string predicate = signature.Form == DeclarationForm.Lambda
            ? _names.Take("Predicate")
            : $"{signature.Container}.{CSharpText.Identifier(signature.Name)}{signature.TypeParameters}";
        Member($"public bool Contains({Point} {point})", range => $"{predicate}({string.Join(", ", range.ArgumentFields.Prepend(point))})");
        writer.Line();
        writer.Line($"bool {Runtime}::IRangeKernel<{Point}>.Decide({Point} {point}, in {Runtime}::Coordinates coordinates) => Contains({point});");
        if (layout?.Body.LambdaBody is { } body)
        {
            writer.Line();
            writer.Line($"private static bool {predicate}({string.Join(", ", signature.AllParameters.Select(p => $"{p.Type} {CSharpText.Identifier(p.Name)}"))}) =>");
            writer.Line($"    {body};");
        }
    }

    private void WriteCombinators()
    {
        string other = _names.Take("TOther");
        foreach ((string name, string summary) in ((string, string)[])[("And", "The points in both ranges."), ("Or", "The points in either range.")])
        {
            writer.Line();
            writer.Summary(summary);
            writer.Line($"public {Library}.{name}Range<{Point}, {Self}, {other}> {name}<{other}>({other} other)");
            writer.Line($"    where {other} : {Library}.IRange<{Point}> => new(this, other);");
        }

        writer.Line();
        writer.Summary("The points that are not in this range.");
        writer.Line($"public {Library}.NotRange<{Point}, {Self}> Not() => new(this);");
    }

    private void WriteBinding()
    {
        RangeVariable[] variables = [.. layout?.Variables ?? []];
        writer.Line();
        writer.Line($"int {Runtime}::IRangeKernel.SlotCount => {NumberText.Of(layout?.SlotCount ?? 0)};");
        writer.Line();
        writer.Line($"bool {Runtime}::IRangeKernel.IsReady => {layout?.ReadyField ?? "false"};");
        writer.Line();
        writer.Block(
            $"void {Runtime}::IRangeKernel.Bind({Runtime}::SlotBinder binder)",
            () => writer.Lines(variables.Select((variable, slot) => $"binder.Bind({NumberText.Of(slot)}, {CSharpText.Literal(variable.Path)});")));
    }
}
