using System.CommandLine;
using FullTruckload.Sim;
using FullTruckload.Sim.Analysis;
using FullTruckload.Sim.Experiments.Definitions;
using FullTruckload.Sim.Experiments.Grids;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Pages;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Storage;
using FullTruckload.Sim.Experiments.Studies;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Runner.Commands;

/// <summary>
/// What ftl plan and ftl simulate share: an items table and options make one grid point, which is run and printed.
/// </summary>
internal abstract class ItemsCommand : FtlCommand
{
    private readonly Argument<string> _items = new("ITEMS") { Description = "An items table, as CSV or xlsx" };
    private readonly ScenarioOptions _scenarios;
    private readonly NumberOption _target = new(Parameter.TargetFillRate, "the table's column");
    private readonly (Key<RunOptions> Key, NumberOption Option)[] _run;
    private readonly ThreadsOption _threads = new();
    private readonly FormatOption _format = new();
    private readonly OutputFileOption _report = OutputFileOption.Report();
    private readonly RunOptions _defaults;

    protected ItemsCommand(string name, string description, RunOptions defaults)
        : base(name, description)
    {
        _defaults = defaults;
        _run = [.. Keys.Run.Select(key => (key, new NumberOption(key.Parameter, DefaultOf(key))))];
        Add(_items);
        _scenarios = new ScenarioOptions(this);
        Array.ForEach<Option>([_target, .. _run.Select(each => each.Option), _threads, _format, _report], Add);
    }

    public override bool Run(ParseResult parsed, Session session)
    {
        Terminal terminal = session.Terminal;
        OutputFormat format = _format.Format(parsed);
        Workers workers = _threads.Workers(parsed, session);
        string items = parsed.GetRequiredValue(_items);
        string? report = _report.Target(parsed, inUse: [items]);
        (GridPoint point, string? timeUnit) = ReadPoint(parsed, items, terminal);

        var whole = new Batch([PointProfile.Of(0, point, new KeyBuilder())], 0, point.Run.Replications);
        SimulationResult[] results;
        using (new Progress(terminal, Name, () => workers.Demands / whole.Demands))
        {
            results = new Planner(point.Run, workers).Run([.. point.Variants.Select(variant => variant.Scenario)]);
        }

        Outcome[] outcomes = Outcome.Of(0, point, results);
        string[] warnings =
            [.. outcomes.SelectMany(each => each.Result.Warnings.Select(text => $"{each.Name}: {text}"))];
        Array.ForEach(warnings, terminal.Warn);
        PlanView.Print(outcomes, format, terminal, timeUnit);
        if (report is not null)
        {
            string title =
                $"Levels for {Path.GetFileName(items)}{(timeUnit is null ? "" : $", with time in {timeUnit}")}";
            PageParts.Save(PlanReport.Compose(title, outcomes, warnings, workers), report);
        }

        return true;
    }

    protected abstract LevelMethod LevelMethodOf(ParseResult parsed);

    private (GridPoint Point, string? TimeUnit) ReadPoint(ParseResult parsed, string items, Terminal terminal)
    {
        RunOptions run = ReadRunOptions(parsed);
        LevelMethod method = LevelMethodOf(parsed);
        double? target = _target.Value(parsed);
        ItemsTable table = ItemsTable.Read(items, _scenarios.TableOptions(parsed), terminal.Warn);

        Scenario[] scenarios =
            _scenarios.Read(parsed, table, method, run, each => each == Parameter.TargetFillRate ? target : null);
        return (TablePoint.PointOf(table, scenarios, run), table.TimeUnit);
    }

    private RunOptions ReadRunOptions(ParseResult parsed)
    {
        RunOptions given = _run.Aggregate(
            new RunOptions(), (run, each) => each.Option.Value(parsed) is { } value ? each.Key.Set(run, value) : run);
        RunOptions run =
            given.Demands is null ? given with { Precision = given.Precision ?? _defaults.Precision } : given;
        Parameter? idle = run switch
        {
            { Demands: not null, Precision: not null } => Parameter.Precision,
            { Precision: null, MaxDemands: not null } => Parameter.MaxDemands,
            _ => null,
        };
        return idle is null
            ? run
            : throw new InputException(
                new Location(NumberOption.NameOf(idle.Name)),
                "it has no effect, since the run length is fixed; give either --demands or --precision");
    }

    private string? DefaultOf(Key<RunOptions> key) =>
        (key.Parameter == Parameter.Demands ? _defaults.FixedDemands : key.Get(_defaults)) is { } value
            ? Parameter.Show(value)
        : key.Parameter == Parameter.MaxDemands ? "some seconds' work"
        : key.Parameter == Parameter.WarmUp ? "long enough to forget the start"
        : null;
}
