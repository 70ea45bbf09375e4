using System.IO.Hashing;
using System.Runtime.InteropServices;
using FullTruckload.Sim.Experiments.Files;
using FullTruckload.Sim.Experiments.Storage;

namespace FullTruckload.Sim.Experiments.Grids;

/// <summary>
/// The profiles of a grid's points, which one process keeps for the shards and the last step. Otherwise each would
/// check every point again, and on a large grid that takes longer than its share of the work.
/// </summary>
/// <remarks>The file has the points, their variants, and a checksum.</remarks>
internal static class StoredSurvey
{
    /// <summary>None of the points may have been refused.</summary>
    public static void Write(string path, IReadOnlyList<PointProfile> points)
    {
        Point[] heads =
        [
            .. points.Select(point => new Point(
                point.Demand, point.Fingerprint, point.Demands, point.ToGenerate,
                point.Items, point.Replications, point.Variants.Length, point.RunsToPrecision)),
        ];
        VariantProfile[] variants = [.. points.SelectMany(point => point.Variants)];
        byte[] bytes = [.. MemoryMarshal.AsBytes(heads.AsSpan()), .. MemoryMarshal.AsBytes(variants.AsSpan())];
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        AtomicFile.Write(path, stream =>
        {
            stream.Write(bytes);
            stream.Write(XxHash3.Hash(bytes));
        });
    }

    /// <summary>Null if the file is missing or damaged.</summary>
    public static PointProfile[]? Read(string path, int count)
    {
        ReadOnlySpan<byte> bytes = SharedFile.ReadOrEmpty(path);
        if (bytes.Length < sizeof(ulong) || !bytes.EndsWith(XxHash3.Hash(bytes[..^sizeof(ulong)])))
        {
            return null;
        }

        ReadOnlySpan<Point> heads = MemoryMarshal.Cast<byte, Point>(bytes)[..count];
        var variants = MemoryMarshal.Cast<byte, VariantProfile>(bytes[MemoryMarshal.AsBytes(heads).Length..]);
        var points = new PointProfile[count];
        for (int index = 0; index < count; index++)
        {
            Point head = heads[index];
            points[index] = new PointProfile
            {
                Index = index,
                Variants = [.. variants[..head.Variants]],
                Demand = head.Demand,
                Fingerprint = head.Fingerprint,
                Items = head.Items,
                Replications = head.Replications,
                Demands = head.Demands,
                RunsToPrecision = head.RunsToPrecision,
                ToGenerate = head.ToGenerate,
            };
            variants = variants[head.Variants..];
        }

        return points;
    }

    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    private readonly record struct Point(
        WorkKey Demand,
        WorkKey Fingerprint,
        double Demands,
        double ToGenerate,
        int Items,
        int Replications,
        int Variants,
        bool RunsToPrecision);
}
