using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Files;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Experiments.Items;

/// <summary>Turns the rows of a table into checked <see cref="ItemRow"/>s.</summary>
internal sealed class ItemsReader(
    TableReader table, ItemColumns columns, PolicyCatalogue policies, Action<string> warn)
{
    private readonly NameColumn _names = new(table, columns.Header, columns.Name);
    private readonly DurationCells _numbers = new(table, columns, warn);
    private readonly PriceReader _prices = new(warn);
    private readonly NumberSource[] _textSources = [.. columns.Numbers.Where(source => source.Setting.IsText)];
    private readonly List<WrittenPrice> _writtenPrices = [];
    private (string Name, long? Line)? _timeUnit =
        HeadingUnit.Of(columns) is { } unit ? (unit, columns.Header.Location.Line) : null;

    /// <summary>Reads a CSV, xlsx or Parquet file. Each warning starts with the place that it concerns.</summary>
    /// <param name="source">The table.</param>
    /// <param name="options">What the user says about it.</param>
    /// <param name="policies">Those that its rows may name.</param>
    /// <param name="warn">Is given the warnings.</param>
    /// <param name="figures">Chooses further columns of numbers to read.</param>
    /// <param name="labels">Names further columns of text to read.</param>
    /// <exception cref="InputException">The first fault in the file.</exception>
    public static ItemsTable Read(
        TableSource source,
        TableOptions options,
        PolicyCatalogue policies,
        Action<string> warn,
        Func<TableHeader, int[]>? figures = null,
        string[]? labels = null)
    {
        var input = new InputFile(source, InputLimits.ItemsTableBytes);
        var file = new TableFile(input, options, ItemColumns.IsKnown, warn, ItemColumns.Suitability);
        if (ItemColumns.SeemsOrderHistory(file.Header))
        {
            throw new InputException(
                file.Header.Location,
                "this looks like an order history, not an items table; make one of it with ftl fit and --output "
                    + "items.csv");
        }

        var columns = new ItemColumns(file.Header, policies, labels ?? [], warn)
        {
            Figures = figures?.Invoke(file.Header) ?? [],
        };
        IEnumerable<int> settings = columns.Numbers.Concat(columns.Settings)
            .Where(source => source.Setting is { Words.Count: 0, IsText: false })
            .Select(source => source.Column).Distinct();
        using TableReader table = file.ReadRows(columns.Name, [.. settings, .. columns.Figures]);
        var reader = new ItemsReader(table, columns, policies, warn);
        List<ItemRow> rows = reader.WithPrices(reader.WithOwnValues(reader.ReadRows()));
        string? timeUnit = reader._timeUnit?.Name ?? reader._numbers.Unit?.Name;
        HeadingUnit.CheckOthers(columns, timeUnit);

        // A plan that ftl saved has the names of its input, of which it warned then.
        if (columns.Method is null)
        {
            ItemWarnings.Check(rows, warn);
        }

        return new ItemsTable(columns, rows, timeUnit);
    }

    public static InputException Duplicate(ItemRow first, ItemRow second) => new(
        second.Location,
        $"item {CellText.Quote(second.Name)} appears twice"
        + (second.Policy is null ? "" : $" for policy {second.Policy}")
        + $"; it is also on line {first.Location.Line}");

    private List<ItemRow> ReadRows()
    {
        List<ItemRow> rows = [];
        Dictionary<(string Name, Policy? Policy, string? Variant), ItemRow> seen = [];
        while (table.Read())
        {
            if (rows.Count == InputLimits.ItemRows)
            {
                throw Error($"the table has more than the limit of {InputLimits.ItemRows} rows");
            }

            if (rows.Count == 0 && _names.SkipsUnits(columns.Numbers.Select(source => source.Column), warn))
            {
                continue;
            }

            ReadTimeUnit();
            ItemRow row = ReadRow();
            var key = (row.Name, row.Policy, row.Policy is null ? null : row.Variant);
            if (!seen.TryAdd(key, row))
            {
                throw Error(Duplicate(seen[key], row).Cause + _names.HintOnRepeat(row.Name));
            }

            rows.Add(row);
            if (columns.Price is { } price)
            {
                _writtenPrices.Add(_prices.Read(table, price));
            }
        }

        return rows.Count > 0
            ? rows
            : throw new InputException(columns.Header.Location, "there are no items below the header");
    }

    /// <summary>
    /// Settles whose values a column holds, where both a scenario and an item can have the setting. If the items of
    /// each policy share one value, it is the scenario's, which a key or an option replaces. Otherwise each is the
    /// item's own.
    /// </summary>
    private List<ItemRow> WithOwnValues(List<ItemRow> rows)
    {
        foreach ((int index, (Setting setting, int column, _)) in columns.Settings.Index())
        {
            if (setting.PerItem is not { } own || rows.All(row => row.Settings[index] is null))
            {
                continue;
            }

            // A plan's or a policy's setting may be written on one row for all. Any other blank means "not this item".
            bool isOneColumn = columns.SourceOf(own)?.Column == column;
            bool skipsBlanks = !isOneColumn && (columns.Policy is not null || setting.IsOfPolicy);
            bool isShared = rows.Where(row => !skipsBlanks || row.Settings[index] is not null)
                .GroupBy(row => (row.Policy, row.Variant))
                .All(alike => alike.DistinctBy(row => row.Settings[index]).Count() == 1);
            ItemRow AsOwn(ItemRow row) => row.With(own, row[own] ?? row.Settings[index]) with
            {
                Settings = [.. row.Settings.Select((value, i) => i == index ? null : value)],
            };
            rows = !isShared ? rows.ConvertAll(AsOwn)
                : isOneColumn ? rows.ConvertAll(row => row.With(own, null))
                : rows;
        }

        return rows;
    }

    private List<ItemRow> WithPrices(List<ItemRow> rows) => columns.Price is null
        ? rows
        : [.. rows.Zip(
            _writtenPrices, (row, price) => row with { Detail = row.Detail with { Price = _prices.Settle(price) } })];

    private ItemRow ReadRow()
    {
        string name = _names.Read();
        (Setting, string)[] texts = _textSources.Length == 0 ? [] : [.. ReadTexts()];
        return new ItemRow(table.Location, name, columns.Keys, ReadValues(name, texts))
        {
            Texts = texts,
            Policy = Text(columns.Policy) is { } policy ? policies.Parse(policy, table.Location) : null,
            Variant = Text(columns.Variant),
            Group = Text(columns.Group),
            Follows = Text(columns.Method) == LevelMethods.NameOf(LevelMethod.Following),
            Date = ReadDate(),
            Detail = ReadDetail(),
            Settings = [.. columns.Settings.Select(source => ReadValue(source, name))],
            Figures = [.. columns.Figures.Select(table.Number)],
            Labels = columns.Labels.Count == 0 ? [] : [.. ReadLabels()],
        };
    }

    private IEnumerable<(Setting, string)> ReadTexts() =>
        from source in _textSources
        let text = Text(source.Column)
        where text is not null
        select (source.Setting, text);

    private IEnumerable<(string, string)> ReadLabels() =>
        from label in columns.Labels let text = Text(label.Column) where text is not null select (label.Name, text);

    private double?[] ReadValues(string name, (Setting Setting, string Text)[] texts)
    {
        double?[] values = new double?[columns.Keys.Length];
        ref double? ValueOf(Setting setting) => ref values[Array.IndexOf(columns.Keys, setting)];

        bool hasDemand = Number(Setting.SizeMean) != 0;
        foreach (NumberSource source in columns.Numbers)
        {
            // What describes a demand that never comes is not read: sheets have 0 or #DIV/0! there.
            bool isRead = hasDemand || !source.Setting.IsRequired || source.Setting == Setting.SizeMean;
            if (isRead && !source.Setting.IsText)
            {
                ValueOf(source.Setting) = ReadValue(source, name);
            }
        }

        foreach ((Setting setting, string text) in texts)
        {
            foreach ((Setting implied, double value) in Assemble.Implied((Setting<Item>)setting, text, table.Location))
            {
                ValueOf(implied) ??= value;
            }
        }

        return values;
    }

    private double? ReadValue(NumberSource source, string name)
    {
        if (source.Setting.Words is [string unset, ..])
        {
            // An item's word, even the default one, takes precedence over a definition's.
            string? word = Text(source.Column);
            int place = SettingWords.Read(source.Setting, word ?? unset, table.Location);
            return place > 0 || (word is not null && source.Setting is Setting<Item>) ? place : null;
        }

        if (_numbers.Number(source, _timeUnit?.Name) is not { } value)
        {
            return null;
        }

        string heading = columns.Header.Names[source.Column];
        bool seemsPerCent = source.Setting == Setting.TargetFillRate && value is > 1 and < 100;
        if (seemsPerCent && heading.Contains('%'))
        {
            value = (double)((decimal)value / 100);
        }
        else if (source.Spread is { } spread)
        {
            value = value < 0
                ? throw Error(name, $"{heading} must be 0 or more, not {Wording.Number(value)}")
                : spread.ToScv(value, Number(spread.Mean))
                    ?? throw Error(name, $"{heading} needs {spread.Mean.Name} beside it");
        }

        if (source.Setting.Fault(value) is not { } fault)
        {
            return value;
        }

        string hint = seemsPerCent ? $"; for a percentage, write {Wording.Number(value)}%" : "";
        throw Error(name, source.Spread is null ? fault + hint : $"{fault}, which is what {heading} gives");
    }

    private ItemDetail ReadDetail()
    {
        string? description = Text(columns.Description) is { } text && !CellText.IsValueless(text) ? text : null;
        string? flags = Text(columns.Flags);
        return (description ?? flags) is null ? ItemDetail.None : new ItemDetail(description, Price: null, flags);
    }

    /// <summary>No result depends on it, so one that does not show the order of day and month is left out.</summary>
    private DateOnly? ReadDate() =>
        Text(columns.Date) is { } text && DateParser.TryParse(text, out WrittenDate date, out _)
            && date.Order is { } order
            ? date.Read(order)
            : null;

    private void ReadTimeUnit()
    {
        if (Text(columns.TimeUnit)?.ToLowerInvariant() is not { } unit)
        {
            return;
        }

        (string first, long? line) = _timeUnit ??= (unit, table.Location.Line);
        if (HeadingUnit.InFull(unit).TrimEnd('s') != HeadingUnit.InFull(first).TrimEnd('s'))
        {
            throw Error($"time_unit is {CellText.Quote(unit)}, but {CellText.Quote(first)} on line {line}");
        }
    }

    private double? Number(Setting setting) =>
        columns.SourceOf(setting) is { } source ? _numbers.Number(source, _timeUnit?.Name) : null;

    private string? Text(int? column) => table.TextOrNull(column);

    private InputException Error(string cause) => new(table.Location, cause);

    private InputException Error(string item, string cause) => Error($"item {CellText.Quote(item)}: {cause}");
}
