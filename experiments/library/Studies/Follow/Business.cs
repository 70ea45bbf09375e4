using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Pages;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>A history cut into lanes: one for each supplier and warehouse, or else one for all.</summary>
internal sealed class Business
{
    /// <summary>The target of an item for which neither the table nor an option gives one.</summary>
    public const double UsualTarget = 0.95;

    /// <summary>A lane with more trucks a day than the first, or fewer than the second, has a wrong unit.</summary>
    private const double MostTrucks = 20, FewestTrucks = 1.0 / 730;

    /// <exception cref="InputException">The first fault, at the option or line that it comes from.</exception>
    public Business(ScenarioRequest request, FollowedHistory source, SuppliersTable? suppliers, RunContext context)
    {
        Source = source;
        if (request.Options.GetValueOrDefault(Setting.Objective) is null or (int)Objective.Targets)
        {
            request = request.With(Setting.TargetFillRate, request.Options[Setting.TargetFillRate] ?? UsualTarget);
        }

        Target = request.Options[Setting.TargetFillRate];
        if (suppliers is null)
        {
            Lanes = [new FollowSetup(request, source, Lane.Whole(source))];
            return;
        }

        var range = new Assortment(source, suppliers);
        ILookup<(string?, int), OrderDemand> demands = History.Demands()
            .ToLookup(each => (range.SupplierOf(History.Items[each.Item]), each.Warehouse));
        (Retired, UnitsRetired) = (range.Retired, demands.Where(lane => lane.Key.Item1 is null).Sum(UnitsOf));
        if (History.Warehouses.Count > 1 && source.Forecast is not null)
        {
            throw new InputException(
                new Location("--forecast"), "a forecast is not read by warehouse; choose one warehouse with --where");
        }

        if (suppliers.Rows.FirstOrDefault(row => row.Warehouse is { } name
            && !History.Warehouses.Contains(name, StringComparer.OrdinalIgnoreCase)) is { } idle)
        {
            context.Warn($"{idle.Location}: the history has no warehouse {CellText.Quote(idle.Warehouse)}, so this row "
                + "is not used");
        }

        ILookup<string?, string> items = source.Names.ToLookup(range.SupplierOf);
        Lanes =
        [
            .. from name in suppliers.Rows.Select(row => row.Name).Distinct().Where(items.Contains)
               from place in History.Warehouses.DefaultIfEmpty().Index().OrderBy(x => x.Item, StringComparer.Ordinal)
               let own = demands[(name, place.Index)]
               let supplier = suppliers.Find(name, place.Item) ?? (own.Any() ? throw Unserved(name, place.Item) : null)
               where supplier is not null
               let lane = new Lane([.. items[name]], own) { Supplier = supplier, Warehouse = place.Index }
               select new FollowSetup(RequestFor(supplier, request), source, lane),
        ];
        if (Lanes is [])
        {
            throw new InputException(new Location(source.Table!.Path), "every item is discontinued or replaced");
        }

        Array.ForEach(Lanes, lane => CheckUnits(lane, context));

        InputException Unserved(string name, string? warehouse) => new(
            new Location(suppliers.Path),
            $"supplier {CellText.Quote(name)} has no row for warehouse {CellText.Quote(warehouse)}, nor one for all");
    }

    public FollowedHistory Source { get; }

    public OrderHistory History => Source.History;

    /// <summary>By supplier, as their table lists them, and then by warehouse.</summary>
    public FollowSetup[] Lanes { get; }

    /// <summary>That of the items which have none of their own, unless the levels aim at least cost.</summary>
    public double? Target { get; }

    /// <summary>The items that are discontinued or replaced. They are in no lane.</summary>
    public IReadOnlyList<string> Retired { get; } = [];

    /// <summary>The units of the history that no lane has, since their items are discontinued.</summary>
    public double UnitsRetired { get; }

    /// <summary>Does some work for each lane, in parallel.</summary>
    public T[] ForEachLane<T>(string label, RunContext context, Func<FollowSetup, T> work)
    {
        int done = 0;
        using ProgressWatch progress = context.Follow(label, () => (double)Volatile.Read(ref done) / Lanes.Length);
        return context.Workers.Map(Lanes.Length, lane =>
        {
            T result = default!;
            Lanes[lane].Guard(() => result = work(Lanes[lane]));
            Interlocked.Increment(ref done);
            return result;
        });
    }

    private static double UnitsOf(IEnumerable<OrderDemand> demands) => demands.Sum(each => each.Quantity);

    /// <summary>A supplier's own cell comes before an option. With no order days, it takes orders daily.</summary>
    private static ScenarioRequest RequestFor(Supplier supplier, ScenarioRequest request)
    {
        request = supplier.Settings.Aggregate(request, (so, own) => so.With(own.Key, own.Value));
        return request.Options[Setting.OrderDays] > 0 ? request : request.With(Setting.OrderDays, (int)Weekdays.All);
    }

    private void CheckUnits(FollowSetup lane, RunContext context)
    {
        Scenario scenario = lane.Scenarios[0];
        double trucks = lane.Demands().Sum(each => each.Size * scenario.ShareOfTruck(scenario.Items[each.ItemIndex]));
        if (trucks / History.Window.Days is > MostTrucks or (> 0 and < FewestTrucks))
        {
            context.Warn($"{lane.Lane.Supplier!.Location}: the {LineCounts.Of(History.Window.Days, "day")} of demand "
                + $"for {lane.Name} come to {Plain.Amount(trucks)} trucks; check that capacity and unit_load are "
                + "in one unit");
        }
    }
}
