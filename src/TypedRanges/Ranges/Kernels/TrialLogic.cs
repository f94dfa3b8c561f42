using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TypedRanges.Kernels;

/// <summary>Three-valued logic on lists of trials. A trial is one vector of four words: first, open, inside and outside.</summary>
internal static class TrialLogic
{
    private const uint All = uint.MaxValue;
    private const uint InsideWord = 2;
    private const uint OutsideWord = 3;

    public static void Accept(Span<Trial> trials)
    {
        foreach (ref Trial trial in trials)
        {
            trial.Settle(All, 0);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static void Negate(Span<Trial> trials)
    {
        foreach (ref Vector128<uint> trial in Words(trials))
        {
            trial = Vector128.Shuffle(trial, Vector128.Create(0, 1, OutsideWord, InsideWord));
        }
    }

    /// <summary>
    /// Lists what is left to ask of the second operand, once the first has answered: the lanes that are open, and those that
    /// the first <i>passed on</i>. For "and" those are the ones inside it, and for "or" the ones outside.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static void Fork(Span<Trial> first, Span<Trial> second, bool isAnd)
    {
        Vector128<uint> passedOn = Vector128.Create(0, isAnd ? InsideWord : OutsideWord, 0, 0);
        Span<Vector128<uint>> from = Words(first);
        Span<Vector128<uint>> to = Words(second)[..from.Length];
        for (int i = 0; i < from.Length; i++)
        {
            to[i] = (from[i] | Vector128.ShuffleNative(from[i], passedOn)) & Vector128.Create(All, All, 0, 0);
        }
    }

    /// <summary>
    /// Combines the answers. A lane stays open, or stays passed on, if the second operand passes it on too. Any other takes the
    /// second's answer: open, or ruled out.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static void Join(Span<Trial> first, Span<Trial> second, bool isAnd)
    {
        Vector128<uint> passedOn = Vector128.Create(isAnd ? InsideWord : OutsideWord);
        Vector128<uint> ruledOut = isAnd ? Vector128.Create(0, 0, 0, All) : Vector128.Create(0, 0, All, 0);
        Vector128<uint> kept = ruledOut | Vector128.Create(All, 0, 0, 0);
        Vector128<uint> taken = ruledOut | Vector128.Create(0, All, 0, 0);
        Span<Vector128<uint>> to = Words(first);
        Span<Vector128<uint>> from = Words(second)[..to.Length];
        for (int i = 0; i < to.Length; i++)
        {
            to[i] = (to[i] & (Vector128.ShuffleNative(from[i], passedOn) | kept)) | (from[i] & taken);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static Span<Vector128<uint>> Words(Span<Trial> trials) =>
        MemoryMarshal.CreateSpan(ref Unsafe.As<Trial, Vector128<uint>>(ref MemoryMarshal.GetReference(trials)), trials.Length);
}
