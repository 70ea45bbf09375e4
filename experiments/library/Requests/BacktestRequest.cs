using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Files;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Pages;
using FullTruckload.Sim.Experiments.Requests;
using FullTruckload.Sim.Experiments.Studies;

namespace FullTruckload.Sim.Experiments;

/// <summary>
/// ftl backtest: walks through an order history with following levels, beside a plan fixed before it. With
/// suppliers, today's rule or several targets, it says instead what switching to such levels would save.
/// </summary>
/// <param name="orders">The whole history, with the days that are only learnt from.</param>
public sealed class BacktestRequest(OrderQuery orders) : FollowingRequest(orders)
{
    /// <summary>The first day to measure. Unless set, half-way through the history.</summary>
    public DateOnly? FirstDay { get; set; }

    /// <summary>A table of the suppliers that the items table names, as for <see cref="OrderRequest"/>.</summary>
    public TableSource? Suppliers { get; set; }

    /// <inheritdoc cref="OrderRequest.WarehouseColumn"/>
    public string? WarehouseColumn { get; set; }

    /// <summary>The rule by which the business orders today.</summary>
    public UsualRule? Against { get; set; }

    /// <summary>Several target fill rates, in place of the setting. The verdict is for the first.</summary>
    public IReadOnlyList<double> Targets { get; set; } = [];

    /// <inheritdoc cref="SimulationRequest.Report"/>
    public string? Report { get; set; }

    /// <inheritdoc cref="ReplayRequest.Trucks"/>
    public string? Trucks { get; set; }

    private protected override IReadOnlyList<ItemOrder> Orders => BacktestAnswer.Orders;

    private protected override (string? Report, string? Trucks, string? Trace) SideFiles => (Report, Trucks, null);

    private protected override FilesInUse Inputs => base.Inputs.And(Suppliers?.Path, Against?.Table?.Path);

    private bool AsksOfSwitch => Suppliers is not null || Against is not null || WarehouseColumn is not null
        || Targets.Count > 1;

    internal override IEnumerable<SettingOption> Options(PolicyCatalogue policies) =>
    [
        .. base.Options(policies).Select(option =>
            option.Setting == Setting.TargetFillRate ? option.AsList("several joined by commas give a curve") : option),
        new(Setting.Demands, "as in ftl plan", "Demands in each run that calibrates the fixed plan"),
    ];

    private protected override IEnumerable<string> ColumnNames(PolicyCatalogue policies) =>
        AsksOfSwitch ? SwitchTables.ColumnNames : BacktestStudy.ColumnNames;

    private protected override Findings Ask(RunContext context, bool keepsAll)
    {
        string? trucks = OutputFile.Trucks.TableTarget(Trucks, Inputs);
        ScenarioRequest request = Checked(
            context.Policies,
            LevelMethod.Following,
            new Dictionary<Setting, IReadOnlyList<double>> { [Setting.TargetFillRate] = Targets });
        if (AsksOfSwitch)
        {
            return AskOfSwitch(request, trucks, context, keepsAll);
        }

        FollowSetup setup = SetUp(request with { Run = PlanStudy.OrPrecision(request.Run) }, context, keepsAll);

        // Each policy has a row for its following levels, and one for its fixed plan.
        Func<Findings, Findings> complete =
            Prepare(setup.Scenarios[0].Items.Count, 2 * setup.Scenarios.Length, setup.Table, setup.History);
        bool hasPage = keepsAll || Report is not null;
        var study = BacktestStudy.Run(setup, FirstDay, trucks, tracesStock: hasPage, context);
        Findings found = complete(new BacktestAnswer(study, new ItemDetails(setup.Table, setup.History)).ToFindings());
        return hasPage ? found : found with { Page = null };
    }

    private Findings AskOfSwitch(ScenarioRequest request, string? trucks, RunContext context, bool keepsAll)
    {
        if (request.Options[Setting.Demands] is not null)
        {
            throw new InputException("--demands", "it has no effect here, where no fixed plan is made");
        }

        ReorderPointsTable? points = Against?.Table is { } table
            ? new(table, new StockReading(TableOptions, DateOrder, Today: null, context.Warn))
            : null;
        Business business = SetUpLanes(request, Suppliers, WarehouseColumn, context, keepsAll);
        Func<Findings, Findings> complete = Prepare(
            business.Lanes.Sum(lane => lane.Lane.Items.Length), rowsOfEach: 1, business.Source.Table, business.History);
        var study = SwitchStudy.Run(business, Targets, Against, points, FirstDay, context);
        var tables = new SwitchTables(study);
        if (trucks is not null)
        {
            AtomicFile.Write(trucks, file => AnswerWriter.WriteCsv(tables.Trucks, file));
        }

        return complete(new SwitchAnswer(study, tables).ToFindings());
    }
}
