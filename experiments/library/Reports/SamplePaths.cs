using FullTruckload.Sim.Experiments.Charts;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>Draws the start of a trace: for each variant, the stock of its busiest items over a few trucks.</summary>
internal static class SamplePaths
{
    public const string Title = "Sample path";

    private const int MostVariants = 6, MostItems = 3, Trucks = 8;

    /// <summary>A path ends early where one item has had this many events, which fill the width of a figure.</summary>
    private const int MostEventsOfAnItem = 600;

    private static readonly SeriesStyle NetStock = new(Colour: 0, Marker: null, Dash: 0);
    private static readonly SeriesStyle Position = new(Colour: 1, Marker: null, Dash: 2);

    /// <summary>A chart for each of the first variants, with its description and its caption.</summary>
    public static IEnumerable<(Chart Chart, string Description, string Caption)> Of(IEnumerable<TraceRow> rows)
    {
        OrderedDictionary<string, Path> paths = [];
        foreach (TraceRow row in rows)
        {
            if (!paths.ContainsKey(row.Variant) && paths.Count == MostVariants)
            {
                break;
            }

            (paths.TryGetValue(row.Variant, out Path? path) ? path : paths[row.Variant] = new Path(row.Time)).Add(row);
        }

        return paths.Select(each => (
            each.Value.Draw(),
            $"Stock over time under {each.Key}",
            $"The first replication under {each.Key}, from the start of measuring: the items with most events. A truck "
                + "raises the inventory position when it leaves, and the net stock when it arrives."));
    }

    private sealed class Path(double start)
    {
        private readonly OrderedDictionary<string, List<TraceRow>> _items = [];
        private double _end;
        private bool _isWhole;

        public void Add(TraceRow row)
        {
            if (!_isWhole)
            {
                List<TraceRow> own = _items.TryGetValue(row.Item, out var known) ? known : _items[row.Item] = [];
                own.Add(row);
                _end = row.Time;
                _isWhole = (row.Truck >= Trucks && row.Is(TraceEventKind.Delivery)) || own.Count == MostEventsOfAnItem;
            }
        }

        public Chart Draw()
        {
            var units = new Axis("Units") { Reference = 0 };
            Panel[] panels =
            [
                .. _items.OrderByDescending(item => item.Value.Count).Take(MostItems).Select(item => new Panel(
                    PlainText.OneLine(item.Key),
                    units,
                    [
                        new(Position, Steps(item.Value, row => row.InventoryPosition)),
                        new(NetStock, Steps(item.Value, row => row.NetStock)),
                    ])),
            ];
            return new Chart(new Axis("Time"), panels)
            {
                Legend = [new("", [new("Net stock", NetStock), new("Inventory position", Position)])],
            };
        }

        private Mark[] Steps(List<TraceRow> rows, Func<TraceRow, double> value) =>
        [
            .. rows.SelectMany((row, i) => new Mark[]
            {
                new(row.Time - start, value(row)),
                new((i + 1 < rows.Count ? rows[i + 1].Time : _end) - start, value(row)),
            }),
        ];
    }
}
