using System.Buffers;
using FullTruckload.Sim.Experiments.Files;
using Microsoft.Win32.SafeHandles;

namespace FullTruckload.Sim.Experiments.Storage;

/// <summary>A file of records, end to end. One process appends to it, and no record is ever changed.</summary>
internal sealed class PartFile : IDisposable
{
    public const string Extension = ".part";

    /// <summary>
    /// The time between flushes to the disk, and so about the most work that a power cut can lose. A killed process
    /// loses nothing that it has written.
    /// </summary>
    private const long SyncMilliseconds = 10_000;

    private readonly string _path;
    private readonly SafeFileHandle _handle;
    private readonly ArrayBufferWriter<byte> _pending = new();
    private long _written;
    private long _synced = Environment.TickCount64;

    private PartFile(string path, FileMode mode, FileAccess access)
    {
        _path = path;
        _handle = SharedFile.Retry(path, () => File.OpenHandle(path, mode, access, SharedFile.Sharing));
    }

    public static PartFile Open(string path) => new(path, FileMode.Open, FileAccess.Read);

    public static PartFile Create(string path) => new(path, FileMode.CreateNew, FileAccess.ReadWrite);

    /// <summary>Fills the buffer unless the file ends first, and returns the number of bytes read.</summary>
    public static int ReadFully(SafeFileHandle handle, Span<byte> buffer, long offset)
    {
        int total = 0;
        while (total < buffer.Length && RandomAccess.Read(handle, buffer[total..], offset + total) is > 0 and var read)
        {
            total += read;
        }

        return total;
    }

    /// <summary>Writes records in one call, and returns where they lie.</summary>
    public List<(RecordHeader Header, long Offset)> Append(IEnumerable<WorkRecord> records)
    {
        var places = new List<(RecordHeader, long)>();
        _pending.ResetWrittenCount();
        foreach (WorkRecord record in records)
        {
            long offset = _written + _pending.WrittenCount;
            places.Add((record.Write(_pending), offset));
        }

        RandomAccess.Write(_handle, _pending.WrittenSpan, _written);
        _written += _pending.WrittenCount;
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

    /// <inheritdoc cref="PartScanner.Scan"/>
    public bool Scan(Action<RecordHeader, long> found) => new PartScanner(_handle).Scan(found);

    /// <summary>Reads a record's body. A part that has been closed is opened again just for that.</summary>
    /// <exception cref="IOException">The record has been damaged since it was found.</exception>
    public T Read<T>(long offset, int length, Func<ReadOnlySpan<byte>, T> parse)
    {
        using SafeFileHandle? reopened = _handle.IsClosed ? File.OpenHandle(_path, share: SharedFile.Sharing) : null;
        byte[] buffer = ArrayPool<byte>.Shared.Rent(length);
        Span<byte> bytes = buffer.AsSpan(0, length);
        T record = ReadFully(reopened ?? _handle, bytes, offset) == length && RecordHeader.IsSound(bytes)
            ? parse(bytes[RecordHeader.Size..])
            : throw new IOException($"{_path} changed while it was in use");
        ArrayPool<byte>.Shared.Return(buffer);
        return record;
    }

    public void Dispose() => _handle.Dispose();
}
