namespace TypedRanges.Search;

/// <summary>What a query had to test.</summary>
internal sealed class Work
{
    public long Cells { get; set; }

    public long Points { get; set; }

    /// <summary>The points that were left to the predicate.</summary>
    public long Items { get; set; }

    /// <summary>The range's variables that the index does not hold.</summary>
    public List<string> Unheld { get; } = [];

    /// <summary>Adds one thread's work. Any number may do so at once.</summary>
    public void Include(Work other)
    {
        lock (Unheld)
        {
            (Cells, Points, Items) = (Cells + other.Cells, Points + other.Points, Items + other.Items);
        }
    }
}
