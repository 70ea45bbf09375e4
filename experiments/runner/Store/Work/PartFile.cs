using System.Buffers;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace FullTruckload.Runner.Store.Work;

/// <summary>A file of records, end to end. One process appends to it, and no record is ever changed.</summary>
internal sealed class PartFile : IDisposable
{
    public const string Extension = ".part";

    /// <summary>A killed process loses nothing that it wrote; a power cut loses at most about this much.</summary>
    private const long SyncMilliseconds = 10_000;

    /// <summary>No record is longer: one replication of the most items takes less than half of it.</summary>
    private const int LongestRecord = 1 << 28;

    private readonly SafeFileHandle _handle;
    private readonly ArrayBufferWriter<byte> _pending = new();
    private long _length;
    private long _synced = Environment.TickCount64;

    private PartFile(string path, FileMode mode, FileAccess access)
    {
        Path = path;
        _handle = File.OpenHandle(path, mode, access, FileShare.ReadWrite | FileShare.Delete);
        _length = RandomAccess.GetLength(_handle);
    }

    public string Path { get; }

    public static PartFile Open(string path) => new(path, FileMode.Open, FileAccess.Read);

    public static PartFile Create(string path) => new(path, FileMode.CreateNew, FileAccess.ReadWrite);

    /// <summary>Writes records in one call, and returns where they lie.</summary>
    public List<(RecordHeader Header, long Offset)> Append(IEnumerable<WorkRecord> records)
    {
        var places = new List<(RecordHeader, long)>();
        _pending.ResetWrittenCount();
        foreach (WorkRecord record in records)
        {
            long offset = _length + _pending.WrittenCount;
            places.Add((record.Write(_pending), offset));
        }

        RandomAccess.Write(_handle, _pending.WrittenSpan, _length);
        _length += _pending.WrittenCount;
        if (Environment.TickCount64 - _synced > SyncMilliseconds)
        {
            Sync();
        }

        return places;
    }

    public void Sync()
    {
        RandomAccess.FlushToDisk(_handle);
        _synced = Environment.TickCount64;
    }

    /// <summary>Finds the sound records, skipping over damage. Returns whether there was none.</summary>
    public bool Scan(Action<RecordHeader, long> found)
    {
        bool isSound = true;
        using var stream = new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
        byte[] buffer = new byte[1 << 12];
        for (long offset = 0; offset < _length;)
        {
            stream.Position = offset;
            if (TryRead(stream, _length - offset, ref buffer) is { } header)
            {
                found(header, offset);
                offset += header.Length;
            }
            else
            {
                (isSound, offset) = (false, offset + 1);
            }
        }

        return isSound;
    }

    /// <exception cref="IOException">The record has been damaged since it was found.</exception>
    public WorkRecord Read(long offset, int length)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(length);
        Span<byte> bytes = buffer.AsSpan(0, length);
        WorkRecord record = RandomAccess.Read(_handle, bytes, offset) == length && RecordHeader.IsSound(bytes)
            ? WorkRecord.Read(bytes)
            : throw new IOException($"{Path} changed while it was in use");
        ArrayPool<byte>.Shared.Return(buffer);
        return record;
    }

    public void Dispose() => _handle.Dispose();

    private static RecordHeader? TryRead(FileStream stream, long available, ref byte[] buffer)
    {
        int size = RecordHeader.Size;
        if (stream.ReadAtLeast(buffer.AsSpan(0, size), size, throwOnEndOfStream: false) < size)
        {
            return null;
        }

        RecordHeader header = MemoryMarshal.Read<RecordHeader>(buffer);
        if (header.Magic != RecordHeader.Mark || header.Length < size || header.Length > Math.Min(available, LongestRecord))
        {
            return null;
        }

        Sim.Buffers.Reserve(ref buffer, header.Length);
        stream.ReadAtLeast(buffer.AsSpan(size..header.Length), header.Length - size, throwOnEndOfStream: false);
        return RecordHeader.IsSound(buffer.AsSpan(0, header.Length)) ? header : null;
    }
}
