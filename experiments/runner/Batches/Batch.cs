using FullTruckload.Runner.Store.Work;
using FullTruckload.Sim.Analysis;

namespace FullTruckload.Runner.Batches;

/// <summary>Points that are run together on one demand stream, for the replications from First up to End.</summary>
internal sealed class Batch
{
    /// <summary>A calibrating pass costs this many measuring passes.</summary>
    private const double CurveWork = 1.6;

    /// <summary>The work of starting and storing a replication, for each item and variant.</summary>
    private const double ItemWork = 25;

    /// <summary>The pilot runs of a precision add about this share.</summary>
    private const double PilotShare = 0.3;

    public Batch(PointProfile[] points, int first, int end)
    {
        (Points, First, End) = (points, first, end);
        VariantProfile[] variants = [.. points.SelectMany(point => point.Variants)];
        foreach (VariantProfile[] stage in variants.GroupBy(variant => variant.IsDependent, (_, stage) => stage.ToArray()))
        {
            AddRuns(end - first, stage, _ => 1, passWork: 1);
            AddRuns(Calibration.Runs, [.. stage.Where(variant => variant.CalibratingPasses > 0)], variant => variant.CalibratingPasses, CurveWork);
        }

        IsDivisible = !points[0].RunsToPrecision && !variants.Any(variant => variant.CalibratingPasses > 0 || variant.IsDependent);
    }

    public PointProfile[] Points { get; }

    public int First { get; }

    public int End { get; }

    /// <summary>The estimated <see cref="Sim.Simulation.Work"/>.</summary>
    public double Cost { get; private set; }

    /// <summary>The expected demands, warm-up included, once for each pass that consumes them.</summary>
    public double Demands { get; private set; }

    /// <summary>Whether its replications can be split up without any work being done twice.</summary>
    public bool IsDivisible { get; }

    /// <summary>The part that is not yet done, or null.</summary>
    public Batch? Without(Journal journal)
    {
        PointProfile[] missing = Array.FindAll(Points, point => !point.Variants.All(variant => journal.Has(variant.Key, First, End)));
        return missing.Length == 0 ? null : missing.Length == Points.Length ? this : new Batch(missing, First, End);
    }

    private void AddRuns(int runs, VariantProfile[] variants, Func<VariantProfile, int> passes, double passWork)
    {
        if (variants.Length == 0)
        {
            return;
        }

        PointProfile point = Points[0];
        double length = point.Demands * (point.RunsToPrecision ? 1 + PilotShare : 1);
        Cost += runs * ((length + variants.Max(variant => variant.WarmUp)) * point.ToGenerate + ItemWork * point.Items * variants.Length);
        foreach (VariantProfile system in variants.DistinctBy(variant => variant.System))
        {
            Cost += runs * (length + system.WarmUp) * passes(system) * system.ToServe * passWork;
            Demands += runs * (length + system.WarmUp) * passes(system);
        }
    }
}
