namespace TypedRanges.Programs;

/// <summary>The steps on verdicts, which are the same for points and for cells.</summary>
internal static class Logic
{
    [MethodImpl(AggressiveInlining)]
    public static Verdict Apply(in Instruction step, ref Verdict verdicts, double[] constants) => step.Step switch
    {
        Step.And => Unsafe.Add(ref verdicts, step.A) & Unsafe.Add(ref verdicts, step.B),
        Step.Or => Unsafe.Add(ref verdicts, step.A) | Unsafe.Add(ref verdicts, step.B),
        Step.Not => !Unsafe.Add(ref verdicts, step.A),
        Step.Truth => Verdict.Of(constants[step.Argument] != 0),
        Step.Merge => Unsafe.Add(ref verdicts, step.A).With(Unsafe.Add(ref verdicts, step.B)),
        _ => default,
    };
}
