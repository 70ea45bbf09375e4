using System.CommandLine;
using System.Globalization;
using FullTruckload.Runner.Batches;
using FullTruckload.Runner.Cluster;
using FullTruckload.Runner.Definitions;
using FullTruckload.Runner.Input;
using FullTruckload.Runner.Output;
using FullTruckload.Sim;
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
        "merge", "As a plain run after N shards, but stop if much of their work is missing", 1, Deal.MostShards)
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

        bool isDry = parsed.GetValue(_dryRun);
        var forecast = new ForecastView(runs, slurm?.Cpus ?? workers.Threads, terminal);
        if (slurm is not null)
        {
            var deal = new Deal(experiments, slurm.Shards);
            return isDry
                ? Show(() => forecast.PrintJobs(deal))
                : Submit(runs, deal, new SlurmJobs(slurm, Launcher.OfThisProcess(), files, folder, isQuick), session);
        }

        if (shard is var (number, count))
        {
            var deal = new Deal(experiments, count);
            return isDry
                ? Show(() => forecast.PrintShard(deal, number))
                : Each(runs, run => run.Contribute(deal, number), terminal);
        }

        return isDry
            ? Show(forecast.PrintWhole)
            : (merged is not { } shards || MayMerge(runs, new Deal(experiments, shards), terminal))
                && Each(runs, run => run.Complete() && Summarise(run, terminal), terminal);
    }

    private static void RefuseTogether(ParseResult parsed, params Option[] options)
    {
        if (Array.FindAll(options, option => SlurmOptions.IsGiven(parsed, option)) is [var first, var second, ..])
        {
            throw new InputException(new Location(second.Name), $"it cannot be used with {first.Name}");
        }
    }

    private static bool Show(Action print)
    {
        print();
        return true;
    }

    /// <summary>Takes every experiment in turn, even after one has failed. Returns whether all succeeded.</summary>
    private static bool Each(ExperimentRun[] runs, Func<ExperimentRun, bool> succeeds, Terminal terminal)
    {
        try
        {
            return runs.Count(succeeds) == runs.Length;
        }
        catch (Exception error) when (error is OperationCanceledException or IOException)
        {
            terminal.Note("Finished work is kept, and the same command carries on from it.");
            throw;
        }
    }

    private static bool Summarise(ExperimentRun run, Terminal terminal) =>
        Show(() => SummaryView.Print(run.Folder.Path, run.Experiment.Definition.Title, terminal));

    private static bool Submit(ExperimentRun[] runs, Deal deal, SlurmJobs jobs, Session session)
    {
        var cluster = new SlurmRun(runs, deal, jobs, session.Terminal, session.Cancellation);
        return jobs.Request.Mode switch
        {
            SlurmMode.PrintScript => Show(cluster.PrintScript),
            SlurmMode.Submit => Show(() => cluster.Submit()),
            _ => cluster.SubmitAndWait() && runs.All(run => Summarise(run, session.Terminal)),
        };
    }

    /// <summary>One job that took on many shards' work would run out of time, and keep them out meanwhile.</summary>
    private static bool MayMerge(ExperimentRun[] runs, Deal deal, Terminal terminal)
    {
        var backlog = new Backlog(runs, deal);
        if (!backlog.IsSmall)
        {
            terminal.Fail(
                $"{backlog.Unfinished.Count} of {deal.Shards} shards are unfinished, which is too much for one job. "
                + $"Their finished work is kept; submit them again: {NumberRanges.Write(backlog.Unfinished)}");
        }

        return backlog.IsSmall;
    }

    private (int Number, int Count) ParseShard(string text) =>
        text.Split('/') is [string first, string second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int number)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int count)
        && number >= 1 && number <= count && count <= Deal.MostShards
            ? (number, count)
            : throw new InputException(
                _shard.Location,
                $"'{text}' is not I/N with I from 1 to N, such as 3/16; the limit for N is {Deal.MostShards}");
}
