using System.Buffers;
using System.Text;

namespace FullTruckload.Sim.Experiments.Files;

/// <summary>Finds out how a file's text is encoded.</summary>
internal static class TextEncoding
{
    /// <summary>
    /// What undecodable bytes become. It is a noncharacter, so readers can look for it and name the line, which an
    /// exception from a decoder working ahead of them could not.
    /// </summary>
    public const char Undecodable = '\uFFFF';

    public const string UndecodableCause =
        "this line holds a zero byte, or bytes in another encoding than the rest; save the file again as UTF-8";

    /// <summary>UTF-32 comes before UTF-16, whose byte-order mark is the start of its own.</summary>
    private static readonly Encoding[] WithMarks =
        [Encoding.UTF8, Encoding.UTF32, Encoding.GetEncoding("utf-32BE"), Encoding.Unicode, Encoding.BigEndianUnicode];

    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <exception cref="InputException">The file is not text.</exception>
    public static Encoding Detect(InputFile file, Action<string> warn)
    {
        byte[] start = file.Start();
        if (BinaryKind(start) is { } kind)
        {
            throw file.Error($"this is {kind}, not a text file");
        }

        if (Packing.OtherKind(start) is { } archive)
        {
            throw file.Error($"{archive} archives are not read; unpack this one, or use gzip, zip or zstd alone");
        }

        Encoding? evident = Array.Find(WithMarks, each => start.StartsWith(each.Preamble)) ?? UnmarkedUtf16(start);
        Encoding encoding = evident ?? Encoding.UTF8;
        if (LooksBinary(encoding.GetString(start)))
        {
            throw file.Error("this is a binary file, not text");
        }

        if (evident is null && !IsUtf8(file))
        {
            warn($"{file.Path}: the file is not UTF-8, and is read as Windows-1252; "
                + "if names look wrong, save it as UTF-8");
            return Windows1252;
        }

        var fallback = new DecoderReplacementFallback(Undecodable.ToString());
        return Encoding.GetEncoding(encoding.CodePage, EncoderFallback.ReplacementFallback, fallback);
    }

    /// <summary>Reads the text from its start, without any byte-order mark.</summary>
    public static StreamReader OpenText(this InputFile file, Encoding encoding) =>
        new(file.Open(), encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 16);

    private static string? BinaryKind(ReadOnlySpan<byte> start) => start switch
    {
        [0x50, 0x4B, 3, 4, ..] => "a workbook or zip archive",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => "an old (xls) or password-protected Office file",
        [0x1F, 0x8B, ..] => "a gzip archive",
        _ when start.StartsWith("PAR1\u0015"u8) => "a Parquet file",
        _ when start.StartsWith("%PDF-"u8) => "a PDF document",
        _ => null,
    };

    /// <summary>Digits, separators and line ends have a zero high byte in UTF-16; other text has no zeros.</summary>
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> start)
    {
        Span<int> zeros = [0, 0];
        for (int i = 0; i < start.Length; i++)
        {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }

        if (Math.Abs(zeros[0] - zeros[1]) <= start.Length / 10)
        {
            return null;
        }

        return zeros[1] > zeros[0] ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    private static bool LooksBinary(string start) =>
        start.Count(character => character < ' ' && !char.IsWhiteSpace(character)) > 4 + (start.Length / 20);

    /// <summary>Judges by the first stretch that is not ASCII. Accented Windows-1252 is seldom valid UTF-8.</summary>
    private static bool IsUtf8(InputFile file)
    {
        using Stream stream = file.Open();
        byte[] block = new byte[1 << 16];
        for (int count; (count = stream.Read(block)) > 0;)
        {
            int first = block.AsSpan(0, count).IndexOfAnyExceptInRange((byte)0, (byte)0x7F);
            if (first >= 0)
            {
                block.AsSpan(first..count).CopyTo(block);
                count -= first;
                count += stream.ReadAtLeast(block.AsSpan(count), block.Length - count, throwOnEndOfStream: false);
                return IsMostlyUtf8(block.AsSpan(0, count));
            }
        }

        return true;
    }

    private static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        int valid = 0;
        int invalid = 0;
        while (!bytes.IsEmpty)
        {
            OperationStatus status = Rune.DecodeFromUtf8(bytes, out _, out int length);
            valid += status == OperationStatus.Done && length > 1 ? 1 : 0;
            invalid += status == OperationStatus.Done ? 0 : 1;
            bytes = bytes[length..];
        }

        return valid >= invalid;
    }
}
