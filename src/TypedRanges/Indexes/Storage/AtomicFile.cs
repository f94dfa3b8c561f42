namespace TypedRanges.Storage;

/// <summary>Replaces a file all at once, or not at all.</summary>
internal static class AtomicFile
{
    /// <summary>Writes a new file beside the old one, flushes it to the disk, and renames it into place.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        // Renaming onto a link would replace the link, and not the file that it names.
        var target = new FileInfo(RealPath(Path.GetFullPath(path)));
        using FileStream? special = OpenIfSpecial(path, target);
        if (special is not null)
        {
            write(special);
            return;
        }

        if (Directory.Exists(target.FullName))
        {
            throw new IOException($"'{path}' is a folder. Give the path of a file.");
        }

        if (target.Directory is not { Exists: true } folder)
        {
            throw new DirectoryNotFoundException($"The folder of '{path}' does not exist. Create it first.");
        }

        string temporary = Path.Combine(folder.FullName, $".typedranges-{Guid.NewGuid():N}.tmp");
        try
        {
            using (var file = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                if (target.Exists && !OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(file.SafeFileHandle, target.UnixFileMode);
                }

                write(file);
                file.Flush(flushToDisk: true);
            }

            File.Move(temporary, target.FullName, overwrite: true);
        }
        catch when (File.Exists(temporary))
        {
            File.Delete(temporary);
            throw;
        }
    }

    /// <summary>Follows every link in a full path. A link's ".." is taken from where its folder really is.</summary>
    public static string RealPath(string path, int links = 0)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        string folder = RealPath(parent, links);
        var entry = new FileInfo(Path.Combine(folder, Path.GetFileName(path)));
        return entry.LinkTarget is not { } next ? Path.TrimEndingDirectorySeparator(entry.FullName)
            : links < 40 ? RealPath(Path.Combine(folder, next), links + 1)
            : throw new IOException($"The links at '{path}' form a loop.");
    }

    /// <summary>Opens a device or a pipe, in whose place a rename would put a plain file. Those have no length.</summary>
    private static FileStream? OpenIfSpecial(string path, FileInfo target)
    {
        bool isDevice = target.DirectoryName == "/dev" || Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd";
        FileStream? file = isDevice || target is { Exists: true, Length: 0, IsReadOnly: false } ? new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite) : null;
        if (isDevice || file is not { CanSeek: true })
        {
            return file;
        }

        file.Dispose();
        return null;
    }
}
