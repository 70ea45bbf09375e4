using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Sim.Experiments.Results;

/// <summary>
/// Works out a table's cells for up to a fixed number of rows, a column at a time, into arrays that it reuses.
/// </summary>
internal sealed class RowBuffer
{
    private readonly IReadOnlyList<Field> _fields;
    private readonly RowKey[] _rows;

    // Which parts of each row's key differ from the row before.
    private readonly Varies[] _changes;

    public RowBuffer(IReadOnlyList<Field> fields, int capacity)
    {
        (_fields, _rows, _changes) = (fields, new RowKey[capacity], new Varies[capacity]);
        Columns = [.. fields.SelectMany(field => ColumnsOf(field, capacity))];
    }

    /// <summary>
    /// Each is as long as the capacity. After <see cref="Evaluate"/> the first <see cref="Count"/> cells hold.
    /// </summary>
    public IReadOnlyList<(FrameColumn Cells, ColumnType Type)> Columns { get; }

    public int Count { get; private set; }

    public bool IsFull => Count == _rows.Length;

    /// <summary>The whole table for a few outcomes.</summary>
    public static Frame ToFrame(ResultTable table, IEnumerable<Outcome> outcomes)
    {
        RowKey[] rows = [.. outcomes.SelectMany(table.RowsOf)];
        var buffer = new RowBuffer(table.Fields, rows.Length);
        Array.ForEach(rows, buffer.Add);
        buffer.Evaluate();
        return new Frame([.. buffer.Columns.Select(column => column.Cells)]);
    }

    public void Add(RowKey row)
    {
        RowKey before = Count > 0 ? _rows[Count - 1] : default;
        _changes[Count] = row.Outcome != before.Outcome
            ? Varies.ByOutcome | Varies.ByReplication | Varies.ByItem
            : (row.ReplicationIndex != before.ReplicationIndex ? Varies.ByReplication : 0)
                | (row.ItemIndex != before.ItemIndex ? Varies.ByItem : 0);
        _rows[Count++] = row;
    }

    public void Evaluate()
    {
        int column = 0;
        foreach (Field field in _fields)
        {
            FrameColumn cells = Columns[column++].Cells;
            switch (field)
            {
                case TextField text:
                    Fill(((TextColumn)cells).Values, field.Varies, text.Value);
                    break;
                case NumberField number:
                    Fill(((NumberColumn)cells).Values, field.Varies, number.Value);
                    break;
                case EstimateField estimate:
                    Fill(((NumberColumn)cells).Values, ((NumberColumn)Columns[column++].Cells).Values, estimate);
                    break;
            }
        }
    }

    public void Clear()
    {
        Array.Clear(_rows, 0, Count);
        Count = 0;
    }

    private static IEnumerable<(FrameColumn, ColumnType)> ColumnsOf(Field field, int capacity)
    {
        ColumnInfo column = field.Column;
        yield return field is TextField
            ? (new TextColumn(column.Name, new string?[capacity]), column.Type)
            : (new NumberColumn(column.Name, new double?[capacity]), column.Type);
        if (field is EstimateField)
        {
            yield return (new NumberColumn(column.HalfWidthName, new double?[capacity]), ColumnType.Real);
        }
    }

    private void Fill<T>(T[] cells, Varies varies, Func<RowKey, T> value)
    {
        for (int row = 0; row < Count; row++)
        {
            cells[row] = (_changes[row] & varies) != 0 ? value(_rows[row]) : cells[row - 1];
        }
    }

    private void Fill(double?[] values, double?[] halfWidths, EstimateField field)
    {
        Estimate? estimate = null;
        for (int row = 0; row < Count; row++)
        {
            estimate = (_changes[row] & field.Varies) != 0 ? field.Value(_rows[row]) : estimate;
            (values[row], halfWidths[row]) = (estimate?.Value, estimate?.HalfWidth);
        }
    }
}
