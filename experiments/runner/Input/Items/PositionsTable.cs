using FullTruckload.Sim;

namespace FullTruckload.Runner.Input;

/// <summary>Reads the items' inventory positions: stock on hand and on order, less backorders.</summary>
internal static class PositionsTable
{
    private static readonly Parameter Position =
        new("inventory_position", "Stock on hand and on order, less backorders", Parameter.Level.Minimum, Parameter.Level.Maximum);

    /// <summary>The position of each of a scenario's items. One with no demand needs none.</summary>
    /// <exception cref="InputException">The first fault in the file.</exception>
    public static double[] Read(string path, Scenario scenario, TableOptions options, Action<string> warn)
    {
        static bool IsKnown(string name) => ItemColumns.IsKnown(name) || TableHeader.Key(name) == TableHeader.Key(Position.Name);

        var file = new TableFile(new InputFile(path, InputLimits.ItemsTableBytes), options, IsKnown, warn);
        int nameColumn = ItemColumns.FindName(file.Header);
        int positionColumn = file.Header.Find(Position.Name) ?? throw ItemColumns.Missing(file.Header, Position.Name);
        Dictionary<string, (double Position, long? Line)> rows = ReadRows(file, nameColumn, positionColumn);

        double[] positions = new double[scenario.Items.Count];
        foreach ((int index, Item item) in scenario.Items.Index())
        {
            positions[index] = rows.Remove(item.Name, out var row) || !item.HasDemand
                ? row.Position
                : throw new InputException(new Location(path), $"there is no row for item {CellText.Quote(item.Name)}{Hint(item.Name)}");
        }

        if (rows.Count > 0)
        {
            warn($"{path}: ignored the rows for {TableHeader.List(rows.Keys)}, which the items table lacks");
        }

        return positions;

        string Hint(string name) => Spelling.Nearest(name, rows.Keys.Except(scenario.Items.Select(item => item.Name))) is { } nearest
            ? $"; did you mean {CellText.Quote(nearest)} on line {rows[nearest].Line} to be it?"
            : "";
    }

    private static Dictionary<string, (double, long?)> ReadRows(TableFile file, int nameColumn, int positionColumn)
    {
        var rows = new Dictionary<string, (double Position, long? Line)>();
        using TableReader table = file.ReadRows(nameColumn, [positionColumn]);
        while (table.Read())
        {
            string name = table.Text(nameColumn).ToString();
            double? position = table.Number(positionColumn);
            string? fault = position switch
            {
                _ when name.Length == 0 => "the row has no item name",
                _ when rows.Count == InputLimits.ItemRows => $"the table has more than the limit of {InputLimits.ItemRows} rows",
                _ when rows.TryGetValue(name, out var first) => $"item {CellText.Quote(name)} appears twice; it is also on line {first.Line}",
                { } value => Position.Fault(value),
                null => $"item {CellText.Quote(name)} has no {Position.Name}",
            };
            rows[name] = fault is null ? (position.GetValueOrDefault(), table.Location.Line) : throw new InputException(table.Location, fault);
        }

        return rows;
    }
}
