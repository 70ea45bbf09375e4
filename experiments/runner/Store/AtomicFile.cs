namespace FullTruckload.Runner.Store;

/// <summary>Replaces files so that a reader, or a crash, finds either the old one or the whole new one.</summary>
internal static class AtomicFile
{
    public const string TemporaryExtension = ".tmp";

    public static void Write(string path, Action<Stream> write)
    {
        string temporary = $"{path}.{Guid.NewGuid():N}{TemporaryExtension}";
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew))
            {
                write(stream);
            }

            Move(temporary, path);
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    /// <summary>Moves a file within a file system. It reaches the disk first, or a power cut could leave it empty.</summary>
    public static void Move(string from, string to)
    {
        using (var handle = File.OpenHandle(from, FileMode.Open, FileAccess.Write))
        {
            RandomAccess.FlushToDisk(handle);
        }

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(to))!);
        File.Move(from, to, overwrite: true);
    }
}
