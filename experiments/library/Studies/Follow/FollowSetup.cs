using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>A lane's items as scenarios whose levels follow its demand.</summary>
internal sealed class FollowSetup
{
    // The index in the scenarios of each item of the history, or −1.
    private readonly int[] _places;
    private readonly RecordedDemand[] _forecast;
    private readonly IgnoredDays[] _ignoredDays;

    /// <exception cref="InputException">The first fault, at the option or line that it comes from.</exception>
    public FollowSetup(ScenarioRequest request, FollowedHistory source, Lane lane)
    {
        (Request, Source, Lane) = (request, source, lane);
        var places = lane.Items.Index().ToDictionary(each => each.Item, each => each.Index);
        _places = [.. History.Items.Select(name => places.GetValueOrDefault(name, -1))];
        _forecast =
        [
            .. from day in source.Forecast?.Days ?? []
               let place = places.GetValueOrDefault(source.Forecast!.Items[day.ItemIndex], -1)
               where place >= 0
               select day with { ItemIndex = place },
        ];
        _ignoredDays =
        [
            .. from days in source.MarkedDays
               let place = days.Item is { } item ? _places[item] : (int?)null
               where place != -1 && (days.Warehouse ?? lane.Warehouse) == lane.Warehouse
               select new IgnoredDays(place, days.FirstDay, days.LastDay),
        ];
        Scenarios = [.. request.Policies.Select(policy => FollowScenario.Of(policy, lane.Items, Table, request))];
        CheckLoads(Setting.UnitLoad, isUsed: Setting.Capacity.Get(Scenarios[0]) is not null);
        CheckLoads(Setting.SecondUnitLoad, isUsed: Scenarios[0].SecondCapacity is not null);
        Guard(() => Array.ForEach(Scenarios, Simulator.CheckFollowing));
    }

    public ScenarioRequest Request { get; }

    public FollowedHistory Source { get; }

    public Lane Lane { get; }

    public OrderHistory History => Source.History;

    public ItemsTable? Table => Source.Table;

    /// <summary>One for each policy.</summary>
    public Scenario[] Scenarios { get; }

    /// <summary>Null if the history names none.</summary>
    public string? Warehouse => History.Warehouses.ElementAtOrDefault(Lane.Warehouse);

    /// <summary>"S1 to NORTH", or as much of that as there is.</summary>
    public string Name => string.Join(" to ", new[] { Lane.Supplier?.Name, Warehouse }.OfType<string>());

    /// <summary>What the engine is told beside the demands.</summary>
    public ReplayOptions Options(bool tracesStock = false, TruckObserver? onTruck = null) => new()
    {
        Forecast = _forecast,
        IgnoredDays = _ignoredDays,
        PeriodEnds = History.PeriodEnds,
        FirstWeekday = History.Window.First.DayOfWeek,
        ClosedDays = Lane.Supplier?.Closed.Select(day => day.DayNumber - History.Window.First.DayNumber) ?? [],
        Seed = Request.Run.Seed,
        TracesStock = tracesStock,
        OnTruck = onTruck,
    };

    /// <summary>The lane's demands, for the engine. The share done is told to any watch.</summary>
    public IEnumerable<RecordedDemand> Demands(ProgressWatch? progress = null)
    {
        foreach (OrderDemand demand in Lane.Demands)
        {
            HistoryReplay.CheckSize(History, demand, Scenarios[0], _places[demand.Item]);
            progress?.Report(demand.Time / History.Window.Length);
            yield return new RecordedDemand(demand.Time, _places[demand.Item], demand.Quantity);
        }
    }

    /// <summary>Runs the engine, and lays what it refuses at the option or the line that is at fault.</summary>
    public void Guard(Action run)
    {
        try
        {
            run();
        }
        catch (ScenarioException error)
        {
            ItemRow? row = Table?.Rows.FirstOrDefault(each => each.Name == error.ItemName);
            bool isOption = Request.Options.Keys.Any(each => each.Name == error.Key);
            string hint = error.Key != Setting.TargetFillRate.Name ? ""
                : Table is null ? "; give one for all items, or each its own with --items"
                : "; give it in the table, or with --target-fill-rate for all items that have none there";
            string whose = Lane.Supplier is { } supplier ? $"supplier {CellText.Quote(supplier.Name)}: " : "";
            throw new InputException(
                row?.Location ?? Lane.Supplier?.Location
                    ?? (isOption ? Location.OfOption(error.Key) : History.Query.Location),
                whose + error.Message + hint);
        }
    }

    /// <summary>Beside loads in pallets, an item with the default of 1 could fill trucks on its own.</summary>
    private void CheckLoads(Setting<Item> load, bool isUsed)
    {
        if (!isUsed || Request.Options.GetValueOrDefault(load) is not null || Table is not { } table)
        {
            return;
        }

        // A blank cell may stand for 1, except in the tables of a whole business.
        HashSet<string> settled =
            [.. table.Rows.Where(row => row[load] is not null || Lane.Supplier is null).Select(row => row.Name)];
        bool isNeeded = table.Rows.Any(row => row[load] is not (null or 1))
            || (load == Setting.SecondUnitLoad && Lane.Supplier is not null);
        if (isNeeded && Lane.Items.Where(name => !settled.Contains(name)).ToArray() is [var first, ..] lacking)
        {
            throw new InputException(
                table.Rows.FirstOrDefault(row => row.Name == first)?.Location ?? new Location(table.Path),
                $"there is no {load} for {TableHeader.List(lacking)}; give it in the table, or with "
                    + $"{Location.OfOption(load.Name)} for all items that have none there");
        }
    }
}
