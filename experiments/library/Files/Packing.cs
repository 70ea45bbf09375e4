using System.IO.Compression;
using System.IO.Hashing;
using ZstdSharp;

namespace FullTruckload.Sim.Experiments.Files;

/// <summary>A way in which one file is compressed.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Unpack">Reads the content of an archive, and fails at its end if it is incomplete.</param>
internal sealed record Packing(string Name, Func<Stream, Stream> Unpack)
{
    /// <summary>How the file is compressed, by its content. Null if it is not, or is a workbook.</summary>
    /// <exception cref="InputException">It is a zip archive that is damaged, or does not hold one table.</exception>
    public static Packing? Of(InputFile file) => file.Start() switch
    {
        [0x1F, 0x8B, ..] => new("gzip", Gunzip),
        [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] =>
            new("zstd", archive => new DecompressionStream(archive)),
        [0x50, 0x4B, 3, 4, ..] or [0x50, 0x4B, 5, 6, ..] => OfZip(file),
        _ => null,
    };

    /// <summary>The name of a kind of archive that is not read, if the file starts as one.</summary>
    public static string? OtherKind(ReadOnlySpan<byte> start) => start switch
    {
        [0x42, 0x5A, 0x68, _, 0x31, 0x41, 0x59, ..] => "bzip2",
        [0xFD, 0x37, 0x7A, 0x58, 0x5A, ..] => "xz",
        [0x37, 0x7A, 0xBC, 0xAF, ..] => "7z",
        [0x52, 0x61, 0x72, 0x21, 0x1A, ..] => "rar",
        [0x04, 0x22, 0x4D, 0x18, ..] => "lz4",
        [0xFF, 6, 0, 0, 0x73, 0x4E, ..] => "Snappy",
        [0x1F, 0x9D, ..] => "compress (.Z)",
        { Length: > 512 } when start[256..].StartsWith("\0ustar"u8) => "tar",
        _ => null,
    };

    public static bool IsDamage(Exception exception) =>
        exception is InvalidDataException or IOException or ZstdException or NotSupportedException;

    /// <summary>
    /// Unpacks gzip, and fails if the archive is cut short, which GZipStream does not report. One zero byte is fed in
    /// after the end. After a complete archive, GZipStream sees that the byte starts no further member and stops. After
    /// a truncated one, it asks for more.
    /// </summary>
    private static ReadingStream Gunzip(Stream archive)
    {
        int readsPastEnd = 0;
        var gzip = new GZipStream(new ReadingStream(ReadPadded), CompressionMode.Decompress);
        return new ReadingStream(
            buffer => gzip.Read(buffer) is var count && (count > 0 || buffer.IsEmpty || readsPastEnd == 1)
                ? count
                : throw new InvalidDataException(),
            gzip);

        int ReadPadded(Span<byte> buffer)
        {
            int count = archive.Read(buffer);
            if (count > 0 || ++readsPastEnd > 1)
            {
                return count;
            }

            buffer[0] = 0;
            return 1;
        }
    }

    private static Packing? OfZip(InputFile file)
    {
        try
        {
            using var zip = new ZipArchive(file.Open());
            if (zip.Entries.Any(entry => Path.GetExtension(entry.Name).ToUpperInvariant() is ".XML" or ".RELS"))
            {
                return null;
            }

            return zip.Entries.Index().Where(each => MayBeTable(each.Item)).ToArray() switch
            {
                [] => throw file.Error("this zip archive holds no table"),
                [{ Item.IsEncrypted: true }] => throw file.Error("this zip archive has a password; unpack it first"),
                [(int index, _)] => new("zip", archive => Unzip(new ZipArchive(archive).Entries[index])),
                var many => throw file.Error($"this zip archive holds {many.Length} files, such as "
                    + $"'{many[0].Item.Name}' and '{many[1].Item.Name}'; unpack it, or zip the table alone"),
            };
        }
        catch (Exception exception) when (IsDamage(exception))
        {
            throw file.Error("this workbook or zip archive is damaged or cut short");
        }
    }

    /// <summary>False for folders, the hidden files that macOS adds, and README or licence files.</summary>
    private static bool MayBeTable(ZipArchiveEntry entry) =>
        entry.FullName.Split('/', '\\')[^1] is [not '.', ..] name
        && Path.GetFileNameWithoutExtension(name).ToUpperInvariant() is not ("README" or "LICENSE" or "LICENCE");

    /// <summary>ZipArchive does not check what it unpacks.</summary>
    private static ReadingStream Unzip(ZipArchiveEntry entry)
    {
        Stream content = entry.Open();
        var checksum = new Crc32();
        return new ReadingStream(ReadChecked, content);

        int ReadChecked(Span<byte> buffer)
        {
            int count = content.Read(buffer);
            checksum.Append(buffer[..count]);
            return count > 0 || buffer.IsEmpty || checksum.GetCurrentHashAsUInt32() == entry.Crc32
                ? count
                : throw new InvalidDataException();
        }
    }
}
