using System.Runtime.InteropServices;

namespace TypedRanges.CompilerServices;

/// <summary>Those of a range's polynomial parts that have bounds in a frame. It serves one frame after another.</summary>
internal sealed class ReducedParts
{
    /// <summary>A part follows a surface if its residue is under this share of it.</summary>
    private const double Near = 1.0 / 2;

    /// <summary>Under this share, a box could add nothing to its bounds.</summary>
    private const double VeryNear = 1.0 / 64;

    /// <summary>The parts, and then spares.</summary>
    private readonly List<(int Slot, IPartBounds Part)> _parts = [];
    private double _least;
    private double _greatest;

    public int Count { get; private set; }

    /// <summary>Whether some part of the range runs close to one of the frame's surfaces.</summary>
    public bool FollowsSurface => _least < Near;

    /// <summary>Whether all do, and very closely.</summary>
    public bool OnlyFollowsSurface => Count > 0 && _greatest < VeryNear;

    public ReadOnlySpan<(int Slot, IPartBounds Part)> All => CollectionsMarshal.AsSpan(_parts)[..Count];

    public void Clear() => (Count, _least, _greatest) = (0, 1, 0);

    public void Add(int slot, Quadratic part, LocalFrame frame)
    {
        // A spare of the right kind is brought to the front of the spares.
        int spare = Count;
        while (spare < _parts.Count && _parts[spare].Part is RootReduction != part.HasRoot)
        {
            spare++;
        }

        if (spare == _parts.Count)
        {
            _parts.Add((slot, part.HasRoot ? new RootReduction() : new Reduction()));
        }

        (_parts[Count], _parts[spare]) = (_parts[spare], _parts[Count]);
        IPartBounds reduction = _parts[Count].Part;
        double share = 1;
        if (reduction.TrySet(part, frame))
        {
            _parts[Count++] = (slot, reduction);
            share = reduction.Share;
        }

        (_least, _greatest) = (double.MinNumber(_least, share), Math.Max(_greatest, share));
    }
}
