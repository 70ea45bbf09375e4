using System.Globalization;
using System.Numerics;
using System.Text;
using FullTruckload.Sim.Experiments.Files;
using Parquet;
using Parquet.Schema;

namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>A column of a Parquet row group, with its values as a text file would write them.</summary>
internal abstract class ParquetColumn(DataField source)
{
    public string Name => CellText.Trim(source.Name).ToString();

    protected DataField Field => source;

    /// <summary>Null for a type that no time, name or quantity has.</summary>
    public static ParquetColumn? For(DataField field) => field switch
    {
        { IsArray: true } => null,
        TimeDataField time => Clock(time),
        _ when field.ClrType == typeof(DateTime) => new Values<DateTime>(field, WriteTime(field)),
        _ when field.ClrType == typeof(Guid) => new Values<Guid>(field, (value, text) => Write(value, text, "D")),
        _ when field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>) => new Texts(field),
        _ when field.ClrType == typeof(byte[]) || field.ClrType == typeof(ReadOnlyMemory<byte>) => new Bytes(field),
        _ => Type.GetTypeCode(field.ClrType) switch
        {
            TypeCode.SByte => Numbers<sbyte>(field),
            TypeCode.Byte => Numbers<byte>(field),
            TypeCode.Int16 => Numbers<short>(field),
            TypeCode.UInt16 => Numbers<ushort>(field),
            TypeCode.Int32 => Numbers<int>(field),
            TypeCode.UInt32 => Numbers<uint>(field),
            TypeCode.Int64 => Numbers<long>(field),
            TypeCode.UInt64 => Numbers<ulong>(field),
            TypeCode.Single => Numbers<float>(field),
            TypeCode.Double => Numbers<double>(field),

            // Without the zeros that the column's scale adds.
            TypeCode.Decimal => Numbers<decimal>(field, "G29"),
            _ => null,
        },
    };

    public abstract void Load(ParquetRowGroupReader group);

    /// <summary>Valid until the text of another row is asked for.</summary>
    public abstract ReadOnlySpan<char> Text(int row);

    public virtual double? Number(int row) => null;

    /// <summary>Data frames write NaN for a missing number.</summary>
    private static Values<T> Numbers<T>(DataField field, string? format = null)
        where T : struct, INumber<T> => new(
        field,
        (value, text) => T.IsNaN(value) ? 0 : Write(value, text, format),
        value => T.IsNaN(value) ? null : double.CreateTruncating(value));

    private static Func<DateTime, char[], int> WriteTime(DataField field)
    {
        DateTimeKind kind =
            field is DateTimeDataField { IsAdjustedToUTC: true, DateTimeFormat: not DateTimeFormat.Date }
            ? DateTimeKind.Utc
            : DateTimeKind.Unspecified;
        return (value, text) => Write(DateTime.SpecifyKind(value, kind), text, "O");
    }

    private static ParquetColumn Clock(TimeDataField field)
    {
        return field.Precision == TimeUnitPrecision.Millis
            ? new Values<int>(field, (value, text) => WriteClock(value * TimeSpan.TicksPerMillisecond, text))
            : new Values<long>(
                field,
                (value, text) =>
                    WriteClock(field.Precision == TimeUnitPrecision.Micros ? value * 10 : value / 100, text));

        static int WriteClock(long ticks, char[] text) => Write(new TimeSpan(ticks), text, "c");
    }

    private static int Write<T>(T value, char[] text, string? format)
        where T : ISpanFormattable =>
        value.TryFormat(text, out int length, format, CultureInfo.InvariantCulture) ? length : 0;

    private static Memory<T> Room<T>(ref T[] values, ParquetRowGroupReader group)
    {
        values = values.Length < group.RowCount ? new T[group.RowCount] : values;
        Array.Clear(values);
        return values.AsMemory(0, (int)group.RowCount);
    }

    private sealed class Values<T>(DataField field, Func<T, char[], int> write, Func<T, double?>? toNumber = null)
        : ParquetColumn(field)
        where T : struct
    {
        private readonly char[] _text = new char[64];
        private (int Row, int Length) _written;
        private T[] _required = [];
        private T?[] _optional = [];

        public override void Load(ParquetRowGroupReader group)
        {
            _written = (-1, 0);
            Task reading = Field.IsNullable
                ? group.ReadAsync<T>(Field, Room(ref _optional, group)).AsTask()
                : group.ReadAsync<T>(Field, Room(ref _required, group)).AsTask();
            reading.Await();
        }

        public override ReadOnlySpan<char> Text(int row)
        {
            if (_written.Row != row)
            {
                _written = (row, Value(row) is { } value ? write(value, _text) : 0);
            }

            return _text.AsSpan(0, _written.Length);
        }

        public override double? Number(int row) => Value(row) is { } value ? toNumber?.Invoke(value) : null;

        private T? Value(int row) => _optional.Length > 0 ? _optional[row] : _required[row];
    }

    private sealed class Texts(DataField field) : ParquetColumn(field)
    {
        private string?[] _values = [];

        public override void Load(ParquetRowGroupReader group) =>
            group.ReadAsync(Field, Room(ref _values, group)).AsTask().Await();

        public override ReadOnlySpan<char> Text(int row) => CellText.Trim(_values[row]);
    }

    /// <summary>Older writers do not mark their text as text.</summary>
    private sealed class Bytes(DataField field) : ParquetColumn(field)
    {
        private byte[]?[] _values = [];

        public override void Load(ParquetRowGroupReader group) =>
            group.ReadAsync(Field, Room(ref _values, group)).AsTask().Await();

        public override ReadOnlySpan<char> Text(int row) => _values[row] switch
        {
            null => [],
            byte[] bytes when System.Text.Unicode.Utf8.IsValid(bytes) => CellText.Trim(Encoding.UTF8.GetString(bytes)),
            byte[] bytes => Convert.ToHexString(bytes),
        };
    }
}
