using System.Diagnostics;
using FullTruckload.Runner.Input;
using FullTruckload.Runner.Output;
using FullTruckload.Runner.Store;
using FullTruckload.Runner.Store.Tables;
using FullTruckload.Runner.Store.Work;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Runner.Batches;

/// <summary>Takes one experiment from whatever its folder holds to its results, or does a shard's share of that.</summary>
internal sealed class ExperimentRun(Experiment experiment, string outputFolder, Workers workers, Terminal terminal)
{
    public Experiment Experiment => experiment;

    public ResultFolder Folder { get; } = new(Path.Combine(outputFolder, experiment.Name));

    /// <exception cref="InputException">The results cannot go where they are meant to.</exception>
    public void CheckFolder()
    {
        for (string? path = Path.GetFullPath(Folder.Path); path is not null; path = Path.GetDirectoryName(path))
        {
            if (File.Exists(path))
            {
                throw new InputException(new Location("--out"), $"{path} is a file, and the results need a folder there");
            }
        }

        if (experiment.IsQuick && HoldsFullResults())
        {
            throw new InputException(
                new Location("--quick"), $"{Folder.Path} holds a full run, which a quick one must not replace; choose another --out");
        }
    }

    /// <summary>Does all that is missing and publishes the results. Returns whether every point succeeded.</summary>
    public bool Complete()
    {
        var clock = Stopwatch.StartNew();
        using IDisposable held = Lock(isShared: false);
        experiment.ToRoster().Write(Folder.RosterPath);
        if (Folder.Holds(experiment.Fingerprint))
        {
            terminal.Note($"{experiment.Name}: up to date in {Folder.Path}");
            Folder.Tidy();
            return true;
        }

        int failures;
        using (var journal = new Journal(Folder.Hidden, terminal.Warn))
        {
            failures = new GridRun(experiment, journal, workers, terminal).Run(Schedule.Batches(experiment.Points));
            if (failures == experiment.Points.Count || (failures > 0 && Folder.HasResults && Folder.Manifest.State != Manifest.Incomplete))
            {
                terminal.Fail($"{experiment.Name}: {Failed(failures)}, so the results in {Folder.Path} were left as they were");
                return false;
            }

            string state = failures == 0 ? experiment.Fingerprint.ToString() : Manifest.Incomplete;
            Folder.Publish(state, Merge(journal), keep: _ => false);
        }

        if (failures > 0)
        {
            terminal.Fail($"{experiment.Name}: {Failed(failures)}; the others are in {Folder.Path}");
            return false;
        }

        Folder.Tidy();
        terminal.Note($"{experiment.Name}: done in {Progress.Duration(clock.Elapsed.TotalSeconds)}; results in {Folder.Path}");
        return true;
    }

    /// <summary>Does what is missing of a shard's batches, and merges nothing. Returns whether every point succeeded.</summary>
    public bool Contribute(Shard shard, IReadOnlyList<Batch> batches)
    {
        using IDisposable held = Lock(isShared: true);
        experiment.ToRoster().Write(Folder.RosterPath);
        using var journal = new Journal(Folder.Hidden, terminal.Warn);
        int failures = new GridRun(experiment, journal, workers, terminal).Run(batches);
        terminal.Note($"{experiment.Name}: shard {shard} is done{(failures > 0 ? $", but {Failed(failures)}" : "")}");
        return failures == 0;
    }

    /// <summary>Closes the journal once it has been read, since Windows cannot replace a part that is open.</summary>
    private Action<string> Merge(Journal journal) => staging =>
    {
        new Merger(experiment, journal, workers, terminal).Write(staging);
        journal.Dispose();
    };

    private IDisposable Lock(bool isShared) =>
        Folder.Lock(isShared, () => terminal.Note($"{experiment.Name}: waiting for another run on {Folder.Path}"), workers.Cancellation);

    private string Failed(int failures) => $"{failures} of {experiment.Points.Count} points failed";

    private bool HoldsFullResults()
    {
        try
        {
            using var summary = new SummaryFile(Folder.Path);
            return !summary.Metadata.IsQuick;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
