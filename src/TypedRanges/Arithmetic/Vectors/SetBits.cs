using System.Numerics;

namespace TypedRanges.CompilerServices;

/// <summary>The positions of a mask's set bits, lowest first, for <c>foreach</c>.</summary>
[method: MethodImpl(AggressiveInlining)]
internal struct SetBits(ulong mask)
{
    private ulong _remaining = mask;

    public int Current { get; private set; }

    [MethodImpl(AggressiveInlining)]
    public readonly SetBits GetEnumerator() => this;

    [MethodImpl(AggressiveInlining)]
    public bool MoveNext()
    {
        if (_remaining == 0)
        {
            return false;
        }

        Current = BitOperations.TrailingZeroCount(_remaining);
        _remaining &= _remaining - 1;
        return true;
    }
}
