using System.Collections.Concurrent;
using FullTruckload.Runner.Output;
using FullTruckload.Runner.Store.Work;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Runner.Batches;

/// <summary>Runs an experiment's batches in parallel. A point that fails is named and recorded, and the rest go on.</summary>
internal sealed class GridRun(Experiment experiment, Journal journal, Workers workers, Terminal terminal)
{
    private const int MostFailuresNamed = 20;

    private readonly ConcurrentDictionary<Batch, Workers> _running = new();
    private readonly Lock _gate = new();
    private double _costDone;
    private int _failures;

    /// <summary>Runs whatever of the batches is missing. Returns the number of points that failed.</summary>
    public int Run(IEnumerable<Batch> all)
    {
        foreach (PointProfile point in experiment.Points.Where(point => point.Refusal is not null))
        {
            Fail(point, $"point {point.Index + 1}: {point.Refusal!.Message}");
        }

        Batch[] batches = [.. all.Select(batch => batch.Without(journal)).OfType<Batch>()];
        double cost = batches.Sum(batch => batch.Cost);
        try
        {
            using var progress = new Progress(terminal, experiment.Name, () => CostDone() / cost);
            workers.For(batches.Length, index => Follow(batches[index]));
        }
        finally
        {
            journal.Sync();
        }

        return _failures;
    }

    /// <summary>A batch counts for the share of its expected demands that it has simulated.</summary>
    private double CostDone() => _costDone + _running.Sum(each => each.Key.Cost * Math.Min(each.Value.Demands / each.Key.Demands, 1));

    private void Follow(Batch batch)
    {
        Run(batch, _running[batch] = workers.WithOwnCount());
        lock (_gate)
        {
            _running.TryRemove(batch, out _);
            _costDone += batch.Cost;
        }
    }

    private void Run(Batch batch, Workers counted)
    {
        try
        {
            new BatchRun(experiment, batch, journal, counted).Run();
        }
        catch (Exception error) when (error is not (OperationCanceledException or IOException or UnauthorizedAccessException))
        {
            if (batch.Points is [PointProfile culprit])
            {
                Fail(culprit, $"{experiment.Describe(culprit.Index)}: {error.Message}");
            }
            else
            {
                Array.ForEach(batch.Points, point => Run(new Batch([point], batch.First, batch.End), counted));
            }
        }
    }

    private void Fail(PointProfile point, string cause)
    {
        journal.Add(point.Variants.Where(variant => journal.FindFailure(variant.Key) != cause).Select(variant => WorkRecord.Failure(variant.Key, cause)).ToList());
        if (Interlocked.Increment(ref _failures) <= MostFailuresNamed)
        {
            terminal.Fail($"{experiment.Name}: {cause}");
        }
    }
}
