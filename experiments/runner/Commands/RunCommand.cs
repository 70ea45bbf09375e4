using System.CommandLine;
using System.Globalization;
using FullTruckload.Runner.Cluster;
using FullTruckload.Sim;
using FullTruckload.Sim.Experiments.Definitions;
using FullTruckload.Sim.Experiments.Grids;
using FullTruckload.Sim.Experiments.Text;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Runner.Commands;

internal sealed class RunCommand : FtlCommand
{
    private readonly Argument<string[]> _paths =
        new("PATH") { Description = "Definitions (TOML), or folders of them", Arity = ArgumentArity.OneOrMore };

    private readonly TextOption _out =
        new("--out", "DIR", "Results go to DIR/<name>/ [default: results, or quick-results with --quick]");

    private readonly ThreadsOption _threads = new();

    private readonly Option<bool> _quick =
        new("--quick") { Description = "Make the runs 25 times shorter, and mark the results so" };

    private readonly Option<bool> _dryRun =
        new("--dry-run") { Description = "Check the definitions, and estimate the time and disk that they need" };

    private readonly TextOption _shard =
        new("--shard", "I/N", "Do only share I of N, and leave the merging to a later plain run");

    private readonly NumberOption _merge = new(new Parameter(
        "merge", "As a plain run after N shards, but stop if much of their work is missing", 1, ShardPlan.MostShards)
    { IsWhole = true });

    private readonly SlurmOptions _slurm = new();

    public RunCommand()
        : base("run", "Run grids of simulations, and write their tables, figures and report. A stopped run carries on.")
    {
        Add(_paths);
        Array.ForEach<Option>([_out, _threads, _quick, _dryRun, _shard, _merge, .. _slurm.All], Add);
    }

    public override bool Run(ParseResult parsed, Session session)
    {
        RefuseTogether(parsed, _shard, _merge, _slurm.Shards);
        RefuseTogether(parsed, _dryRun, _slurm.PrintScript, _slurm.Wait);
        Terminal terminal = session.Terminal;
        Workers workers = _threads.Workers(parsed, session);
        (int Number, int Count)? shard = _shard.Text(parsed) is { } text ? ParseShard(text) : null;
        int? merged = (int?)_merge.Value(parsed);
        SlurmRequest? slurm = _slurm.Read(parsed, (int?)_threads.Value(parsed));
        bool isQuick = parsed.GetValue(_quick);
        string folder = _out.Text(parsed) ?? (isQuick ? "quick-results" : "results");

        // Every definition is checked before any is run.
        List<string> files = DefinitionFiles.Find(parsed.GetRequiredValue(_paths));
        Experiment[] experiments =
            [.. files.Select(file => new Experiment(Definition.Load(file, terminal.Warn), isQuick, workers))];
        ExperimentRun[] runs = [.. experiments.Select(each => new ExperimentRun(each, folder, workers, terminal))];
        Array.ForEach(runs, run => run.CheckFolder());

        ShardPlan? shardPlan = (slurm?.Shards ?? shard?.Count ?? merged) is { } shards ? new ShardPlan(experiments, shards) : null;
        if (parsed.GetValue(_dryRun))
        {
            new ForecastView(runs, slurm?.Cpus ?? workers.Threads, terminal).Print(shardPlan, shard?.Number);
            return true;
        }

        var action = new RunAction(runs, session);
        return shardPlan is null ? action.Complete()
            : shard is { } own ? action.Contribute(shardPlan, own.Number)
            : slurm is null ? action.Merge(shardPlan)
            : action.Submit(shardPlan, new SlurmJobs(slurm, Launcher.OfThisProcess(), files, folder, isQuick));
    }

    private static void RefuseTogether(ParseResult parsed, params Option[] options)
    {
        if (Array.FindAll(options, option => SlurmOptions.IsGiven(parsed, option)) is [var first, var second, ..])
        {
            throw new InputException(new Location(second.Name), $"it cannot be used with {first.Name}");
        }
    }

    private (int Number, int Count) ParseShard(string text) =>
        text.Split('/') is [string first, string second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int number)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int count)
        && number >= 1 && number <= count && count <= ShardPlan.MostShards
            ? (number, count)
            : throw new InputException(
                _shard.Location,
                $"'{text}' is not I/N with I from 1 to N, such as 3/16; the limit for N is {ShardPlan.MostShards}");
}
