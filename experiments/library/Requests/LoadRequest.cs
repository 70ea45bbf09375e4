using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Pages;
using FullTruckload.Sim.Experiments.Requests;
using FullTruckload.Sim.Experiments.Studies;

namespace FullTruckload.Sim.Experiments;

/// <summary>ftl load: says whether a truck is due at today's inventory positions, and what goes on it.</summary>
/// <param name="items">An items table with levels, such as a plan's rows.</param>
/// <param name="positions">A table of item and inventory_position, or on_hand, on_order and backorders.</param>
public sealed class LoadRequest(TableSource items, TableSource positions) : PolicyRequest
{
    /// <summary>Nothing is simulated, so no length of run can be a reason to refuse.</summary>
    private static readonly RunOptions NoRun = new() { Replications = 1, WarmUp = 0 };

    /// <summary>Whether to list every truck that is due, and not just the first.</summary>
    public bool ListsAll { get; set; }

    /// <summary>Whether to fill a truck although none is due, with what the policy would order next.</summary>
    public bool LeavesNow { get; set; }

    /// <summary>A table of open orders with their due dates, in place of what the positions have on order.</summary>
    public TableSource? OpenOrders { get; set; }

    /// <summary>Where the positions name several warehouses, those whose stock the levels are for.</summary>
    public IReadOnlyList<string> Warehouses { get; set; } = [];

    /// <summary>The day of the positions. Unless set, the day that the levels are for, if they say.</summary>
    public DateOnly? Date { get; set; }

    /// <summary>Null lets the dates show it.</summary>
    public DateOrder? DateOrder { get; set; }

    private protected override IReadOnlyList<ItemOrder> Orders => LoadAnswer.Orders;

    private protected override FilesInUse Inputs => new([items.Path, positions.Path, OpenOrders?.Path]);

    /// <summary>A policy that weighs costs takes them from the plan, and only some need the mean lead time.</summary>
    internal override IEnumerable<SettingOption> Options(PolicyCatalogue policies) =>
        from option in ScenarioOptions(policies)
        where option.Setting.Effect != SettingEffect.Costs && option.Setting != Setting.LeadTimeScv
            && option.Setting != Setting.Unmet
        select option;

    private protected override IEnumerable<string> ColumnNames(PolicyCatalogue policies) => LoadStudy.ColumnNames;

    private protected override Findings Ask(RunContext context, bool keepsAll)
    {
        ScenarioRequest request = Checked(context.Policies, LevelMethod.Given) with { Run = NoRun, OnlyLoads = true };
        if (Policies.Count > 1)
        {
            throw new InputException("--policy", "a truck is loaded by one policy");
        }

        ItemsTable table = ItemsReader.Read(items, TableOptions, context.Policies, context.Warn);
        Scenario scenario = PlanDefaults.PointOf(request, table, context).Variants[0].Scenario;
        Supply[] supply = ReadSupply(table, scenario, context);

        Func<Findings, Findings> complete = Prepare(scenario.Items.Count, rowsOfEach: 1, table);
        return complete(LoadAnswer.Of(LoadStudy.Run(table, scenario, supply, ListsAll, LeavesNow, context)));
    }

    private Supply[] ReadSupply(ItemsTable table, Scenario scenario, RunContext context)
    {
        DateOnly? today = Date ?? table.DateOf(scenario.Policy);
        Stock[] items = PositionsTable.Read(positions, OpenOrders, new(TableOptions, DateOrder, today, context.Warn))
            .OfPlan(scenario.Items, Warehouses, context.Warn);
        today = table.IsInDays ? today : null;
        if (today is null && items.Any(each => each.Orders.Count > 0))
        {
            context.Warn("every open order counts, however late: due dates need --date, and times in days");
        }

        return [.. items.Zip(scenario.Items, (own, item) => new Supply(own, scenario.LeadTimeOf(item), today))];
    }
}
