using System.Diagnostics.CodeAnalysis;
using TypedRanges.Kernels;

namespace TypedRanges.Programs;

/// <summary>Makes kernels from the emitted routine of a program of two items.</summary>
internal abstract class CompiledPairs
{
    [RequiresDynamicCode("It emits a type.")]
    [UnconditionalSuppressMessage("Trimming", "IL2055", Justification = "The type argument is emitted, and nothing is asked of it.")]
    [UnconditionalSuppressMessage("Trimming", "IL2076", Justification = "The type argument is emitted, and nothing is asked of it.")]
    public static CompiledPairs Of(RangeProgram program) =>
        (CompiledPairs)Activator.CreateInstance(typeof(Emitted<>).MakeGenericType(RoutineEmitter.Emit(program)))!;

    public abstract Kernel KernelFor(Interpreter code, Partner partner, Traits traits);

    public abstract LeafKernel LeafKernelFor(Interpreter code, bool outerIsLeft);

    /// <summary>The routine's fields are the constants, in order.</summary>
    private sealed class Emitted<TRoutine> : CompiledPairs
        where TRoutine : struct, IPairRoutine
    {
        public override Kernel KernelFor(Interpreter code, Partner partner, Traits traits) =>
            Paired.KernelFor(in Unsafe.As<double, TRoutine>(ref code.Constants[0]), partner, traits, code.Program.SlotCount);

        public override LeafKernel LeafKernelFor(Interpreter code, bool outerIsLeft) =>
            LeafKernel.Of(in Unsafe.As<double, TRoutine>(ref code.Constants[0]), outerIsLeft);
    }
}
