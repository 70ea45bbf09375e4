using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Items;

/// <summary>A business's current levels: a reorder point for each item, and perhaps for each warehouse.</summary>
internal sealed class ReorderPointsTable
{
    private static readonly Terms Points =
        new("reorder_point reorder_level rop level min min_stock minimum_stock min_qty min_quantity meldebestand");

    private readonly Dictionary<StockKey, (double Point, Location Location)> _rows = [];
    private readonly StockFile _file;

    /// <exception cref="InputException">The first fault in the file.</exception>
    public ReorderPointsTable(TableSource source, StockReading reading)
    {
        _file = new StockFile(source, reading, Points.Has, header => header.Names.Any(Points.Has));
        int column = _file.First(Points) ?? throw ItemColumns.Missing(_file.Header, Points.All[0]);
        foreach ((TableReader row, StockKey key, _) in _file.Rows([column]))
        {
            string item = $"item {CellText.Quote(key.Item)}";
            double point = row.Number(column)
                ?? throw new InputException(row.Location, $"{item} has no {_file.Header.Names[column]}");
            if (Setting.Level.Fault(point) is not null)
            {
                throw row.Error(column, "is out of range");
            }

            if (!_rows.TryAdd(key, (point, row.Location)))
            {
                throw new InputException(
                    row.Location, $"{item} appears twice; it is also on line {_rows[key].Location.Line}");
            }
        }
    }

    /// <summary>An item's point in a warehouse, or else for all.</summary>
    /// <exception cref="InputException">It has neither.</exception>
    public double Of(string item, string? warehouse)
    {
        warehouse ??= _file.Warehouses is [string only] ? only : null;
        return _rows.TryGetValue(StockKey.Of(warehouse, item), out var row)
            || _rows.TryGetValue(StockKey.Of(null, item), out row)
            ? row.Point
            : throw new InputException(
                _file.Header.Location with { Line = null },
                $"there is no row for item {CellText.Quote(item)}"
                    + (_file.Warehouses.Count == 0 ? "" : $" in {warehouse ?? "all warehouses together"}"));
    }
}
