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
