using System.Buffers;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Experiments.Storage;

/// <summary>
/// What is stored under a key: a piece of the engine's work, or the reason why a point failed. It is written as a
/// <see cref="RecordHeader"/> and a body.
/// </summary>
/// <remarks>
/// A key includes the engine's version, so no other version reads a piece. A failure is read by any later version, when
/// that is asked for the folder's status.
/// </remarks>
internal sealed record WorkRecord(WorkKey Key, int First, int Count, Action<IBufferWriter<byte>> WriteBody)
{
    /// <summary>A failure's body is these fixed words, the length of its cause, and the cause as UTF-8.</summary>
    private static ReadOnlySpan<int> FailurePreamble => [0, 0, 0, 0, 0, 1];

    public static WorkRecord Of(WorkKey key, WorkPiece piece) => new(key, piece.First, piece.Count, piece.WriteTo);

    public static WorkRecord Failure(WorkKey key, string cause) => new(key, 0, 0, output =>
    {
        byte[] text = Encoding.UTF8.GetBytes(cause);
        output.Write(MemoryMarshal.AsBytes<int>([.. FailurePreamble, text.Length]));
        output.Write(text);
    });

    public static string ReadCause(ReadOnlySpan<byte> body) =>
        Encoding.UTF8.GetString(body[((FailurePreamble.Length + 1) * sizeof(int))..]);

    /// <summary>Appends the record, and returns its header.</summary>
    public RecordHeader Write(ArrayBufferWriter<byte> output)
    {
        int start = output.WrittenCount;
        output.Write(stackalloc byte[RecordHeader.Size]);
        WriteBody(output);

        Span<byte> bytes = MemoryMarshal.AsMemory(output.WrittenMemory).Span[start..];
        var header = new RecordHeader(RecordHeader.Mark, Checksum: 0, Key, bytes.Length, First, Count);
        MemoryMarshal.Write(bytes, header);
        MemoryMarshal.Write(bytes, header = header with { Checksum = RecordHeader.ChecksumOf(bytes) });
        return header;
    }
}

/// <summary>
/// The start of a record. The checksum covers the rest of the record, so a partly written one is ignored.
/// </summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct RecordHeader(
    ulong Magic, ulong Checksum, WorkKey Key, int Length, int First, int Count)
{
    /// <summary>"ftl-work" in ASCII.</summary>
    public const ulong Mark = 0x6B726F772D6C7466;

    public static int Size => Unsafe.SizeOf<RecordHeader>();

    public static ulong ChecksumOf(ReadOnlySpan<byte> record) => XxHash3.HashToUInt64(record[(2 * sizeof(ulong))..]);

    public static bool IsSound(ReadOnlySpan<byte> record) =>
        MemoryMarshal.Read<RecordHeader>(record).Checksum == ChecksumOf(record);
}
