using DuckDB.NET.Data;

namespace FullTruckload.Tests.Support;

/// <summary>An independent reader of a result folder, with views named items, runs and summary.</summary>
internal sealed class DuckDb : IDisposable
{
    private readonly DuckDBConnection _connection = new("DataSource=:memory:");

    public DuckDb(string folder)
    {
        _connection.Open();
        foreach (string table in (string[])["items", "runs", "summary"])
        {
            string path = Path.Combine(folder, table + ".parquet");
            if (File.Exists(path))
            {
                Rows(
                    $"create view {table} as from read_parquet('{path.Replace("'", "''", StringComparison.Ordinal)}')");
            }
        }
    }

    public List<object[]> Rows(string query)
    {
        using DuckDBCommand command = _connection.CreateCommand();
        command.CommandText = query;
        using DuckDBDataReader reader = command.ExecuteReader();
        var rows = new List<object[]>();
        while (reader.Read())
        {
            object Cell(int column) => reader.IsDBNull(column) ? null : reader.GetValue(column);
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(Cell)]);
        }

        return rows;
    }

    public double Number(string query) =>
        Convert.ToDouble(Assert.Single(Rows(query))[0], System.Globalization.CultureInfo.InvariantCulture);

    public void Dispose() => _connection.Dispose();
}
