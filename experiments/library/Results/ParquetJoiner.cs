using System.Buffers.Binary;
using FullTruckload.Sim.Experiments.Files;

namespace FullTruckload.Sim.Experiments.Results;

/// <summary>
/// Joins Parquet files of one schema without decoding their pages. Only the footer is made anew, with each row group's
/// new place. Parquet.Net cannot do this, and the result has the bytes that it would write for those row groups.
/// </summary>
/// <remarks>
/// A file is a mark, the pages, the footer, its length and the mark. parquet.thrift numbers the fields.
/// </remarks>
internal sealed class ParquetJoiner : IDisposable
{
    private const int RowCountField = 3, RowGroupsField = 4;

    private static readonly Layout ColumnMetaData = new(Offsets: [9, 10, 11, 14]);
    private static readonly Layout ColumnChunk = new(Offsets: [2, 4, 6], InnerField: 3, ColumnMetaData);
    private static readonly Layout RowGroup = new(Offsets: [5], InnerField: 1, ColumnChunk);

    private readonly Stream _output;
    private readonly BinaryWriter _rowGroups = new(new MemoryStream());
    private int _rowGroupCount;
    private long _rowCount;

    /// <param name="output">An empty stream, which stays open.</param>
    public ParquetJoiner(Stream output) => (_output = output).Write(Mark);

    private static ReadOnlySpan<byte> Mark => "PAR1"u8;

    /// <summary>Appends the row groups of a file.</summary>
    public void Add(Stream file)
    {
        byte[] footer = ReadFooter(file, out long footerStart);
        long shift = _output.Position - Mark.Length;
        file.Position = Mark.Length;
        LargeCopy.Copy(file, _output, footerStart - Mark.Length);

        var reader = new ThriftReader(footer);
        for (int id = 0; reader.NextField(ref id, out ThriftType type);)
        {
            if (id == RowCountField)
            {
                _rowCount += reader.ReadInteger();
            }
            else if (id == RowGroupsField)
            {
                int count = reader.ReadListHeader().Count;
                var copy = new FooterCopy(footer, reader, _rowGroups);
                copy.Shift(count, RowGroup, shift);
                copy.Flush();
                _rowGroupCount += count;
            }
            else
            {
                reader.Skip(type);
            }
        }
    }

    /// <summary>Completes the output, with the schema and the metadata of a file whose rows are not wanted.</summary>
    public void Finish(Stream template)
    {
        byte[] footer = ReadFooter(template, out _);
        long start = _output.Position;
        using var writer = new BinaryWriter(_output, System.Text.Encoding.UTF8, leaveOpen: true);
        var reader = new ThriftReader(footer);
        var copy = new FooterCopy(footer, reader, writer);
        for (int id = 0; reader.NextField(ref id, out ThriftType type);)
        {
            if (id == RowCountField)
            {
                copy.ChangeInteger(_ => _rowCount);
            }
            else if (id == RowGroupsField)
            {
                copy.Drop(type);
                WriteRowGroups(writer);
            }
            else
            {
                reader.Skip(type);
            }
        }

        copy.Flush();
        writer.Write(checked((int)(_output.Position - start)));
        writer.Write(Mark);
    }

    public void Dispose() => _rowGroups.Dispose();

    private static byte[] ReadFooter(Stream file, out long start)
    {
        Span<byte> length = stackalloc byte[sizeof(int)];
        long end = file.Seek(-(length.Length + Mark.Length), SeekOrigin.End);
        file.ReadExactly(length);
        byte[] footer = new byte[BinaryPrimitives.ReadInt32LittleEndian(length)];
        file.Position = start = end - footer.Length;
        file.ReadExactly(footer);
        return footer;
    }

    private void WriteRowGroups(BinaryWriter writer)
    {
        writer.Write((byte)(Math.Min(_rowGroupCount, ThriftReader.LongList) << 4 | (int)ThriftType.Struct));
        if (_rowGroupCount >= ThriftReader.LongList)
        {
            writer.Write7BitEncodedInt(_rowGroupCount);
        }

        ((MemoryStream)_rowGroups.BaseStream).WriteTo(_output);
    }

    /// <summary>The fields of a struct that are places in the file, and the one that holds structs with more.</summary>
    private sealed record Layout(int[] Offsets, int InnerField = 0, Layout? Inner = null);

    /// <summary>Writes all that a reader passes over from now on, but for the values that it changes.</summary>
    private sealed class FooterCopy(byte[] footer, ThriftReader reader, BinaryWriter writer)
    {
        private int _copied = reader.Position;

        /// <summary>Goes through some structs, and moves their places. A place of 0 stands for none.</summary>
        public void Shift(int structs, Layout layout, long shift)
        {
            Func<long, long> move = offset => offset > 0 ? offset + shift : 0;
            for (; structs > 0; structs--)
            {
                for (int id = 0; reader.NextField(ref id, out ThriftType type);)
                {
                    if (layout.Offsets.Contains(id))
                    {
                        ChangeInteger(move);
                    }
                    else if (id == layout.InnerField)
                    {
                        Shift(type == ThriftType.List ? reader.ReadListHeader().Count : 1, layout.Inner!, shift);
                    }
                    else
                    {
                        reader.Skip(type);
                    }
                }
            }
        }

        /// <summary>The new value must not be negative.</summary>
        public void ChangeInteger(Func<long, long> change)
        {
            Flush();
            writer.Write7BitEncodedInt64(2 * change(reader.ReadInteger()));
            _copied = reader.Position;
        }

        public void Drop(ThriftType type)
        {
            Flush();
            reader.Skip(type);
            _copied = reader.Position;
        }

        public void Flush()
        {
            writer.Write(footer.AsSpan(_copied..reader.Position));
            _copied = reader.Position;
        }
    }
}
