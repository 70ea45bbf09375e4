using FullTruckload.Sim.Experiments.Files;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Items;

/// <summary>Reads the items' inventory positions: stock on hand and on order, less backorders.</summary>
internal static class PositionsTable
{
    private static readonly Parameter Position =
        new("inventory_position", "Net stock and on order", Parameter.Level.Minimum, Parameter.Level.Maximum);

    /// <summary>The position of each of a scenario's items. One with no demand needs none.</summary>
    /// <exception cref="InputException">The first fault in the file.</exception>
    public static double[] Read(string path, Scenario scenario, TableOptions options, Action<string> warn)
    {
        static bool IsKnown(string name) =>
            ItemColumns.IsKnown(name) || TableHeader.Key(name) == TableHeader.Key(Position.Name);

        var file = new TableFile(new InputFile(path, InputLimits.ItemsTableBytes), options, IsKnown, warn);
        int nameColumn = ItemColumns.FindName(file.Header);
        int positionColumn = file.Header.Find(Position.Name) ?? throw ItemColumns.Missing(file.Header, Position.Name);
        Dictionary<string, Row> rows = ReadRows(file, nameColumn, positionColumn);

        string[] strangers = [.. rows.Keys.Except(scenario.Items.Select(item => item.Name))];
        if (scenario.Items.FirstOrDefault(item => item.HasDemand && !rows.ContainsKey(item.Name)) is { } absent)
        {
            string hint = Spelling.Nearest(absent.Name, strangers) is { } nearest
                ? $"; did you mean {CellText.Quote(nearest)} on line {rows[nearest].Location.Line} to be it?"
                : "";
            throw new InputException(
                new Location(path), $"there is no row for item {CellText.Quote(absent.Name)}{hint}");
        }

        CheckShortfalls(scenario, rows);
        if (strangers.Length > 0)
        {
            warn($"{path}: ignored the rows for {TableHeader.List(strangers)}, which the items table lacks");
        }

        return [.. scenario.Items.Select(item => rows.GetValueOrDefault(item.Name).Position)];
    }

    /// <summary>Far enough below the levels, a truck is lost in rounding, and the list of trucks has no end.</summary>
    private static void CheckShortfalls(Scenario scenario, Dictionary<string, Row> rows)
    {
        double Trucks(Item item) =>
            item.HasDemand ? Math.Max(0, item.Level - rows[item.Name].Position ?? 0) * scenario.ShareOfTruck(item) : 0;

        if (scenario.Items.Sum(Trucks) is > Limits.TrucksPerDemand and var trucks)
        {
            string worst = scenario.Items.MaxBy(Trucks)!.Name;
            throw new InputException(
                rows[worst].Location,
                $"the items are {Parameter.Show(trucks)} trucks below their levels, more than the limit of "
                + $"{Parameter.Show(Limits.TrucksPerDemand)}; check item {CellText.Quote(worst)} and the units");
        }
    }

    private static Dictionary<string, Row> ReadRows(TableFile file, int nameColumn, int positionColumn)
    {
        var rows = new Dictionary<string, Row>();
        using TableReader table = file.ReadRows(nameColumn, [positionColumn]);
        while (table.Read())
        {
            string name = table.Text(nameColumn).ToString();
            double? position = table.Number(positionColumn);
            string? fault = position switch
            {
                _ when name.Length == 0 => "the row has no item name",
                _ when rows.Count == InputLimits.ItemRows =>
                    $"the table has more than the limit of {InputLimits.ItemRows} rows",
                _ when rows.TryGetValue(name, out Row first) =>
                    $"item {CellText.Quote(name)} appears twice; it is also on line {first.Location.Line}",
                { } value => Position.Fault(value),
                null => $"item {CellText.Quote(name)} has no {Position.Name}",
            };
            rows[name] = fault is null
                ? new Row(position.GetValueOrDefault(), table.Location)
                : throw new InputException(table.Location, fault);
        }

        return rows;
    }

    private readonly record struct Row(double Position, Location Location);
}
