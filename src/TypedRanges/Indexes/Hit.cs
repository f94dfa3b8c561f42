namespace TypedRanges;

/// <summary>An item in a ranking.</summary>
/// <typeparam name="T">The type of the items.</typeparam>
/// <param name="Item">The item.</param>
/// <param name="Index">Its position in the index's source.</param>
/// <param name="Value">What it was ranked by: its distance, or the expression's value.</param>
public readonly record struct Hit<T>(T Item, int Index, double Value);
