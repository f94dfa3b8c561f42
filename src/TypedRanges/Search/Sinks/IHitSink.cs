using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Receives the points that a traversal finds, each once. Sinks are structs, so the calls are inlined.</summary>
internal interface IHitSink
{
    /// <summary>Whether it reads something for each point, so that <see cref="Expect"/> is worth calling.</summary>
    static virtual bool ReadsLeaves => false;

    /// <summary>Whether it is ever satisfied before the end.</summary>
    static virtual bool MayStop => false;

    /// <summary>Whether the traversal may stop.</summary>
    bool IsSatisfied { get; }

    /// <summary>The calls that follow are about a part, whose first point has a given place.</summary>
    void Enter(Part part, int offset);

    /// <summary>The leaf from a point on will soon be passed, so what the sink needs of it is worth fetching.</summary>
    void Expect(int start);

    /// <summary>Some of a node's cells lie wholly inside the range.</summary>
    void AddCells(int index, scoped in TreeNode node, uint cells);

    /// <summary>The point at <paramref name="start"/> + i in tree order is inside for each set bit i.</summary>
    void AddPoints(int start, ulong points);

    /// <summary>A cell that may have lost some of its points, and not all, lies wholly inside the range.</summary>
    /// <returns>False to be given what is left of it piece by piece.</returns>
    bool TryAddThinned(int index, int cell, int left);
}
