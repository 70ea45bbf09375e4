using System.Buffers;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using FullTruckload.Sim.Analysis;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Experiments.Storage;

/// <summary>
/// A finished piece of work on one variant of one point: its plan, and any number of consecutive replications. Or the
/// reason why a point failed.
/// </summary>
/// <remarks>
/// Stored as a <see cref="RecordHeader"/> and the values as they lie in memory. The key includes the engine's version,
/// so no other version reads the values, and the layout is free to change with it.
/// </remarks>
internal sealed record WorkRecord(WorkKey Key, Plan Plan, int First, IReadOnlyList<Replication> Replications)
{
    /// <summary>The reason in a <see cref="Failure"/>.</summary>
    public string Cause => Plan.Warnings[0];

    public static WorkRecord Failure(WorkKey key, string cause) => new(key, new Plan([], 0, [cause]), 0, []);

    /// <summary>A whole result, in records of bounded size.</summary>
    public static IEnumerable<WorkRecord> Of(WorkKey key, SimulationResult result)
    {
        int most = MostReplications(result.Plan.Levels.Length);
        return result.Replications.Chunk(most).Select((runs, i) => new WorkRecord(key, result.Plan, i * most, runs));
    }

    /// <summary>How many replications of this many items make a record of a few megabytes.</summary>
    public static int MostReplications(int items) => Math.Max(1, 100_000 / items);

    /// <summary>Reads a record whose checksum has been verified.</summary>
    public static WorkRecord Read(ReadOnlySpan<byte> bytes)
    {
        RecordHeader header = Take<RecordHeader>(ref bytes);
        double demands = Take<double>(ref bytes);
        double? riskScale = Take<double>(ref bytes) is > 0 and var scale ? scale : null;
        double[] levels = TakeArray<double>(ref bytes);
        string[] warnings = new string[Take<int>(ref bytes)];
        for (int i = 0; i < warnings.Length; i++)
        {
            warnings[i] = Encoding.UTF8.GetString(TakeArray<byte>(ref bytes));
        }

        var replications = new Replication[header.Count];
        for (int i = 0; i < replications.Length; i++)
        {
            replications[i] = new Replication(
                Take<double>(ref bytes), Take<TruckTotals>(ref bytes), TakeArray<ItemTotals>(ref bytes));
        }

        var plan = new Plan(levels, demands, warnings) { RiskScale = riskScale };
        return new WorkRecord(header.Key, plan, header.First, replications);
    }

    /// <summary>Appends the record, and returns its header.</summary>
    public RecordHeader Write(ArrayBufferWriter<byte> output)
    {
        int start = output.WrittenCount;
        Put(output, default(RecordHeader));
        Put(output, Plan.Demands);
        Put(output, Plan.RiskScale ?? 0);
        PutArray(output, Plan.Levels);
        Put(output, Plan.Warnings.Count);
        foreach (string warning in Plan.Warnings)
        {
            PutArray(output, Encoding.UTF8.GetBytes(warning));
        }

        foreach (Replication replication in Replications)
        {
            Put(output, replication.Length);
            Put(output, replication.Trucks);
            PutArray(output, replication.Items);
        }

        Span<byte> bytes = MemoryMarshal.AsMemory(output.WrittenMemory).Span[start..];
        var header = new RecordHeader(RecordHeader.Mark, Checksum: 0, Key, bytes.Length, First, Replications.Count);
        MemoryMarshal.Write(bytes, header);
        MemoryMarshal.Write(bytes, header = header with { Checksum = RecordHeader.ChecksumOf(bytes) });
        return header;
    }

    private static void Put<T>(ArrayBufferWriter<byte> output, T value)
        where T : unmanaged => output.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));

    private static void PutArray<T>(ArrayBufferWriter<byte> output, T[] values)
        where T : unmanaged
    {
        Put(output, values.Length);
        output.Write(MemoryMarshal.AsBytes(values.AsSpan()));
    }

    private static T Take<T>(ref ReadOnlySpan<byte> bytes)
        where T : unmanaged
    {
        T value = MemoryMarshal.Read<T>(bytes);
        bytes = bytes[Unsafe.SizeOf<T>()..];
        return value;
    }

    private static T[] TakeArray<T>(ref ReadOnlySpan<byte> bytes)
        where T : unmanaged
    {
        var values = new T[Take<int>(ref bytes)];
        Span<byte> target = MemoryMarshal.AsBytes(values.AsSpan());
        bytes[..target.Length].CopyTo(target);
        bytes = bytes[target.Length..];
        return values;
    }
}

/// <summary>The start of a record. The checksum covers all that follows, so it counts whole or not at all.</summary>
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
