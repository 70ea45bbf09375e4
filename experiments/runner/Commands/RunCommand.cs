using System.CommandLine;
using System.Globalization;
using FullTruckload.Runner.Batches;
using FullTruckload.Runner.Definitions;
using FullTruckload.Runner.Input;
using FullTruckload.Runner.Output;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Runner.Commands;

internal sealed class RunCommand : FtlCommand
{
    private readonly Argument<string[]> _paths = new("PATH") { Description = "Definitions (TOML), or folders of them", Arity = ArgumentArity.OneOrMore };
    private readonly TextOption _out = new("--out", "DIR", "Results go to DIR/<name>/ [default: results, or quick-results with --quick]");
    private readonly ThreadsOption _threads = new();
    private readonly Option<bool> _quick = new("--quick") { Description = "Make the runs 25 times shorter, and mark the results so" };
    private readonly Option<bool> _dryRun = new("--dry-run") { Description = "Check the definitions, and estimate the time and disk that they need" };
    private readonly TextOption _shard = new("--shard", "I/N", "Do only share I of N, and leave the merging to a later plain run");

    public RunCommand()
        : base("run", "Run grids of simulations, and write their tables, figures and report. A run that was stopped carries on.")
    {
        Add(_paths);
        Array.ForEach<Option>([_out, _threads, _quick, _dryRun, _shard], Add);
    }

    public override bool Run(ParseResult parsed, Session session)
    {
        Workers workers = _threads.Workers(parsed, session);
        Shard? shard = _shard.Text(parsed) is { } text ? ParseShard(text) : null;
        bool isQuick = parsed.GetValue(_quick);
        string folder = _out.Text(parsed) ?? (isQuick ? "quick-results" : "results");

        // Every definition is checked before any is run.
        ExperimentRun[] runs =
        [
            .. DefinitionFiles.Find(parsed.GetRequiredValue(_paths))
                .Select(path => new Experiment(Definition.Load(path, session.Terminal.Warn), isQuick, workers))
                .Select(experiment => new ExperimentRun(experiment, folder, workers, session.Terminal)),
        ];
        Array.ForEach(runs, run => run.CheckFolder());

        if (parsed.GetValue(_dryRun))
        {
            ForecastView.Print(runs.Zip(Deal(runs, shard), (run, batches) => (run.Experiment, Forecast.Of(run, batches, shard is null, workers.Threads))), workers.Threads, session.Terminal);
            return true;
        }

        try
        {
            return shard is { } own ? Contribute(runs, own) : Complete(runs, session.Terminal);
        }
        catch (Exception error) when (error is OperationCanceledException or IOException)
        {
            session.Terminal.Note("Finished work is kept, and the same command carries on from it.");
            throw;
        }
    }

    private static bool Complete(ExperimentRun[] runs, Terminal terminal)
    {
        bool succeeded = true;
        foreach (ExperimentRun run in runs)
        {
            bool isWhole = run.Complete();
            succeeded &= isWhole;
            if (isWhole)
            {
                SummaryView.Print(run.Folder.Path, run.Experiment.Definition.Title, terminal);
            }
        }

        return succeeded;
    }

    private static bool Contribute(ExperimentRun[] runs, Shard shard)
    {
        bool succeeded = true;
        foreach ((ExperimentRun run, List<Batch> batches) in runs.Zip(Deal(runs, shard)))
        {
            succeeded &= run.Contribute(shard, batches);
        }

        return succeeded;
    }

    private static List<Batch>[] Deal(ExperimentRun[] runs, Shard? shard) =>
        Schedule.Deal([.. runs.Select(run => Schedule.Batches(run.Experiment.Points))], shard ?? new Shard(1, 1));

    private Shard ParseShard(string text) =>
        text.Split('/') is [string first, string second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int number)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int count)
        && number >= 1 && number <= count && count <= Shard.MostShards
            ? new Shard(number, count)
            : throw new InputException(
                _shard.Location, $"'{text}' is not I/N with I from 1 to N, such as 3/16; the limit for N is {Shard.MostShards}");
}
