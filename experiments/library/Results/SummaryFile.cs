using FullTruckload.Sim.Experiments.Files;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;
using Parquet;
using Parquet.Schema;

namespace FullTruckload.Sim.Experiments.Results;

/// <summary>
/// Reads summary.parquet, a row group at a time. A column that came after the file's version reads as null.
/// </summary>
internal sealed class SummaryFile : IStoredSummary, IDisposable
{
    private readonly string _path;
    private readonly FileStream _file;
    private readonly ParquetReader _reader;

    /// <exception cref="InputException">The folder has no readable summary.</exception>
    public SummaryFile(string folder)
    {
        _path = PathIn(folder);
        _file = Guard(_path, () => SharedFile.OpenRead(_path));
        try
        {
            _reader = Guard(_path, () => ParquetReader.CreateAsync(new SynchronousStream(_file)).Await());
            Metadata = Guard(_path, () => ResultFormat.FromKeyValues(_reader.CustomMetadata, _path));
        }
        catch
        {
            _file.Dispose();
            throw;
        }
    }

    public ResultMetadata Metadata { get; }

    public static string PathIn(string folder) => Path.Combine(folder, ResultSchema.SummaryFileName);

    public IEnumerable<Frame> Read(IReadOnlyCollection<string> columns) =>
        Enumerable.Range(0, _reader.RowGroupCount).Select(index => Guard(_path, () =>
        {
            using ParquetRowGroupReader group = _reader.OpenRowGroupReader(index);
            return new Frame([.. columns.Select(name => Read(group, name))]);
        }));

    public void Dispose() => _file.Dispose();

    private FrameColumn Read(ParquetRowGroupReader group, string name)
    {
        DataField? field = _reader.Schema.DataFields.FirstOrDefault(each => each.Name == name);
        ColumnType type = Metadata.Schema.SettingsNamed([name]).FirstOrDefault()?.Type ?? ColumnType.Real;
        if (type == ColumnType.Text)
        {
            return new TextColumn(name, ReadTexts(group, field));
        }

        return new NumberColumn(name, type == ColumnType.Whole
            ? Array.ConvertAll(ReadNumbers<long>(group, field), whole => (double?)whole)
            : ReadNumbers<double>(group, field));
    }

    public static string?[] ReadTexts(ParquetRowGroupReader group, DataField? field)
    {
        string?[] texts = new string?[group.RowCount];
        (field is null ? Task.CompletedTask : group.ReadAsync(field, texts.AsMemory()).AsTask()).Await();
        return texts;
    }

    public static T?[] ReadNumbers<T>(ParquetRowGroupReader group, DataField? field)
        where T : struct
    {
        var values = new T?[group.RowCount];
        if (field is not null)
        {
            group.ReadAsync<T>(field, values.AsMemory()).AsTask().Await();
        }

        return values;
    }

    /// <summary>The library meets a damaged file with whatever exception the damage happens to cause.</summary>
    public static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (OutOfMemoryException or InputException))
        {
            throw new InputException(new Location(path), $"cannot be read as a result: {error.Message}");
        }
    }
}
