namespace TypedRanges.Search;

/// <summary>What a traversal had to test.</summary>
internal readonly record struct Work(long Cells, long Points, long Items);
