using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>The third stage: keeps each raw line of a file, or skips it and counts the reason.</summary>
internal sealed class LineScreen
{
    private readonly OrderFile _file;
    private readonly Screening _shared;
    private readonly bool _isFirstReading;
    private readonly LineSchema? _orderLines;
    private readonly RowAdapter _adapter;
    private readonly OrderLine[] _kept;
    private readonly WideChecks? _wide;
    private readonly RowFilter? _filter;
    private readonly Totals _totals;
    private readonly long[] _counts;
    private readonly (long From, long Until) _window;
    private readonly HashSet<(int Item, long Ticks)> _rowsAcross = [];
    private string? _incomplete;
    private TableReader? _row;
    private int _customer;
    private int? _warehouse;

    /// <summary>When a file is read again, its lines need no more counting or checking.</summary>
    public LineScreen(OrderFile file, Screening shared, bool isFirstReading = true)
    {
        (_file, _shared, _isFirstReading) = (file, shared, isFirstReading);
        _orderLines = file.Columns as LineSchema;
        _adapter = RowAdapter.For(file, shared.Times);
        _kept = new OrderLine[Math.Max(1, file.Columns.Numbers.Length)];
        _wide = file.Columns is WideSchema ? new WideChecks(file, shared) : null;
        RowTest[] tests = Array.FindAll(file.Columns.Tests, test => isFirstReading || test is not Grouping);
        _filter = tests is [] ? null : new RowFilter(tests, file.Header, isFirstReading ? shared.Log : null);
        _totals = new Totals(file, _wide?.Chosen ?? file.Columns.Numbers, shared);
        _counts = isFirstReading ? shared.Log.Lines : [.. shared.Log.Lines];
        _window = (shared.Query.From?.DayNumber * TimeSpan.TicksPerDay ?? 0,
            (shared.Query.To?.DayNumber + 1) * TimeSpan.TicksPerDay ?? long.MaxValue);
    }

    /// <summary>The earliest and latest time of the lines so far, whatever became of them.</summary>
    public (long First, long Last) Span { get; private set; } = (long.MaxValue, long.MinValue);

    /// <summary>Of the row that was read last.</summary>
    public Location? Location => _row?.Location;

    /// <summary>The orders and returns of the chosen days and items, in the file's order.</summary>
    public IEnumerable<OrderLine> Lines()
    {
        using TableReader row = _row = _file.ReadRows(_wide?.Chosen ?? _file.Columns.Numbers);
        while (row.Read())
        {
            _shared.Cancellation.ThrowIfCancellationRequested();
            for (int i = 0, kept = Screen(row); i < kept; i++)
            {
                yield return _kept[i];
            }
        }

        _wide?.CheckWhole();
    }

    /// <summary>The cell says yes or no, or gives the units in stock. A blank one says nothing.</summary>
    private static bool? IsInStock(TableReader row, int column) => row.Text(column).ToString() switch
    {
        var cell when NumberParser.UnderEitherMark(cell) is { } units => units > 0,
        var cell when Vocabulary.Yeses.Has(cell) => true,
        var cell when Vocabulary.Noes.Has(cell) => false,
        var cell when cell is "" || Vocabulary.Blanks.Has(cell) => null,
        _ => throw row.Error(column, "is neither yes nor no, nor a number"),
    };

    /// <summary>Counts a row's lines, and keeps the orders and returns. In a forecast, 0 is kept too.</summary>
    private int Screen(TableReader row)
    {
        if (!_adapter.HasTime(row) && _totals.SkipsUndated(row, _adapter.Continues(row)))
        {
            return 0;
        }

        RawRow raw = _adapter.Unpivot(row);
        if (SkipRow(row, raw, out int item) is { } reason)
        {
            _counts[(int)reason] += raw.Lines.Length;
            return 0;
        }

        if (_isFirstReading && _orderLines?.InStock is { } marks && IsInStock(row, marks) is { } isInStock)
        {
            var day = (item, WarehouseOf(row), DateOnly.FromDateTime(new DateTime(raw.Ticks)));
            _shared.InStock[day] = isInStock || _shared.InStock.GetValueOrDefault(day);
        }

        (int kept, double sum) = (0, 0);
        foreach (RawLine line in raw.Lines)
        {
            item = _wide?.ItemOf(line.Column!.Value) ?? item;
            double? cell = item < 0 ? 0 : line.Column is not { } column ? 1
                : QuantityCell.Read(row, column, _shared.Query, isTotal: _orderLines is null);
            _wide?.Note(line.Column!.Value, cell);
            if (cell is null && _orderLines is not null)
            {
                _counts[(int)Incomplete(row, "no quantity")]++;
                return 0;
            }

            // A blank cell in a table of totals is no line.
            if (cell is not { } quantity)
            {
                continue;
            }

            LineFate fate = !IsInWindow(line.Ticks) ? LineFate.OtherDay : item < 0 ? LineFate.OtherItem
                : quantity > 0 ? LineFate.Demand : quantity < 0 ? LineFate.Return : LineFate.Zero;
            _counts[(int)fate]++;
            _filter?.CountDemands(fate == LineFate.Demand ? 1 : 0);
            sum += quantity;
            if (fate is LineFate.Demand or LineFate.Return || (fate is LineFate.Zero && _shared.Query.IsForecast))
            {
                _kept[kept++] = new OrderLine(line.Ticks, quantity, item, CustomerOf(row), WarehouseOf(row));
            }
        }

        _totals.Add(item, raw.Ticks, sum);
        if (_isFirstReading)
        {
            Check(row, raw.Ticks, item, sum);
        }

        return kept;
    }

    /// <summary>The reason to skip all of a row's lines; or else null, and its item if it has just one.</summary>
    private LineFate? SkipRow(TableReader row, in RawRow raw, out int item)
    {
        item = 0;
        foreach (RawLine line in raw.Ticks > 0 ? raw.Lines : [])
        {
            Span = (Math.Min(Span.First, line.Ticks), Math.Max(Span.Last, line.Ticks));
        }

        return raw.Lines is [] ? LineFate.Incomplete
            : _filter?.Failed(row, raw.Place) is { } test
                ? test is RowCondition ? LineFate.Unwanted : LineFate.Cancelled
            : raw.Ticks == 0 ? throw new InputException(row.Location, _wide is not null ? "the row has no date"
                : $"the line for item {CellText.Quote(raw.Item)} has no date")
            : _orderLines is not null && !IsInWindow(raw.Ticks) ? LineFate.OtherDay
            : _wide is null ? SkipItem(row, raw.Item, out item)
            : null;
    }

    private LineFate? SkipItem(TableReader row, ReadOnlySpan<char> name, out int item)
    {
        item = 0;
        bool isKnown = _shared.Items.Knows(name, out int? index);
        if (!isKnown && (name.IsEmpty || CellText.IsValueless(name)))
        {
            return Incomplete(row, name.IsEmpty ? "no item" : $"{CellText.Quote(name)} for its item");
        }

        if (_totals.Skips(row, name, isKnown, isChosen: index is not null))
        {
            return LineFate.Subtotal;
        }

        item = (isKnown ? index : _shared.Items.Find(name, row.Location)) ?? -1;
        return item < 0 ? LineFate.OtherItem : null;
    }

    /// <summary>Checks a row whose lines have been read, and samples its details.</summary>
    private void Check(TableReader row, long ticks, int item, double sum)
    {
        _wide?.CheckRow(row, ticks, IsInWindow(ticks));
        if (_file.Columns.Item?.Unit is { } unit)
        {
            _shared.Units.Check(row, unit, item, _shared.Items.Names);
        }

        if (_file.Columns.Item is { } source && (source.Description ?? source.Price) is not null
            && (_orderLines is null || sum > 0))
        {
            _shared.Details?.Add(row, source, item);
        }

        if (_file.Columns is AcrossSchema && !_rowsAcross.Add((item, ticks)))
        {
            _shared.Log.Warn($"{_file.Path}: some items have several rows, which are added up; "
                + "if they are not all demand, choose among them with --where");
        }
    }

    private bool IsInWindow(long ticks) => ticks >= _window.From && ticks < _window.Until;

    /// <summary>A line with neither a customer nor a time has the customer of the line above.</summary>
    private int CustomerOf(TableReader row) => _customer = _orderLines?.Customer is not { } column ? 0
        : !row.Text(column).IsEmpty ? _shared.CustomerNumber(row.Text(column))
        : row.Text(_orderLines.Time!.Main).IsEmpty ? _customer : 0;

    /// <summary>Likewise for its warehouse, which a line must otherwise name.</summary>
    private int WarehouseOf(TableReader row)
    {
        if (_orderLines?.Warehouse is not { } column)
        {
            return 0;
        }

        _warehouse = !row.Text(column).IsEmpty ? _shared.WarehouseNumber(row.Text(column))
            : row.Text(_orderLines.Time!.Main).IsEmpty ? _warehouse : null;
        return _warehouse ?? throw new InputException(
            row.Location, $"the line names no warehouse in {CellText.Quote(_file.Header.Names[column])}");
    }

    private LineFate Incomplete(TableReader row, string fault)
    {
        _incomplete ??= $"{row.Location}: skipped a line with {fault}; any more are counted, without a warning";
        _shared.Log.Warn(_incomplete);
        return LineFate.Incomplete;
    }
}
