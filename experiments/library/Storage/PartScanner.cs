using System.Runtime.InteropServices;
using FullTruckload.Sim.Experiments.Files;
using Microsoft.Win32.SafeHandles;

namespace FullTruckload.Sim.Experiments.Storage;

/// <summary>Reads a part from end to end, a window at a time, to find its sound records.</summary>
internal sealed class PartScanner(SafeFileHandle handle)
{
    /// <summary>
    /// The limit on a record's length. One replication with the most items allowed takes less than half of it.
    /// </summary>
    private const int LongestRecord = 1 << 28;

    private readonly long _length = RandomAccess.GetLength(handle);
    private byte[] _window = new byte[Math.Min(RandomAccess.GetLength(handle), LargeCopy.PieceBytes)];
    private long _start;
    private long _end;

    /// <summary>Reports each sound record and its offset, skipping damage. Returns whether there was none.</summary>
    public bool Scan(Action<RecordHeader, long> found)
    {
        bool isSound = true;
        for (long offset = 0; offset < _length;)
        {
            if (RecordAt(offset) is { } header)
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

    private RecordHeader? RecordAt(long offset) =>
        MemoryMarshal.TryRead(BytesAt(offset, RecordHeader.Size), out RecordHeader header)
        && header is { Magic: RecordHeader.Mark, Length: <= LongestRecord }
        && header.Length >= RecordHeader.Size
        && BytesAt(offset, header.Length) is [_, ..] record
        && RecordHeader.IsSound(record)
            ? header
            : null;

    /// <summary>Empty if the file ends too soon.</summary>
    private ReadOnlySpan<byte> BytesAt(long offset, int count)
    {
        if (offset + count > _end && offset + count <= _length)
        {
            _window = count > _window.Length ? new byte[count] : _window;
            (_start, _end) = (offset, offset + PartFile.ReadFully(handle, _window, offset));
        }

        return offset + count > _end ? [] : _window.AsSpan((int)(offset - _start), count);
    }
}
