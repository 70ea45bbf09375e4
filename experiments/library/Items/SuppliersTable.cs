using System.Text.RegularExpressions;
using FullTruckload.Sim.Experiments.Files;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Items;

/// <summary>The table of --suppliers. docs/files.md describes it.</summary>
internal sealed partial class SuppliersTable
{
    private const string Closed = "closed", ClosedFrom = "closed_from", ClosedTo = "closed_to";

    /// <summary>A longer closure, in days, is taken for a slip in a date.</summary>
    private const int LongestClosure = 366;

    private readonly TableHeader _header;
    private readonly DateOrder? _dateOrder;
    private readonly List<Supplier> _rows = [];

    /// <param name="source">The table.</param>
    /// <param name="settings">Those that a column may give.</param>
    /// <param name="options">What the user says about it.</param>
    /// <param name="dateOrder">Likewise.</param>
    /// <param name="warn">Is given the warnings.</param>
    /// <exception cref="InputException">The first fault in the file.</exception>
    public SuppliersTable(
        TableSource source, Setting[] settings, TableOptions options, DateOrder? dateOrder, Action<string> warn)
    {
        string[] known = [.. NameSpellings, .. settings.Select(each => each.Name), Closed, ClosedFrom, ClosedTo];
        var terms = new Terms(string.Join(' ', known));
        var input = new InputFile(source, InputLimits.ItemsTableBytes);
        var file = new TableFile(input, options, terms.Has, warn, sheet => sheet.Header.Names.Count(terms.Has));
        (_header, _dateOrder) = (file.Header, dateOrder);
        int name = NameSpellings.Select(each => _header.Find(each)).FirstOrDefault(column => column is not null)
            ?? throw ItemColumns.Missing(_header, NameSpellings[0]);
        int? warehouse = ColumnNames.OfPlaces(_header.Names).FirstOrNull();
        (Setting Setting, int Column)[] columns =
            [.. from each in settings let at = _header.Find(each.Name) where at is not null select (each, at.Value)];
        CheckHeadings(_header.Names.Where((each, i) => i != warehouse && !terms.Has(each)), known, warn);

        int[] numbers = [.. columns.Where(each => each.Setting.Words.Count == 0).Select(each => each.Column)];
        using TableReader row = file.ReadRows(name, numbers);
        while (row.Read())
        {
            var supplier = new Supplier(
                CellText.ItemName(
                    row.TextOrNull(name) ?? throw new InputException(row.Location, "the row names no supplier")),
                row.TextOrNull(warehouse),
                row.Location,
                columns.Where(each => !row.Text(each.Column).IsEmpty)
                    .ToDictionary(each => each.Setting, each => ReadValue(row, each.Setting, each.Column)),
                ReadClosed(row));
            _rows.Add(_rows.Find(each => each.Name == supplier.Name && IsFor(each, supplier.Warehouse)) is { } first
                ? throw new InputException(
                    row.Location,
                    $"supplier {CellText.Quote(first.Name)} appears twice; it is also on line {first.Location.Line}")
                : supplier);
        }
    }

    /// <summary>The headings of the column that names a supplier, here and in an items table.</summary>
    public static string[] NameSpellings { get; } =
        ["supplier", "supplier_id", "supplier_code", "vendor", "vendor_id", "vendor_code", "supplier_name"];

    public string Path => _header.Location.Source;

    public IReadOnlyList<Supplier> Rows => _rows;

    /// <summary>A supplier's row for a warehouse, laid over its row for all; null if it has neither.</summary>
    public Supplier? Find(string name, string? warehouse)
    {
        Supplier? general = _rows.Find(each => each.Name == name && each.Warehouse is null);
        Supplier? own = _rows.Find(each => each.Name == name && IsFor(each, warehouse));
        return own is null || general is null ? own ?? general : own with
        {
            Settings = own.Settings.UnionBy(general.Settings, each => each.Key).ToDictionary(),
            Closed = own.Closed.Union(general.Closed).ToHashSet(),
        };
    }

    private static bool IsFor(Supplier supplier, string? warehouse) =>
        string.Equals(supplier.Warehouse, warehouse, StringComparison.OrdinalIgnoreCase);

    private static double ReadValue(TableReader row, Setting setting, int column)
    {
        double value = setting.Words.Count > 0
            ? SettingWords.Read(setting, row.Text(column).ToString(), row.Location)
            : row.Number(column).GetValueOrDefault();
        return setting.Fault(value) is { } fault ? throw new InputException(row.Location, fault) : value;
    }

    [GeneratedRegex(@"\s+(?:to|until|-)\s+|\s*(?:\.\.+|–)\s*|(?<=^\d{4}-\d\d-\d\d)/", RegexOptions.IgnoreCase)]
    private static partial Regex RangeMark();

    /// <summary>A misspelt heading would leave every supplier with the default, and so is refused.</summary>
    private void CheckHeadings(IEnumerable<string> unused, string[] known, Action<string> warn)
    {
        if (_header.Find(Setting.LeadTime.Name) is { } column && HeadingUnit.In(_header.Names[column]) is { } unit
            && unit is not ("day" or "days" or "calendar days"))
        {
            throw new InputException(
                _header.Location, $"the column {CellText.Quote(_header.Names[column])} must be in calendar days");
        }

        var absent = known.Where(name => !_header.Has(name)).Except(NameSpellings).ToDictionary(TableHeader.Key);
        foreach (string name in unused)
        {
            if (Spelling.Nearest(TableHeader.Key(name), absent.Keys) is { } key)
            {
                throw new InputException(
                    _header.Location,
                    $"unknown column {CellText.Quote(name)}; did you mean '{absent[key]}'? If not, rename it");
            }
        }

        if (TableHeader.List(unused) is { Length: > 0 } names)
        {
            warn($"{_header.Location}: ignored the {(unused.Skip(1).Any() ? "columns" : "column")} {names}");
        }
    }

    /// <summary>The days of the column closed, and those from closed_from to closed_to.</summary>
    private HashSet<DateOnly> ReadClosed(TableReader row)
    {
        List<string[]> periods =
        [
            .. from period in row.TextOrNull(_header.Find(Closed))?.Split([';', ',', '\n']) ?? []
               where !string.IsNullOrWhiteSpace(period)
               select RangeMark().Split(period.Trim()),
        ];
        (string? from, string? to) = (row.TextOrNull(_header.Find(ClosedFrom)), row.TextOrNull(_header.Find(ClosedTo)));
        if ((from ?? to) is not null)
        {
            periods.Add(from is not null && to is not null
                ? [from, to]
                : throw new InputException(row.Location, $"give both {ClosedFrom} and {ClosedTo}, or neither"));
        }

        IEnumerable<OpenDate?> open = periods.SelectMany(ends => ends).Select(end => OpenDate.In(end, row.Location));
        var dates = new TimeReader(_dateOrder, open.OfType<OpenDate>());
        IEnumerable<DateOnly> DaysOf(string[] ends)
        {
            DateOnly first = dates.ReadDays(new TimeCell(ends[0], Closed, row.Location)).First;
            DateOnly last = dates.ReadDays(new TimeCell(ends[^1], Closed, row.Location)).Last;
            int days = last.DayNumber - first.DayNumber + 1;
            string? fault = ends.Length > 2 ? "has more than two dates; part periods with a semicolon"
                : days < 1 ? "ends before it starts"
                : days > LongestClosure ? "is longer than a year"
                : null;
            return fault is null
                ? Enumerable.Range(0, days).Select(first.AddDays)
                : throw new InputException(row.Location, $"the closed period from {first:O} to {last:O} {fault}");
        }

        return [.. periods.SelectMany(DaysOf)];
    }
}
