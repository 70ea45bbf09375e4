using System.Buffers;

namespace FullTruckload.Sim.Experiments.Files;

/// <summary>Copies in large pieces, since a cluster's file system is slow to begin each read.</summary>
internal static class LargeCopy
{
    public const int PieceBytes = 1 << 20;

    /// <summary>Copies the next so many bytes.</summary>
    public static void Copy(Stream from, Stream to, long bytes)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(PieceBytes);
        for (; bytes > 0; bytes -= PieceBytes)
        {
            Span<byte> piece = buffer.AsSpan(0, (int)Math.Min(bytes, PieceBytes));
            from.ReadExactly(piece);
            to.Write(piece);
        }

        ArrayPool<byte>.Shared.Return(buffer);
    }
}
