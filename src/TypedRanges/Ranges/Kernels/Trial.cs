using System.Numerics;

namespace TypedRanges.Kernels;

/// <summary>Up to 32 neighbouring points, or a node's cells, and what is known of each so far. Bit i stands for <see cref="First"/> + i.</summary>
/// <param name="first">The start of a tile. Cell c of node n has the number 8n + c.</param>
/// <param name="open">Those to test.</param>
internal struct Trial(int first, uint open)
{
    public const int Capacity = 32;

    public readonly int First = first;

    /// <summary>Those that are undecided.</summary>
    public uint Open = open;

    public uint Inside;

    public uint Outside;

    [MethodImpl(AggressiveInlining)]
    public static int CountOpen(ReadOnlySpan<Trial> trials)
    {
        int count = 0;
        foreach (ref readonly Trial trial in trials)
        {
            count += BitOperations.PopCount(trial.Open);
        }

        return count;
    }

    public static void Accept(Span<Trial> trials)
    {
        foreach (ref Trial trial in trials)
        {
            trial.Settle(uint.MaxValue, 0);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public static void Negate(Span<Trial> trials)
    {
        foreach (ref Trial trial in trials)
        {
            (trial.Inside, trial.Outside) = (trial.Outside, trial.Inside);
        }
    }

    /// <summary>Lists what is left to ask of the second operand of "and" or "or", once the first has answered.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Fork(ReadOnlySpan<Trial> first, Span<Trial> second, bool isAnd)
    {
        second = second[..first.Length];
        uint wantsInside = isAnd ? uint.MaxValue : 0;
        for (int i = 0; i < first.Length; i++)
        {
            second[i] = new(first[i].First, first[i].Open | (first[i].Inside & wantsInside) | (first[i].Outside & ~wantsInside));
        }
    }

    /// <summary>Combines the first operand's answers with the second's, in three values.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Join(Span<Trial> first, ReadOnlySpan<Trial> second, bool isAnd)
    {
        second = second[..first.Length];
        for (int i = 0; i < first.Length; i++)
        {
            ref Trial trial = ref first[i];
            ref readonly Trial other = ref second[i];
            if (isAnd)
            {
                trial.Open = other.Open | (trial.Open & other.Inside);
                trial.Inside &= other.Inside;
                trial.Outside |= other.Outside;
            }
            else
            {
                trial.Open = other.Open | (trial.Open & other.Outside);
                trial.Inside |= other.Inside;
                trial.Outside &= other.Outside;
            }
        }
    }

    /// <summary>Takes in a verdict on the open lanes.</summary>
    /// <returns>Those that are still open.</returns>
    [MethodImpl(AggressiveInlining)]
    public uint Settle(uint inside, uint outside)
    {
        uint open = Open;
        Inside |= inside & open;
        Outside |= outside & open;
        return Open = open & ~(inside | outside);
    }
}
