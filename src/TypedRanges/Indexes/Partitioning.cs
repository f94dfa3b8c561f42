namespace TypedRanges;

/// <summary>How an index divides its points into cells. Every choice gives the same answers.</summary>
public enum Partitioning
{
    /// <summary>Lets the library choose.</summary>
    Auto,

    /// <summary>Cuts across the axes, as a kd-tree does, so that every cell is a box.</summary>
    Boxes,
}
