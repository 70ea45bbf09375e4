using FullTruckload.Sim.Experiments.Definitions;
using FullTruckload.Sim.Experiments.Reports;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Storage;
using FullTruckload.Sim.Experiments.Text;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Experiments.Grids;

/// <summary>
/// Writes an experiment's result files from its journal, in grid order and a few points at a time. The bytes depend on
/// the experiment alone, not on who did the work or when.
/// </summary>
internal sealed class Merger(Experiment experiment, Journal journal, Workers workers, Terminal terminal)
{
    /// <summary>Points are loaded together until they have this many rows in items.parquet.</summary>
    private const int RowsAtATime = 1 << 16;

    private readonly WarningList _warnings = new();
    private long _rowsDone;

    /// <summary>Writes the tables, the merged part and the report. Points that are not done are left out.</summary>
    public void Write(string folder)
    {
        long rows = experiment.Points.Sum(point => point.Rows);
        using var progress = new Progress(terminal, $"{experiment.Name}: writing", () => (double)_rowsDone / rows);
        WriteTables(folder, rows);
        using var summary = new SummaryFile(folder);
        Report.Write(summary, folder);
    }

    private void WriteTables(string folder, long rows)
    {
        using var items = new ParquetTableWriter(ResultTable.Items, folder, rows);
        using var summary = new ParquetTableWriter(ResultTable.Summary, folder, rows);
        using var runs = new ParquetTableWriter(ResultTable.Runs, folder, rows);
        using var merged = PartFile.Create(Path.Combine(folder, ResultFolder.MergedPart));
        ParquetTableWriter[] tables = [items, summary, runs];
        foreach (List<PointProfile> points in Stretches())
        {
            Outcome[] outcomes = [.. workers.Map(points.Count, index => Load(points[index])).SelectMany(all => all)];
            merged.Append(outcomes.SelectMany(outcome => WorkRecord.Of(KeyOf(outcome), outcome.Result)));
            workers.For(tables.Length, table => Array.ForEach(outcomes, tables[table].Add));
            NoteWarnings(outcomes);
            _rowsDone += points.Sum(point => point.Rows);
            workers.Cancellation.ThrowIfCancellationRequested();
        }

        Definition definition = experiment.Definition;
        var metadata = new ResultMetadata(
            definition.Name,
            definition.Text,
            definition.Axes,
            experiment.IsQuick,
            ResultFormat.EngineVersion,
            _warnings.ToList());
        workers.For(tables.Length, table => tables[table].Finish(metadata));
    }

    private IEnumerable<List<PointProfile>> Stretches()
    {
        var points = new List<PointProfile>();
        long rows = 0;
        foreach (PointProfile point in experiment.Points)
        {
            if (!point.Variants.All(variant => journal.Has(variant.Key, 0, point.Replications)))
            {
                _warnings.Add("failed, and left out of the results", () => experiment.Describe(point.Index));
                continue;
            }

            points.Add(point);
            if ((rows += point.Rows) >= RowsAtATime)
            {
                yield return points;
                (points, rows) = ([], 0);
            }
        }

        yield return points;
    }

    private Outcome[] Load(PointProfile profile)
    {
        GridPoint point = experiment[profile.Index];
        SimulationResult[] results =
        [
            .. from variant in point.Variants.Zip(profile.Variants)
               let stored = journal.Load(variant.Second.Key, profile.Replications)
               select new SimulationResult(variant.First.Scenario, stored.Plan, stored.Replications),
        ];
        return Outcome.Of(profile.Index, point, results);
    }

    private WorkKey KeyOf(Outcome outcome) => experiment.Points[outcome.Index].Variants[outcome.VariantIndex].Key;

    private void NoteWarnings(Outcome[] outcomes)
    {
        foreach (Outcome outcome in outcomes)
        {
            foreach (string warning in outcome.Result.Warnings)
            {
                _warnings.Add(warning, () => $"{experiment.Describe(outcome.Index)}, {outcome.Name}");
            }
        }
    }
}
