using System.Runtime.InteropServices;

namespace FullTruckload.Runner.Store.Work;

/// <summary>One variant of one point, and how many replications the definition asks of it.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct RosterEntry(WorkKey Key, int Point, int Replications);

/// <summary>The work that the latest run on a folder set out to do, so that its status needs no definition.</summary>
internal sealed record Roster(WorkKey Fingerprint, RosterEntry[] Entries)
{
    private const int HeaderSize = 16;

    /// <summary>Null if the file is missing or cut short.</summary>
    public static Roster? Read(string path)
    {
        byte[] bytes = File.Exists(path) ? File.ReadAllBytes(path) : [];
        return bytes.Length > HeaderSize && (bytes.Length - HeaderSize) % Marshal.SizeOf<RosterEntry>() == 0
            ? new Roster(MemoryMarshal.Read<WorkKey>(bytes), MemoryMarshal.Cast<byte, RosterEntry>(bytes.AsSpan(HeaderSize)).ToArray())
            : null;
    }

    /// <summary>Writes the roster unless it is there already, as it is for all shards but the first.</summary>
    public void Write(string path)
    {
        if (Read(path) is { } stored && stored.Fingerprint == Fingerprint && stored.Entries.AsSpan().SequenceEqual(Entries))
        {
            return;
        }

        AtomicFile.Write(path, stream =>
        {
            stream.Write(MemoryMarshal.AsBytes<WorkKey>([Fingerprint]));
            stream.Write(MemoryMarshal.AsBytes(Entries.AsSpan()));
        });
    }
}
