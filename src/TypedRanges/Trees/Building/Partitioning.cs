namespace TypedRanges;

/// <summary>How an index divides its points into cells. Every choice gives the same answers.</summary>
public enum Partitioning
{
    /// <summary>Chooses for each node: boxes where the points fill their space, and polynomials too where they follow a surface.</summary>
    Auto,

    /// <summary>Cuts across the axes, as a kd-tree does, so that every cell is a box.</summary>
    Boxes,

    /// <summary>
    /// The polynomial partition tree of constant fan-out, from Agarwal, Matoušek and Sharir, "On Range Searching with
    /// Semialgebraic Sets II". Ties are broken by a perturbation.
    /// </summary>
    Polynomial,

    /// <summary>The same paper's tree of large fan-out, which partitions the points on a zero set one dimension down.</summary>
    PolynomialLargeFanOut,
}
