using System.IO.Compression;
using Parquet.Meta;

namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>
/// Reads a BOOLEAN column that is stored as run lengths, as Arrow and Spark do in version 2 of the format.
/// Parquet.Net 6.1 reads every value of such a column as false.
/// </summary>
internal static class ParquetFlags
{
    // Thrift field ids in a page header. A nested field is 100 × its parent's id plus its own: 801 is field 1 of field
    // 8.
    private const int PackedSize = 3, Rows = 801, Nulls = 802, LevelBytes = 805, IsPacked = 807;

    public static bool AreRunLengths(ColumnMetaData chunk) => !chunk.Encodings.Contains(Encoding.PLAIN);

    /// <summary>Reads the values that are not null and, if there is room for them, a level for each row.</summary>
    public static void Read(Stream file, ColumnMetaData chunk, bool[] values, int[] levels)
    {
        file.Position = chunk.DataPageOffset;
        using var reader = new BinaryReader(file, System.Text.Encoding.UTF8, leaveOpen: true);
        for (int row = 0, count = 0; row < chunk.NumValues;)
        {
            Dictionary<int, int> page = [];
            ReadHeader(reader, page, prefix: 0);
            if (page.GetValueOrDefault(Rows) <= 0 || page[PackedSize] > file.Length)
            {
                throw new NotSupportedException("a column of true and false is encoded in an unusual way; write it "
                    + "as text, or in version 1 of the format");
            }

            long end = file.Position + page[PackedSize];
            long start = file.Position + page[LevelBytes];
            if (levels.Length > 0)
            {
                ReadRuns(reader, levels.AsSpan(row, page[Rows]), set: 1);
            }

            file.Position = start;
            byte[] packed = reader.ReadBytes((int)(end - start));
            CompressionCodec codec = page.GetValueOrDefault(IsPacked, 1) == 1 ? chunk.Codec : default;
            using var runs = new BinaryReader(Unpack(packed, codec));
            runs.ReadInt32();
            ReadRuns(runs, values.AsSpan(count, page[Rows] - page[Nulls]), set: true);
            (row, count) = (row + page[Rows], count + page[Rows] - page[Nulls]);
        }
    }

    private static Stream Unpack(byte[] packed, CompressionCodec codec) => codec switch
    {
        CompressionCodec.UNCOMPRESSED => new MemoryStream(packed),
        CompressionCodec.SNAPPY => new MemoryStream(Snappier.Snappy.DecompressToArray(packed)),
        CompressionCodec.GZIP => new GZipStream(new MemoryStream(packed), CompressionMode.Decompress),
        CompressionCodec.ZSTD => new ZstdSharp.DecompressionStream(new MemoryStream(packed)),
        _ => throw new NotSupportedException($"a column of true and false is compressed by {codec}; use Snappy"),
    };

    /// <summary>Each run is one bit repeated, or some bytes of eight bits each.</summary>
    private static void ReadRuns<T>(BinaryReader reader, Span<T> bits, T set)
        where T : struct
    {
        for (int done = 0; done < bits.Length;)
        {
            int header = reader.Read7BitEncodedInt();
            bool isRepeat = (header & 1) == 0;
            int current = isRepeat ? reader.ReadByte() : 0;
            for (long i = 0; i < (header >>> 1) * (isRepeat ? 1L : 8L) && done < bits.Length; i++)
            {
                current = isRepeat ? current : i % 8 == 0 ? reader.ReadByte() : current >> 1;
                bits[done++] = (current & 1) == 1 ? set : default;
            }
        }
    }

    /// <summary>Collects the integers and flags of a structure in Thrift's compact protocol.</summary>
    private static void ReadHeader(BinaryReader reader, Dictionary<int, int> fields, int prefix)
    {
        const int True = 1, False = 2, Int32 = 5, Int64 = 6, Binary = 8, Structure = 12;
        for (int tag, id = 100 * prefix; (tag = reader.ReadByte()) != 0;)
        {
            id += tag >> 4;
            switch (tag & 15)
            {
                case True or False:
                    fields[id] = tag & 1;
                    break;
                case Int32 or Int64:
                    // The lowest bit is the sign, and no field that is used is negative.
                    fields[id] = (int)(reader.Read7BitEncodedInt64() >>> 1);
                    break;
                case Binary:
                    reader.BaseStream.Seek((uint)reader.Read7BitEncodedInt(), SeekOrigin.Current);
                    break;
                case Structure when id is > 0 and < 1000:
                    ReadHeader(reader, fields, id);
                    break;
                default:
                    throw new InvalidDataException("a page's header is malformed");
            }
        }
    }
}
