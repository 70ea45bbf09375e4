using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Files;

/// <summary>A user's file or pipe, which can be read from its start any number of times.</summary>
internal sealed class InputFile
{
    private readonly MemoryStream? _piped;

    /// <exception cref="InputException">It is missing, unreadable, a folder or too large.</exception>
    public InputFile(string path, long maxBytes)
    {
        Path = path;
        using Stream stream = Open();
        if (!stream.CanSeek)
        {
            _piped = Drain(stream, Math.Min(maxBytes, InputLimits.PipeBytes));
        }
        else if (stream.Length > maxBytes)
        {
            throw TooLarge(maxBytes);
        }
    }

    public string Path { get; }

    public Stream Open()
    {
        if (_piped is not null)
        {
            return new MemoryStream(_piped.GetBuffer(), 0, (int)_piped.Length, writable: false);
        }

        try
        {
            // A spreadsheet that has the file open holds it for writing.
            return new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Error(exception switch
            {
                _ when Directory.Exists(Path) => "this is a folder, not a file",
                FileNotFoundException or DirectoryNotFoundException => "there is no such file",
                UnauthorizedAccessException => "you have no permission to read this file",
                ArgumentException => $"'{Path}' is not a file name",
                _ => $"the file cannot be read: {exception.Message}",
            });
        }
    }

    /// <summary>The first bytes, by which the kind of file is known.</summary>
    public byte[] Start()
    {
        using Stream stream = Open();
        byte[] start = new byte[4096];
        return start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
    }

    public InputException Error(string cause, long? line = null) => new(new Location(Path, line), cause);

    private MemoryStream Drain(Stream pipe, long maxBytes)
    {
        var copy = new MemoryStream();
        byte[] block = new byte[1 << 16];
        for (int count; (count = pipe.Read(block)) > 0;)
        {
            if (copy.Length + count > maxBytes)
            {
                throw TooLarge(maxBytes);
            }

            copy.Write(block, 0, count);
        }

        return copy;
    }

    private InputException TooLarge(long maxBytes) =>
        Error($"the file is larger than the limit of {maxBytes / InputLimits.Megabyte} MB");
}
