using TypedRanges.Model;

namespace TypedRanges.Programs;

/// <summary>The predicate behind an interpreted range.</summary>
internal interface IPredicate<T>
{
    bool Contains(T item);
}

/// <summary>An interpreter and its predicate, as a struct, so that a walk calls the interpreter directly.</summary>
internal readonly struct InterpretedRange<T>(Interpreter interpreter, IPredicate<T> predicate) : IRange<T>, IInterpreted
{
    public int Degree => Degrees.Of(interpreter.Program.Root);

    public int InequalityCount => interpreter.Program.Nodes.Count(node => node.IsComparison && node.DependsOnPoint);

    public IReadOnlyList<string> Variables => Array.ConvertAll(interpreter.Program.Variables, variable => variable.Name);

    public int SlotCount => interpreter.SlotCount;

    public bool IsReady => interpreter.IsReady;

    public Interpreter Interpreter => interpreter;

    public bool Contains(T point) => predicate.Contains(point);

    public bool Decide(T item, in Coordinates coordinates) => predicate.Contains(item);

    public void Bind(SlotBinder binder) => interpreter.Bind(binder);

    public void Expand(Expansion frame) => interpreter.Expand(frame);

    Verdict IRangeKernel.TestPoints<TLanes>(PointBlock points) => interpreter.TestPoints<TLanes>(points);

    Verdict IRangeKernel.TestCells<TLanes>(CellBlock cells) => interpreter.TestCells<TLanes>(cells);

    Verdict IRangeKernel.TestEnclosedCells<TLanes>(EnclosedCells cells) => interpreter.TestEnclosedCells<TLanes>(cells);

    public override string? ToString() => predicate.ToString();
}
