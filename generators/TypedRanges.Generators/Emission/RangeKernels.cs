namespace TypedRanges.Generators.Emission;

/// <summary>Writes a range's routine, the expansion of its polynomial parts, and the call that adds them to a query.</summary>
/// <param name="writer">The writer.</param>
/// <param name="layout">The range, or null if it has an error.</param>
/// <param name="value">The name of the routine's type parameter.</param>
internal sealed class RangeKernels(CodeWriter writer, RangeLayout? layout, string value)
{
    private const string Runtime = CodeWriter.Runtime;
    private const string MethodImpl = "global::System.Runtime.CompilerServices.MethodImpl";

    public void Write()
    {
        string header = $"{Runtime}::Verdict {Runtime}::IRoutine.Test<{value}>({Runtime}::Block<{value}> block)";
        writer.Line();
        if (layout is null)
        {
            writer.Line($"{header} => {RangeFile.Refusal};");
            return;
        }

        static string Truth(bool fact) => fact ? "true" : "false";
        RoutineFacts facts = layout.Facts;
        writer.Line($"bool {Runtime}::IRangeKernel.AddTo({Runtime}::KernelBuilder builder) =>");
        writer.Line($"    builder.Add(this, comparisons: {NumberText.Of(facts.ComparisonCount)}, isReproducible: {Truth(facts.IsReproducible)}, "
            + $"repeats: {Truth(facts.Repeats)}, isPartial: {Truth(facts.IsPartial)});");

        writer.Line();
        writer.Line($"[{MethodImpl}({MethodImpl}Options.AggressiveInlining)]");
        writer.Block(header, () => writer.Line($"return {Printer(layout, KernelInput.Block, [layout.Root]).Print(layout.Root)};"));

        writer.Line();
        writer.Block($"void {Runtime}::IRangeKernel.Expand({Runtime}::Expansion frame)", () =>
        {
            KernelPrinter printer = Printer(layout, KernelInput.Frame, layout.Parts);
            layout.Parts.ForEach(part => writer.Line($"frame.Keep({layout.SlotOf(part)}, {printer.PrintPart(part)});"));
        });
    }

    private KernelPrinter Printer(RangeLayout range, KernelInput input, IEnumerable<Node> roots)
    {
        string parameter = KernelPrinter.ParameterOf(input);
        string maker = input == KernelInput.Frame ? parameter : value;
        Code? Field(Node node) => range.FieldOf(node) switch
        {
            null => null,
            var field when node.Kind == ValueKind.Boolean => KernelPrinter.VerdictOf(new(field)),
            var field when RangeLayout.IsEnclosed(node) => Code.Call($"{maker}.Of", new Code($"in {field}")),
            var field => new(field),
        };
        return new(input, maker, range, Field, writer, new([value, parameter, .. range.Signature.TypeParameterNames]), roots);
    }
}
