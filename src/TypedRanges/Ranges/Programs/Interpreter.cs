using TypedRanges.Model;

namespace TypedRanges.Programs;

/// <summary>A program with its parameters' values: the kernel of a range that is known only at run time.</summary>
internal sealed class Interpreter
{
    /// <param name="program">The condition.</param>
    /// <param name="parameters">By <see cref="Node.Index"/>.</param>
    /// <param name="embedded">The ranges for which the program's opaque conditions stand.</param>
    public Interpreter(RangeProgram program, double[] parameters, params ReadOnlySpan<IRangeKernel> embedded)
    {
        Program = program;
        Constants = program.Constants(parameters);
        TestsRuns = program.Root.IsReproducible && program.Plain.Registers <= PointMachine<Lanes128>.MaxRegisters;
        SlotCount = program.SlotCount;
        Embedded = new (IRangeKernel, int)[embedded.Length];
        for (int i = 0; i < embedded.Length; i++)
        {
            Embedded[i] = (embedded[i], SlotCount);
            IsReady &= embedded[i].IsReady;
            SlotCount += embedded[i].SlotCount;
        }
    }

    public RangeProgram Program { get; }

    public double[] Constants { get; }

    public (IRangeKernel Kernel, int FirstSlot)[] Embedded { get; }

    public int SlotCount { get; }

    public bool IsReady { get; } = true;

    /// <summary>Whether <see cref="TestRun"/> may be called.</summary>
    public bool TestsRuns { get; }

    public void Bind(SlotBinder binder)
    {
        for (int slot = 0; slot < Program.Variables.Length; slot++)
        {
            binder.Bind(slot, Program.Variables[slot].Name, Program.Variables[slot].Key);
        }

        foreach ((IRangeKernel kernel, int firstSlot) in Embedded)
        {
            kernel.Bind(binder.Skip(firstSlot));
        }
    }

    public void Expand(Expansion frame)
    {
        PartExpander.Expand(this, frame);
        foreach ((IRangeKernel kernel, int firstSlot) in Embedded)
        {
            kernel.Expand(frame.Skip(firstSlot));
        }
    }

    /// <summary>Tests up to 32 points, from the start of a tile.</summary>
    [MethodImpl(AggressiveInlining)]
    public Verdict TestRun<TLanes>(PointBlock points, int tileSize, int count)
        where TLanes : struct, ILanes<TLanes> => PointMachine<TLanes>.Run(Program.Plain, Constants, points, tileSize, count);

    [MethodImpl(AggressiveInlining)]
    public Verdict TestPoints<TLanes>(PointBlock points)
        where TLanes : struct, ILanes<TLanes> => TestsRuns
        ? TestRun<TLanes>(points, 0, TLanes.Count)
        : typeof(TLanes) == typeof(Drift) ? Drift.Refusal() : CellMachine<TLanes>.Run(Program.Plain, this, new PointSource(points));

    public Verdict TestCells<TLanes>(CellBlock cells)
        where TLanes : struct, ILanes<TLanes> => CellMachine<TLanes>.Run(Program.Plain, this, new BoxSource(cells));

    public Verdict TestEnclosedCells<TLanes>(EnclosedCells cells)
        where TLanes : struct, ILanes<TLanes> => CellMachine<TLanes>.Run(Program.Enclosed, this, new EnclosedSource(cells));
}
