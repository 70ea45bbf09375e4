using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Files;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Pages;
using FullTruckload.Sim.Experiments.Requests;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Studies;
using FullTruckload.Sim.Experiments.Text;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Experiments;

/// <summary>
/// ftl replay: tries a plan's levels on an order history, and compares what they achieve with the plan.
/// </summary>
/// <param name="orders">The history. Its unit of time is the plan's.</param>
/// <param name="plan">An items table with levels, such as a plan's rows.</param>
public sealed class ReplayRequest(OrderQuery orders, TableSource plan) : PolicyRequest
{
    private static readonly RunOptions Defaults = new();

    /// <summary>Whether to start with stock and trucks that are typical of the policy's long run.</summary>
    public bool SteadyStart { get; set; }

    /// <inheritdoc cref="SimulationRequest.Report"/>
    public string? Report { get; set; }

    /// <summary>A CSV file to write the trucks and their loads to.</summary>
    public string? Trucks { get; set; }

    /// <summary>A Parquet file to write each demand, order and delivery to.</summary>
    public string? Trace { get; set; }

    private protected override IReadOnlyList<ItemOrder> Orders => ReplayAnswer.Orders;

    private protected override FilesInUse Inputs => new([plan.Path], Orders: orders.Paths);

    private protected override (string? Report, string? Trucks, string? Trace) SideFiles => (Report, Trucks, Trace);

    internal override IEnumerable<SettingOption> Options(PolicyCatalogue policies) =>
    [
        .. ScenarioOptions(policies),
        new(Setting.WarmUp, "0", "Time at the start of the history that is replayed but not measured"),
        new(
            Setting.Demands,
            Wording.Number(Defaults.FixedDemands.GetValueOrDefault()),
            "As for ftl simulate, where the planned figures have to be simulated"),
        new(Setting.Seed, Wording.Number(Defaults.Seed)),
        new(Setting.ExtraMeasures),
    ];

    private protected override IEnumerable<string> ColumnNames(PolicyCatalogue policies) =>
        Comparison.ColumnNames(policies);

    private protected override Findings Ask(RunContext context, bool keepsAll)
    {
        string? trucksPath = OutputFile.Trucks.TableTarget(Trucks, Inputs);
        string? tracePath = OutputFile.Trace.TableTarget(Trace, Inputs.And(Trucks));
        ScenarioRequest request = Checked(context.Policies, LevelMethod.Given);

        // The warm-up is the history's. A simulation of the plan has its own.
        RunOptions run = request.Run with { WarmUp = null };
        var table = ItemsReader.Read(plan, TableOptions, context.Policies, context.Warn, PlannedFigures.ColumnsIn);
        GridPoint point = PlanDefaults.PointOf(request with { Run = run }, table, context);
        TimeUnit unit = table.TimeUnit is { } name ? TimeUnit.Parse(name, new Location(table.Path)) : TimeUnit.Days;
        OrderHistory history = Open(orders with { Unit = unit }, context, keepsAll);
        Func<Findings, Findings> complete = Prepare(point.Groups.Count, point.Variants.Count, table, history);

        using TruckFile? trucks = trucksPath is null ? null : new TruckFile(trucksPath, history.Window, point.Variants);
        ReplayStudy Replay(TraceFile? trace)
        {
            var options = new ReplayOptions
            {
                WarmUp = request.Run.WarmUp ?? 0,
                SteadyStart = SteadyStart,
                Seed = run.Seed,
                FirstWeekday = history.Window.First.DayOfWeek,
                ExtraMeasures = run.ExtraMeasures,
                TracesStock = keepsAll || Report is not null,
                OnTruck = trucks is null ? null : trucks.Add,
                OnEvent = trace is null ? null : (variant, each) => trace.Add(point.Variants[variant], each),
            };
            var done = ReplayStudy.Run(table, point, history, options, context);
            trace?.Finish();
            return done;
        }

        ReplayStudy study =
            tracePath is null ? Replay(trace: null) : AtomicFile.Write(tracePath, file => Replay(new TraceFile(file)));
        trucks?.Save();

        Findings found = complete(
            new ReplayAnswer(study, table.Path).ToFindings(results => PolicyCurves.Simulate(results, run, context)));
        return keepsAll || Report is not null ? found : found with { Page = null };
    }
}
