using FullTruckload.Sim;
using FullTruckload.Sim.Experiments.Definitions;
using FullTruckload.Sim.Experiments.Files;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Pages;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>
/// The measures that a plan's file records beside its levels, as ftl plan and ftl simulate print them.
/// </summary>
internal sealed class PlannedFigures
{
    /// <summary>The items' settings that an option can change.</summary>
    private static readonly ItemParameter[] OfItems =
        [.. ItemParameters.All.Where(each => ItemParameters.OfTrucksAndCosts.Contains(each.Parameter))];

    private static readonly string[] Wanted =
    [
        .. Keys.Scenario.Select(key => key.Parameter.Name),
        .. OfItems.Select(each => each.Name),
        .. Measures.OfItems.Concat(Measures.Overall).SelectMany(column => column.Names),
    ];

    private static readonly ColumnInfo[] Needed =
        [Columns.FillRate, Columns.MeanStock, Columns.OverallFillRate, Columns.TotalStock];

    private readonly ItemsTable _table;
    private readonly List<string> _names = [];
    private readonly Dictionary<Location, double?[]> _rows = [];

    /// <summary>Reads the table's file again, for the columns that an items table leaves out.</summary>
    public PlannedFigures(ItemsTable table, TableOptions options)
    {
        _table = table;
        if (table.Policies.Count > 0 && CanBeReadAgain(table.Path))
        {
            var file = new InputFile(table.Path, InputLimits.ItemsTableBytes);
            Read(new TableFile(file, options, ItemColumns.IsKnown, Ignore, ItemColumns.Suitability));
        }
    }

    /// <summary>A row for each item; or null unless the figures are for just this policy, settings and items.</summary>
    public Frame? For(Scenario scenario)
    {
        IReadOnlyList<ItemRow> rows = _table.RowsFor(scenario.Policy);
        if (_rows.Count == 0 || rows.Any(row => row.Policy != scenario.Policy))
        {
            return null;
        }

        double?[][] cells = [.. rows.Select(row => _rows[row.Location])];
        var figures = new Frame(
            [.. _names.Select((name, i) => new NumberColumn(name, [.. cells.Select(row => row[i])]))]);
        bool hasTheSettings = Enumerable.Range(0, rows.Count).All(row =>
            Keys.Scenario.All(key => figures.At(key.Parameter.Name, row) == key.Get(scenario))
            && OfItems.All(each => figures.At(each.Name, row) == each.Get(scenario.Items[row])));
        return hasTheSettings && HasAllItems(figures) ? figures : null;
    }

    /// <summary>Items share the trucks, so taking a row out of a plan changes the figures of all the others.</summary>
    private static bool HasAllItems(Frame figures)
    {
        double? total = figures.At(Columns.TotalStock.Name);
        double?[] stocks = figures.Numbers(Columns.MeanStock.Name);

        // A spreadsheet may have saved the figures as it showed them, to a few digits.
        return stocks.All(stock => stock is not null) && Math.Abs((stocks.Sum() - total) ?? double.NaN) <= 1e-4 * total;
    }

    /// <summary>A pipe cannot, and has no length.</summary>
    private static bool CanBeReadAgain(string path) =>
        (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path)) is FileInfo
        {
            Exists: true, Length: > 0,
        };

    /// <summary>The first reading has given all the warnings.</summary>
    private static void Ignore(string warning)
    {
    }

    private void Read(TableFile file)
    {
        TableHeader header = file.Header;

        // In what a replay printed, these columns hold what was achieved.
        bool isReplay = header.Find(ReplayColumns.PlannedFillRate.Name) is not null;
        if (isReplay || Needed.Any(column => header.Find(column.Name) is null))
        {
            return;
        }

        _names.AddRange(Wanted.Where(name => header.Find(name) is not null));
        int[] columns = [.. _names.Select(name => header.Find(name).GetValueOrDefault())];
        using TableReader reader = file.ReadRows(new ItemColumns(header, Ignore).Name, columns);
        HashSet<Location> items = [.. _table.Rows.Select(row => row.Location)];
        while (reader.Read())
        {
            if (items.Contains(reader.Location))
            {
                _rows[reader.Location] = Array.ConvertAll(columns, reader.Number);
            }
        }
    }
}
