using System.CommandLine;
using FullTruckload.Sim;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Pages;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Studies;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;
using FullTruckload.Sim.Replay;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Runner.Commands;

internal sealed class ReplayCommand : FtlCommand
{
    private static readonly RunOptions Defaults = new();

    private readonly OrderOptions _orders;
    private readonly ScenarioOptions _scenarios;
    private readonly NumberOption _seed = new(Parameter.Seed, Parameter.Show(Defaults.Seed));
    private readonly ThreadsOption _threads = new();
    private readonly FormatOption _format = new();
    private readonly OutputFileOption _report = OutputFileOption.Report();

    private readonly OutputFileOption _trucks =
        new("--trucks", "FILE.csv", "Also write the trucks and their loads", [".csv", ".txt"]);

    private readonly TextOption _plan =
        new("--plan", "ITEMS", "An items table with levels, such as ftl plan prints as CSV") { Required = true };

    private readonly NumberOption _demands = new(Parameter.Demands)
    {
        Description = "As for ftl simulate, where the planned figures have to be simulated "
            + $"[default: {Parameter.Show(Defaults.FixedDemands.GetValueOrDefault())}]",
    };

    private readonly NumberOption _warmUp = new(Parameter.WarmUp)
    {
        Description = "Time at the start of the history that is replayed but not measured [default: 0]",
    };

    public ReplayCommand()
        : base("replay", "Try a plan's levels on an order history, and compare what they achieve with the plan.")
    {
        Add(_plan);
        _scenarios = new ScenarioOptions(this);
        _orders = new OrderOptions(this);
        Array.ForEach<Option>([_warmUp, _demands, _seed, _threads, _format, _trucks, _report], Add);
    }

    public override bool Run(ParseResult parsed, Session session)
    {
        Terminal terminal = session.Terminal;
        OutputFormat format = _format.Format(parsed);
        Workers workers = _threads.Workers(parsed, session);
        double warmUp = _warmUp.Value(parsed) ?? 0;
        (string? trucks, string? report) = ReadTargets(parsed);

        TableOptions options = _scenarios.TableOptions(parsed);
        ItemsTable plan = ItemsTable.Read(_plan.Text(parsed)!, options, terminal.Warn);
        RunOptions run = Defaults with
        {
            Demands = _demands.Value(parsed),
            Seed = (long?)_seed.Value(parsed) ?? Defaults.Seed,
        };
        GridPoint point = TablePoint.PointOf(plan, _scenarios.Read(parsed, plan, LevelMethod.Given, run), run);
        var recorded = new PlannedFigures(plan, options);
        TimeUnit unit = plan.TimeUnit is { } name ? TimeUnit.Parse(name, new Location(plan.Path)) : TimeUnit.Days;
        OrderHistory history = _orders.Open(parsed, options, unit, session);

        (ReplayResult[] results, UnplannedItems unplanned) =
            Replay(history, point, warmUp, trucks, report is not null, session);
        Promise[] promises = Promise.Of(point, recorded, workers, terminal);
        Outcome[] outcomes = Outcome.Of(0, point, [.. results.Select(result => result.Achieved)]);
        Comparison[] policies = [.. outcomes.Select((outcome, i) => new Comparison(outcome, results[i], promises[i]))];
        var study = new ReplayStudy(history.Window, warmUp, policies, unplanned);

        string[] warnings = [.. Mismatches.Of(history, policies[0].Scenario), .. Findings.Warnings(study)];
        Array.ForEach(warnings, terminal.Warn);
        ReplayView.Print(study, format, terminal);
        if (report is not null)
        {
            string title = $"Replay of {Path.GetFileName(plan.Path)}";
            PageParts.Save(ReplayReport.Compose(title, study, warnings, workers), report);
        }

        return true;
    }

    private (ReplayResult[], UnplannedItems) Replay(
        OrderHistory history, GridPoint point, double warmUp, string? trucksPath, bool tracesStock, Session session)
    {
        if (warmUp >= history.Window.Length)
        {
            throw NothingToMeasure(history.Window);
        }

        Scenario[] scenarios = [.. point.Variants.Select(variant => variant.Scenario)];
        using TruckFile? trucks = trucksPath is null ? null : new TruckFile(trucksPath, history.Window);
        ReplayPass[] passes = Array.ConvertAll(
            scenarios,
            scenario => new ReplayPass(scenario, history.Window.Length, point.Run.Seed, tracesStock, warmUp)
            {
                OnTruck = trucks?.Follow(scenario),
            });

        var replay = new HistoryReplay(history, scenarios[0]);
        using var progress = new Progress(session.Terminal, "replay", () => replay.ShareDone);
        (ReplayResult[] results, UnplannedItems unplanned) = replay.Run(passes, session.Cancellation);
        if (results[0].Totals.UnitsDemanded == 0)
        {
            throw NothingToMeasure(history.Window);
        }

        trucks?.Save();
        return (results, unplanned);
    }

    private InputException NothingToMeasure(Window window) => new(
        _warmUp.Location,
        $"it leaves no order line to measure; the history is {Parameter.Show(window.Length)} {window.Unit} long");

    private (string? Trucks, string? Report) ReadTargets(ParseResult parsed)
    {
        string[] orders = parsed.GetRequiredValue(Arguments.OfType<Argument<string[]>>().Single());
        string[] inputs = [_plan.Text(parsed)!, .. OrderPaths.Expand(orders, warn: _ => { })];
        string? trucks = _trucks.Target(parsed, inputs);
        if (trucks is not null && orders.FirstOrDefault(path => OutputFileOption.IsIn(trucks, path)) is { } folder)
        {
            throw new InputException(_trucks.Location, $"in '{folder}' the file would be read as orders next time");
        }

        return (trucks, _report.Target(parsed, trucks is null ? inputs : [.. inputs, trucks]));
    }
}
