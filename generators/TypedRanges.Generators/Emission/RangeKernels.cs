namespace TypedRanges.Generators.Emission;

/// <summary>Writes a range's tests of points and of cells, and the expansion of its polynomial parts.</summary>
internal sealed class RangeKernels(CodeWriter writer, RangeLayout? layout, string lanes)
{
    private const string Runtime = CodeWriter.Runtime;
    private const string MethodImpl = "global::System.Runtime.CompilerServices.MethodImpl";

    public void Write()
    {
        WriteTest(KernelInput.Points, "PointBlock");
        WriteTest(KernelInput.Cells, "CellBlock");
        WriteTest(KernelInput.EnclosedCells, "EnclosedCells");
        writer.Line();
        writer.Block($"void {Runtime}::IRangeKernel.Expand({Runtime}::Expansion frame)", () =>
        {
            if (layout is not null)
            {
                KernelPrinter printer = Printer(layout, KernelInput.Frame, layout.Parts);
                layout.Parts.ForEach(part => writer.Line($"frame.Keep({layout.SlotOf(part)}, {printer.PrintPart(part)});"));
            }
        });
    }

    private void WriteTest(KernelInput input, string block)
    {
        string header = $"{Runtime}::Verdict {Runtime}::IRangeKernel.Test{input}<{lanes}>({Runtime}::{block} {KernelPrinter.ParameterOf(input)})";
        writer.Line();
        if (layout is null)
        {
            writer.Line($"{header} => {RangeFile.Refusal};");
            return;
        }

        writer.Line($"[{MethodImpl}({MethodImpl}Options.AggressiveInlining)]");
        writer.Block(header, () => writer.Line($"return {Printer(layout, input, [layout.Root]).Print(layout.Root)};"));
    }

    private KernelPrinter Printer(RangeLayout range, KernelInput input, IEnumerable<Node> roots)
    {
        Code? Field(Node node) => range.FieldOf(node) switch
        {
            null => null,
            var field when node.Kind == ValueKind.Boolean => KernelPrinter.VerdictOf(new(field)),
            var field when RangeLayout.IsEnclosed(node) => KernelPrinter.Lift(input, lanes, new($"in {field}")),
            var field => new(field),
        };

        return new(input, lanes, range, Field, writer, new([lanes, KernelPrinter.ParameterOf(input), .. range.Signature.TypeParameterNames]), roots);
    }
}
