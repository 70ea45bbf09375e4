using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;
using FullTruckload.Sim.Replay;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>Feeds an order history to a plan's passes, matching their items by name.</summary>
internal sealed class HistoryReplay
{
    private const int NotInPlan = -1;

    private readonly OrderHistory _history;
    private readonly Scenario _scenario;

    // For each item of the history: its place in the plan, and what has been ordered of it.
    private readonly int[] _places;
    private readonly (long Lines, double Units)[] _ordered;
    private long _linesDone;

    public HistoryReplay(OrderHistory history, Scenario scenario)
    {
        (_history, _scenario) = (history, scenario);
        var places = scenario.Items.Index().ToDictionary(each => each.Item.Name, each => each.Index);
        _places = [.. history.Items.Select(name => places.GetValueOrDefault(name, NotInPlan))];
        _ordered = new (long, double)[_places.Length];
    }

    public double ShareDone => (double)_linesDone / _history.Counts.Demands;

    /// <summary>Reads the history once, for all the passes.</summary>
    /// <exception cref="InputException">It has no demand for the plan's items, or one past the limit.</exception>
    public (ReplayResult[] Results, UnplannedItems Unplanned) Run(ReplayPass[] passes, CancellationToken cancellation)
    {
        var replayer = new Replayer(passes);
        foreach (OrderDemand demand in _history.Demands())
        {
            cancellation.ThrowIfCancellationRequested();
            _linesDone++;
            _ordered[demand.Item].Lines++;
            _ordered[demand.Item].Units += demand.Quantity;
            if (_places[demand.Item] is not NotInPlan and int item)
            {
                CheckSize(demand, _scenario.Items[item]);
                replayer.Add(demand.Time, item, demand.Quantity);
            }
        }

        ReplayResult[] results = replayer.Finish();
        double unitsReplayed = _ordered.Where((_, item) => _places[item] != NotInPlan).Sum(item => item.Units);
        var unplanned = new UnplannedItems(Unplanned(), unitsReplayed);
        return unitsReplayed > 0
            ? (results, unplanned)
            : throw new InputException(
                _history.Query.Location,
                $"none of the plan's items is ordered from {_history.Window}; the history has {unplanned.Names(3)}");
    }

    private IEnumerable<UnplannedItem> Unplanned() => Enumerable.Range(0, _places.Length)
        .Where(item => _places[item] == NotInPlan && _ordered[item].Lines > 0)
        .Select(item => new UnplannedItem(_history.Items[item], _ordered[item].Lines, _ordered[item].Units));

    private void CheckSize(OrderDemand demand, Item item)
    {
        if (demand.Quantity * _scenario.ShareOfTruck(item) > Replayer.MostTrucksPerDemand)
        {
            throw new InputException(
                _history.Query.Location,
                $"the order for {Parameter.Show(demand.Quantity)} of item {CellText.Quote(item.Name)} "
                + $"at {_history.Window.DateOf(demand.Time):s} would fill more than the limit of "
                + $"{Replayer.MostTrucksPerDemand:N0} trucks; check that line, and --capacity and its unit");
        }
    }
}
