using System.Runtime.Intrinsics;
using TypedRanges.Kernels;
using TypedRanges.Model;
using TypedRanges.Programs;

namespace TypedRanges.Functions;

/// <summary>
/// The program of a function that is known only at run time. That of a number f is the condition <c>f * sign &lt;= limit</c>, which
/// is both a ranking's cutoff and, one step before its end, the number itself.
/// </summary>
internal sealed class FunctionProgram
{
    private readonly int _signAt;
    private readonly int _limitAt;
    private readonly int _added;

    /// <param name="graph">The graph of the root.</param>
    /// <param name="root">A condition or a double.</param>
    /// <param name="variables">By <see cref="Node.Index"/>.</param>
    /// <param name="parameterCount">The number of its parameters.</param>
    /// <param name="isPair">Whether it has two items.</param>
    /// <exception cref="RangeFaultException">It is past a limit.</exception>
    public FunctionProgram(ExpressionGraph graph, Node root, IReadOnlyList<Variable> variables, int parameterCount, bool isPair)
    {
        Root = root;
        if (root.Kind == ValueKind.Boolean)
        {
            Program = new(root, variables, isPair);
        }
        else
        {
            (Node sign, Node limit) = (graph.Parameter(parameterCount, ValueKind.Double), graph.Parameter(parameterCount + 1, ValueKind.Double));
            Program = new(graph.Compare(Op.LessOrEqual, graph.Binary(Op.Multiply, root, sign), limit), variables, isPair);
            (_signAt, _limitAt, _added) = (Program.ConstantOf(sign), Program.ConstantOf(limit), 2);
        }

        RoutineFacts facts = Program.Facts;
        bool isSymmetric = isPair && Symmetry.Holds(root, index => (variables[index].Key, variables[index].IsLeft));

        // A number that ignores its items is all worked out as a constant, and leaves nothing to run.
        bool isReady = root.Kind == ValueKind.Boolean || root.DependsOnPoint;
        (int rightSlots, ulong twins) = (Program.VariableIndexes.Count(index => !variables[index].IsLeft), Twins.Of(root, Program.SlotOf));
        Facts = new(Program.SlotCount, rightSlots, twins, facts.ComparisonCount, facts.IsReproducible, facts.Repeats, facts.IsPartial, isSymmetric, isReady);
    }

    public Node Root { get; }

    public RangeProgram Program { get; }

    public FunctionFacts Facts { get; }

    /// <summary>Does the work that depends only on parameters.</summary>
    public Interpreter With(double[] parameters) => new(Program, Program.Constants(_added == 0 ? parameters : [.. parameters, 1, 0]));

    /// <inheritdoc cref="ValueFunction{TLeft, TRight}.AddCutoff"/>
    public ArraySegment<double> AddCutoff(KernelBuilder builder, double[] constants, double sign)
    {
        double[] own = [.. constants];
        own[_signAt] = sign;
        Program.AddTo(builder, own);
        return new(own, _limitAt, 1);
    }
}

/// <summary>A condition on pairs that is known only at run time.</summary>
/// <param name="program">Null if only the delegate can decide it.</param>
/// <param name="code">The program with its constants.</param>
/// <param name="invoke">The condition itself.</param>
internal sealed class InterpretedCondition<TLeft, TRight>(FunctionProgram? program, Interpreter code, Func<TLeft, TRight, bool> invoke)
    : PairCondition<TLeft, TRight>
{
    public override FunctionFacts Facts => program?.Facts ?? default;

    public override bool Invoke(TLeft left, TRight right) => invoke(left, right);

    public override Kernel NewKernel(Partner partner) => code.Program.Compiler.Pairs?.KernelFor(code, partner, Facts.Traits)
        ?? Kernel.Of(code with { Partner = partner }, Facts.Traits, Facts.Slots);

    public override LeafKernel? NewLeafKernel(bool outerIsLeft) => code.Program.Compiler.Pairs?.LeafKernelFor(code, outerIsLeft);

    protected override void Bind(SlotBinder left, SlotBinder right) => program?.Program.Bind(left, right);
}

/// <summary>A number that is known only at run time.</summary>
/// <inheritdoc cref="InterpretedCondition{TLeft, TRight}"/>
internal sealed class InterpretedValue<TLeft, TRight>(FunctionProgram? program, Interpreter code, Func<TLeft, TRight, double> invoke)
    : ValueFunction<TLeft, TRight>
{
    public override FunctionFacts Facts => program?.Facts ?? default;

    public override double Invoke(TLeft left, TRight right) => invoke(left, right);

    [MethodImpl(AggressiveOptimization)]
    public override void Measure(bool isExact, in Sheet sheet, Partner? partner, Span<Trial> trials, in Readings readings)
    {
        Interpreter beside = code with { Partner = partner };
        _ = isExact ? beside.Run<Points<double, Reproduced>>(in sheet, trials, in readings)
            : Vector256.IsHardwareAccelerated ? beside.Run<Interval<Lanes256>>(in sheet, trials, in readings)
            : beside.Run<Interval<Lanes128>>(in sheet, trials, in readings);
    }

    public override ArraySegment<double> AddCutoff(KernelBuilder builder, double sign) => program!.AddCutoff(builder, code.Constants, sign);

    protected override void Bind(SlotBinder left, SlotBinder right) => program?.Program.Bind(left, right);
}
