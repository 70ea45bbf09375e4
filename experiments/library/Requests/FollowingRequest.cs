using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Pages;
using FullTruckload.Sim.Experiments.Requests;
using FullTruckload.Sim.Experiments.Studies;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Experiments;

/// <summary>What following and back-testing share: a history in days, whose items are made into scenarios.</summary>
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

    private protected FollowSetup SetUp(ScenarioRequest request, RunContext context, bool keepsAll)
    {
        if (Policies.Count == 0)
        {
            throw new InputException("--policy", "the option is required");
        }

        FollowScenario.Check(request, hasTable: Items is not null);
        ItemsTable? table = Items is null
            ? null
            : ItemsReader.Read(Items, TableOptions, context.Policies, context.Warn, labels: [Successors.Column]);
        OrderQuery query = _orders with
        {
            Unit = TimeUnit.Days,
            ReadsStockOuts = true,
            Successors = table is null ? [] : Successors.Of(table),
        };
        var source =
            new FollowedHistory(request, Open(query, context, keepsAll), new(table, Forecast, IgnoreDays), context);
        return new FollowSetup(request, source, Lane.Whole(source));
    }
}

/// <summary>ftl follow: gives today's levels from an order history.</summary>
/// <param name="orders">The history.</param>
public sealed class FollowRequest(OrderQuery orders) : FollowingRequest(orders)
{
    private protected override IReadOnlyList<ItemOrder> Orders => FollowAnswer.Orders;

    private protected override IEnumerable<string> ColumnNames(PolicyCatalogue policies) =>
        FollowStudy.ColumnNames(policies);

    private protected override Findings Ask(RunContext context, bool keepsAll)
    {
        FollowSetup setup = SetUp(Checked(context.Policies, LevelMethod.Following), context, keepsAll);
        Func<Findings, Findings> complete =
            Prepare(setup.Scenarios[0].Items.Count, setup.Scenarios.Length, setup.Table, setup.History);
        return complete(new FollowAnswer(FollowStudy.Run(setup, context)).ToFindings());
    }
}

/// <summary>
/// ftl backtest: walks through an order history with following levels, beside a plan fixed before it.
/// </summary>
/// <param name="orders">The whole history, with the days that are only learnt from.</param>
public sealed class BacktestRequest(OrderQuery orders) : FollowingRequest(orders)
{
    /// <summary>The first day to measure. Unless set, half-way through the history.</summary>
    public DateOnly? FirstDay { get; set; }

    /// <inheritdoc cref="SimulationRequest.Report"/>
    public string? Report { get; set; }

    /// <inheritdoc cref="ReplayRequest.Trucks"/>
    public string? Trucks { get; set; }

    private protected override IReadOnlyList<ItemOrder> Orders => BacktestAnswer.Orders;

    private protected override (string? Report, string? Trucks, string? Trace) SideFiles => (Report, Trucks, null);

    internal override IEnumerable<SettingOption> Options(PolicyCatalogue policies) =>
    [
        .. base.Options(policies),
        new(Setting.Demands, "as in ftl plan", "Demands in each run that calibrates the fixed plan"),
    ];

    private protected override IEnumerable<string> ColumnNames(PolicyCatalogue policies) => BacktestStudy.ColumnNames;

    private protected override Findings Ask(RunContext context, bool keepsAll)
    {
        string? trucks = OutputFile.Trucks.TableTarget(Trucks, Inputs);
        ScenarioRequest request = Checked(context.Policies, LevelMethod.Following);
        FollowSetup setup = SetUp(request with { Run = PlanStudy.OrPrecision(request.Run) }, context, keepsAll);

        // Each policy has a row for its following levels, and one for its fixed plan.
        Func<Findings, Findings> complete =
            Prepare(setup.Scenarios[0].Items.Count, 2 * setup.Scenarios.Length, setup.Table, setup.History);
        bool hasPage = keepsAll || Report is not null;
        var study = BacktestStudy.Run(setup, FirstDay, trucks, tracesStock: hasPage, context);
        Findings found = complete(new BacktestAnswer(study).ToFindings());
        return hasPage ? found : found with { Page = null };
    }
}
