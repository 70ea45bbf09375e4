using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FullTruckload.Sim.Experiments.Files;

namespace FullTruckload.Sim.Experiments.Storage;

/// <summary>One variant of one point, and how many replications the definition asks of it.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct RosterEntry(WorkKey Key, int Point, int Replications);

/// <summary>The work that the latest run on a folder set out to do, so that its status needs no definition.</summary>
internal sealed record Roster(WorkKey Fingerprint, bool IsQuick, RosterEntry[] Entries)
{
    /// <summary>Null if the file is missing or damaged.</summary>
    public static Roster? Read(string path)
    {
        byte[] bytes = SharedFile.ReadOrEmpty(path);
        if (!MemoryMarshal.TryRead(bytes, out Header header))
        {
            return null;
        }

        RosterEntry[] entries = [.. MemoryMarshal.Cast<byte, RosterEntry>(bytes.AsSpan(Unsafe.SizeOf<Header>()))];
        var roster = new Roster(header.Fingerprint, header.Quick == 1, entries);
        return bytes.AsSpan().SequenceEqual(roster.ToBytes()) ? roster : null;
    }

    /// <summary>Writes the roster unless it is there already, as it is for all shards but the first.</summary>
    public void Write(string path)
    {
        byte[] bytes = ToBytes();
        if (!bytes.AsSpan().SequenceEqual(SharedFile.ReadOrEmpty(path)))
        {
            AtomicFile.Write(path, stream => stream.Write(bytes));
        }
    }

    private byte[] ToBytes()
    {
        var header = new Header(Checksum: 0, Fingerprint, IsQuick ? 1 : 0);
        byte[] bytes = [.. MemoryMarshal.AsBytes<Header>([header]), .. MemoryMarshal.AsBytes(Entries.AsSpan())];
        MemoryMarshal.Write(bytes, header with { Checksum = XxHash3.HashToUInt64(bytes) });
        return bytes;
    }

    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    private readonly record struct Header(ulong Checksum, WorkKey Fingerprint, long Quick);
}
