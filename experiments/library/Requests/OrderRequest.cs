using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Pages;
using FullTruckload.Sim.Experiments.Requests;
using FullTruckload.Sim.Experiments.Studies;

namespace FullTruckload.Sim.Experiments;

/// <summary>
/// ftl order: gives the purchase orders for the day after an order history, for all suppliers and warehouses. It needs
/// <see cref="FollowingRequest.Items"/>, with a column that names each item's supplier.
/// </summary>
/// <param name="orders">The history.</param>
/// <param name="suppliers">A table of supplier, lead_time and capacity, and perhaps order_days and closed.</param>
/// <param name="positions">A table of item and inventory_position, or on_hand, on_order and backorders.</param>
public sealed class OrderRequest(OrderQuery orders, TableSource suppliers, TableSource positions)
    : FollowingRequest(orders)
{
    /// <inheritdoc cref="LoadRequest.OpenOrders"/>
    public TableSource? OpenOrders { get; set; }

    /// <summary>
    /// The history's column of warehouses, by name or number; or none, to pool them. Unless set, a usual one.
    /// </summary>
    public string? WarehouseColumn { get; set; }

    /// <summary>A file for its page.</summary>
    public string? Report { get; set; }

    private protected override IReadOnlyList<ItemOrder> Orders => OrderAnswer.Orders;

    private protected override FilesInUse Inputs => base.Inputs.And(suppliers.Path, positions.Path, OpenOrders?.Path);

    private protected override (string? Report, string? Trucks, string? Trace) SideFiles => (Report, null, null);

    internal override IEnumerable<SettingOption> Options(PolicyCatalogue policies) =>
        from option in base.Options(policies)
        let setting = option.Setting
        where !NotOfLanes.Contains(setting)
        select setting == Setting.TargetFillRate
            ? new SettingOption(setting, $"the column of --items, or {Business.UsualTarget}")
            : setting.IsRequired || setting == Setting.SecondCapacity || setting == Setting.OrderDays
                ? new SettingOption(setting, help: $"{setting.Description}, unless --suppliers gives it")
                {
                    IsRequired = false,
                }
                : option;

    private protected override IEnumerable<string> ColumnNames(PolicyCatalogue policies) => OrderTables.ColumnNames;

    private protected override Findings Ask(RunContext context, bool keepsAll)
    {
        if (Policies.Count > 1)
        {
            throw new InputException("--policy", "trucks are ordered by one policy");
        }

        // Descriptions are a column of every result, so the history's are always read.
        ScenarioRequest request = Checked(context.Policies, LevelMethod.Following);
        Business business = SetUpLanes(request, suppliers, WarehouseColumn, context, keepsAll: true);
        DateOnly today = OrderDates.Later(business.History.Window.Last, 1);
        var stock = PositionsTable.Read(positions, OpenOrders, new(TableOptions, DateOrder, today, context.Warn));

        Func<Findings, Findings> complete = Prepare(items: 1, rowsOfEach: 1, business.Source.Table, business.History);
        var details = new ItemDetails(business.Source.Table, business.History);
        return complete(new OrderAnswer(OrderStudy.Run(business, stock, today, context), details).ToFindings());
    }
}
