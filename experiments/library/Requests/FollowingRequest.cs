using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Requests;
using FullTruckload.Sim.Experiments.Studies;
using FullTruckload.Sim.Experiments.Text;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Experiments;

/// <summary>What following, ordering and back-testing share: a history in days, made into scenarios.</summary>
public abstract class FollowingRequest : PolicyRequest
{
    private readonly OrderQuery _orders;

    private protected FollowingRequest(OrderQuery orders) => _orders = orders;

    /// <summary>A table of items' own targets, lead times, packs, unit loads, costs and successors.</summary>
    public TableSource? Items { get; set; }

    /// <summary>A forecast of your own, with item, date and quantity.</summary>
    public TableSource? Forecast { get; set; }

    /// <summary>
    /// A table of days that say nothing about demand, with item, from and to. A blank item means all.
    /// </summary>
    public TableSource? IgnoreDays { get; set; }

    /// <summary>The settings that a supplier's order days take the place of.</summary>
    private protected static Setting<Scenario>[] NotOfLanes =>
        [Setting.ReviewPeriod, Setting.ReviewQuantity, Setting.UpdatePeriod];

    private protected DateOrder? DateOrder => _orders.DateOrder;

    private protected override FilesInUse Inputs =>
        new([Items?.Path, IgnoreDays?.Path], Orders: [.. _orders.Paths, Forecast?.Path]);

    internal override IEnumerable<SettingOption> Options(PolicyCatalogue policies) =>
    [
        .. from setting in FollowScenario.SettingsUnder(policies.All)
           let help = setting == Setting.LeadTime ? "Days from ordering a truck to its arrival" : null
           let given = !setting.IsRequired ? null
               : setting.PerItem is null ? "none; only qs, allocation and risk need one" : "the column of --items"
           select new SettingOption(setting, given, help) { IsRequired = false },
        .. from setting in FollowScenario.ItemOptions
           select new SettingOption(setting, help: $"{setting.Description}, unless --items gives it"),
        new(Setting.Seed, Wording.Number(new RunOptions().Seed)),
    ];

    /// <summary>The whole history as one lane, whose trucks the options describe.</summary>
    private protected FollowSetup SetUp(ScenarioRequest request, RunContext context, bool keepsAll)
    {
        if (Policies.Count == 0)
        {
            throw new InputException("--policy", "the option is required");
        }

        FollowScenario.Check(request, hasTable: Items is not null);
        FollowedHistory source = Read(request, _orders, labels: [], context, keepsAll);
        return new FollowSetup(request, source, Lane.Whole(source));
    }

    /// <summary>A lane for each supplier and warehouse, or one if there are no suppliers. QS is the default.</summary>
    private protected Business SetUpLanes(
        ScenarioRequest request, TableSource? suppliers, string? warehouseColumn, RunContext context, bool keepsAll)
    {
        request = request with { Policies = Policies.Count > 0 ? Policies : [PolicyCatalogue.Default] };
        if (suppliers is null)
        {
            FollowScenario.Check(request, hasTable: Items is not null);
            return warehouseColumn is null
                ? new Business(request, Read(request, _orders, labels: [], context, keepsAll), suppliers: null, context)
                : throw new InputException(SchemaDetector.WarehouseOption, "it has no effect without --suppliers");
        }

        request.RejectIdleOptions();
        if (Array.Find(NotOfLanes, each => request.Options.GetValueOrDefault(each) is not null) is { } review)
        {
            throw new InputException(Location.OfOption(review.Name), "with --suppliers, order_days says when to order");
        }

        Setting[] settings =
            [.. FollowScenario.SettingsUnder(context.Policies.All).Except([.. NotOfLanes, Setting.Objective])];
        var table = Items is not null
            ? new SuppliersTable(suppliers, settings, TableOptions, _orders.DateOrder, context.Warn)
            : throw new InputException("--items", "the option is required, to say which supplier has which item");
        bool pools = string.Equals(warehouseColumn, "none", StringComparison.OrdinalIgnoreCase);
        OrderQuery query = _orders with { ReadsWarehouses = !pools, WarehouseColumn = warehouseColumn };
        return new Business(request, Read(request, query, Assortment.Columns, context, keepsAll), table, context);
    }

    private FollowedHistory Read(
        ScenarioRequest request, OrderQuery query, string[] labels, RunContext context, bool keepsAll)
    {
        ItemsTable? table = Items is null ? null : ItemsReader.Read(
            Items, TableOptions, context.Policies, context.Warn, labels: [Successors.Column, .. labels]);
        query = query with
        {
            Unit = TimeUnit.Days,
            ReadsStockOuts = true,
            Successors = table is null ? [] : Successors.Of(table),
        };
        return new FollowedHistory(request, Open(query, context, keepsAll), new(table, Forecast, IgnoreDays), context);
    }
}
