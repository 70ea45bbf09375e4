using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Storage;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Experiments.Grids;

/// <summary>Runs batches in parallel. A point that fails is named, and the rest go on.</summary>
/// <remarks>
/// A failure that lies in the definition is recorded in the journal. A lack of memory or a bug is logged instead, and
/// leaves the point missing: another run, machine or build may get through it.
/// </remarks>
internal sealed class GridRun(Experiment experiment, ResultFolder folder, Journal journal, RunContext context)
{
    private const int MostFailuresNamed = 20;

    private readonly Dictionary<Workers, Effort> _running = [];
    private readonly HashSet<int> _failed = [];
    private readonly Lock _gate = new();
    private double _costDone;
    private int _logged;

    /// <summary>The number of points that failed.</summary>
    public int Failures => _failed.Count;

    /// <summary>Demands simulated, once for each pass that consumed them.</summary>
    public long Demands { get; private set; }

    /// <summary>Fails the points that are known beforehand not to run, and so are in no batch.</summary>
    public void FailRefusedPoints()
    {
        foreach (PointProfile point in experiment.Points.Where(point => point.Refusal is not null))
        {
            Record(point, point.Refusal!.Message);
        }
    }

    /// <summary>Runs whatever of the batches is missing.</summary>
    public void Run(IEnumerable<Batch> all)
    {
        Batch[] batches = [.. all.Select(batch => batch.Without(journal)).OfType<Batch>()];
        Effort[] efforts = Array.ConvertAll(batches, batch => batch.EffortLeft(journal));
        double cost = Math.Max(efforts.Sum(effort => effort.Cost), 1);
        try
        {
            using var progress = context.Follow(experiment.Name, () => CostDone() / cost);
            context.Workers.For(batches.Length, index => Follow(batches[index], efforts[index]));
        }
        finally
        {
            journal.Sync();
        }
    }

    /// <summary>A batch counts for the share of its expected demands that it has simulated.</summary>
    private double CostDone()
    {
        lock (_gate)
        {
            return _costDone
                + _running.Sum(each => each.Value.Cost * Math.Min(each.Key.Demands / each.Value.Demands, 1));
        }
    }

    private void Follow(Batch batch, Effort effort)
    {
        Workers counted = context.Workers.WithOwnCount();
        lock (_gate)
        {
            _running.Add(counted, effort);
        }

        Run(batch, counted);
        lock (_gate)
        {
            _running.Remove(counted);
            _costDone += effort.Cost;
            Demands += counted.Demands;
        }
    }

    /// <summary>When a batch fails, its points are run one by one to find those at fault.</summary>
    private void Run(Batch batch, Workers counted)
    {
        try
        {
            new BatchRun(experiment, batch, journal, counted).Run();
        }
        catch (Exception error) when (!StopsEverything(error))
        {
            if (batch.Points is [PointProfile culprit])
            {
                Fail(culprit, error);
            }
            else
            {
                Array.ForEach(batch.Points, point => Run(new Batch([point], batch.First, batch.End), counted));
            }
        }
    }

    private static bool StopsEverything(Exception error) =>
        error is OperationCanceledException or IOException or UnauthorizedAccessException;

    private void Fail(PointProfile point, Exception error)
    {
        string at = experiment.Definition.Describe(point.Index) is { Length: > 0 } values ? $" (at {values})" : "";
        if (error is PointFailedException or ScenarioException)
        {
            Record(point, error.Message + at);
            return;
        }

        if (Interlocked.Increment(ref _logged) <= MostFailuresNamed)
        {
            folder.Log(experiment.Describe(point.Index), error);
        }

        string cause = error is OutOfMemoryException
            ? "out of memory; fewer --threads need less"
            : $"{error.GetType().Name}: {error.Message}";
        Name(point, $"{cause}{at}; the trace is in {folder.LogPath}, and the next run tries the point again");
    }

    private void Record(PointProfile point, string cause)
    {
        if (journal.FindFailure(point.FailureKey) != cause)
        {
            journal.Add([WorkRecord.Failure(point.FailureKey, cause)]);
        }

        Name(point, cause);
    }

    private void Name(PointProfile point, string cause)
    {
        lock (_gate)
        {
            if (_failed.Add(point.Index) && _failed.Count <= MostFailuresNamed)
            {
                context.Fail($"{experiment.Name}: point {point.Index + 1}: {cause}");
            }
        }
    }
}
