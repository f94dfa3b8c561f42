namespace TypedRanges.Storage;

/// <summary>Replaces a file all at once, or not at all.</summary>
internal static class AtomicFile
{
    /// <summary>Writes a new file beside the old one, flushes it to the disk, and renames it into place.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        // A rename would put a plain file in the place of a device such as /dev/null.
        if (Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd")
        {
            using var device = new FileStream(path, FileMode.Open, FileAccess.Write);
            write(device);
            return;
        }

        // Renaming onto a link would replace the link, and not the file that it names.
        var target = new FileInfo(path);
        target = target.LinkTarget is null ? target : new(target.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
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
}
