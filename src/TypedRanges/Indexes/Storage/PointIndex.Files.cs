using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using TypedRanges.Paths;
using TypedRanges.Search;
using TypedRanges.Storage;
using TypedRanges.Trees;

namespace TypedRanges;

public static partial class PointIndex
{
    /// <summary>Saves an index, with its items if they are unmanaged. If it fails or is killed, any old file is left whole.</summary>
    /// <remarks>A snapshot is saved as a new index of its items would be, in the order in which they were added.</remarks>
    public static void Save<[DynamicallyAccessedMembers(ItemLayout.Fields)] T>(this PointIndex<T> index, string path)
    {
        ArgumentNullException.ThrowIfNull(index);
        ArgumentException.ThrowIfNullOrEmpty(path);
        AtomicFile.Write(path, index.Save);
    }

    /// <summary>Writes an index to a stream, such as the end of a file of your own. Start it at a multiple of 64 bytes, for speed.</summary>
    public static void Save<[DynamicallyAccessedMembers(ItemLayout.Fields)] T>(this PointIndex<T> index, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(index);
        ArgumentNullException.ThrowIfNull(stream);
        IndexState<T> state = index.State;
        using MappedFile.Lease lease = MappedFile.Hold(state.File);
        Part<T> part = index.LiveBuilder?.Renumber(state.Parts, state.Added) ?? state.Parts[0];
        IndexWriter.Write(stream, part, index.Coordinates, state.HasPaths, RuntimeHelpers.IsReferenceOrContainsReferences<T>() ? null : ItemLayout.Of<T>());
    }

    /// <summary>Opens a saved index of unmanaged items, which are in the file. It maps and checks the file, and builds nothing.</summary>
    /// <exception cref="InvalidDataException">The file is truncated, damaged, foreign or newer, or its items have another layout.</exception>
    public static MappedPointIndex<T> Open<[DynamicallyAccessedMembers(ItemLayout.Fields)] T>(string path)
        where T : unmanaged => WithFile(path, Open<T>);

    /// <summary>Opens a saved index of any items. It builds nothing, and checks that each item has the coordinates that were saved.</summary>
    /// <param name="path">The file.</param>
    /// <param name="source">The same items as were indexed, in the same order.</param>
    /// <param name="coordinates">The same coordinates.</param>
    /// <exception cref="InvalidDataException">The file is truncated, damaged, foreign or newer, or was saved for other items or coordinates.</exception>
    public static MappedPointIndex<T> Open<T>(string path, IEnumerable<T> source, params Expression<Func<T, double>>[] coordinates) =>
        WithFile(path, file => Open(file, source, coordinates));

    /// <inheritdoc cref="Open{T}(string, IEnumerable{T}, Expression{Func{T, double}}[])"/>
    [OverloadResolutionPriority(-1)]
    public static MappedPointIndex<T> Open<T>(string path, IEnumerable<T> source, params (string Name, Func<T, double> Read)[] coordinates) =>
        WithFile(path, file => Open(file, source, coordinates));

    /// <summary>As with a path, for an index that runs from a file's position to its end. The stream may be closed afterwards.</summary>
    public static MappedPointIndex<T> Open<[DynamicallyAccessedMembers(ItemLayout.Fields)] T>(FileStream file)
        where T : unmanaged => IndexFile.Open(file, SavedItems.InFile<T>);

    /// <inheritdoc cref="Open{T}(FileStream)"/>
    public static MappedPointIndex<T> Open<T>(FileStream file, IEnumerable<T> source, params Expression<Func<T, double>>[] coordinates) =>
        IndexFile.Open(file, saved => SavedItems.Supplied(saved, source, Selectors<T>.Of(coordinates)));

    /// <inheritdoc cref="Open{T}(FileStream)"/>
    [OverloadResolutionPriority(-1)]
    public static MappedPointIndex<T> Open<T>(FileStream file, IEnumerable<T> source, params (string Name, Func<T, double> Read)[] coordinates) =>
        IndexFile.Open(file, saved => SavedItems.Supplied(saved, source, Selectors<T>.Of(coordinates)));

    /// <inheritdoc cref="Open{T}(string, IEnumerable{T}, Expression{Func{T, double}}[])"/>
    [OverloadResolutionPriority(-1)]
    public static MappedPointIndex<T> Open<T>(string path, IEnumerable<T> source, params Expression<Func<T, object?>>[] coordinates) =>
        WithFile(path, file => Open(file, source, coordinates));

    /// <inheritdoc cref="Open{T}(FileStream)"/>
    [OverloadResolutionPriority(-1)]
    public static MappedPointIndex<T> Open<T>(FileStream file, IEnumerable<T> source, params Expression<Func<T, object?>>[] coordinates) =>
        IndexFile.Open(file, saved => SavedItems.Supplied(saved, source, Selectors<T>.Of(coordinates)));

    private static MappedPointIndex<T> WithFile<T>(string path, Func<FileStream, MappedPointIndex<T>> open)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, bufferSize: 0);
        return open(file);
    }
}
