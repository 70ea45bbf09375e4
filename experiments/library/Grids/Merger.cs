using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Definitions;
using FullTruckload.Sim.Experiments.Reports;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Storage;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Experiments.Grids;

/// <summary>
/// Writes an experiment's result files from its journal, in grid order and a few points at a time. The bytes depend on
/// the experiment alone, not on who did the work or when.
/// </summary>
internal sealed class Merger(Experiment experiment, Journal journal, RunContext context)
{
    /// <summary>Points are loaded together until they have this many rows in items.parquet.</summary>
    private const int RowsAtATime = 1 << 16;

    private readonly WarningList _warnings = new();
    private long _rowsDone;

    /// <summary>Writes the tables, the merged part and the report. Points that are not done are left out.</summary>
    public void Write(string folder)
    {
        long rows = experiment.Points.Sum(point => point.Rows);
        using var progress = context.Follow($"{experiment.Name}: writing", () => (double)_rowsDone / rows);
        WriteTables(folder, rows);
        using var summary = new SummaryFile(folder);
        Report.Write(summary, folder, TraceFile.In(folder));
    }

    private void WriteTables(string folder, long rows)
    {
        ResultSchema schema = experiment.Definition.Schema;
        using var items = new ParquetTableWriter(schema.Items, folder, rows);
        using var summary = new ParquetTableWriter(schema.Summary, folder, rows);
        using var runs = new ParquetTableWriter(schema.Runs, folder, rows);
        using var merged = PartFile.Create(Path.Combine(folder, ResultFolder.MergedPart));
        ParquetTableWriter[] tables = [items, summary, runs];
        foreach (List<PointProfile> points in Stretches())
        {
            Outcome[] outcomes = [.. context.Workers.Map(points.Count, i => Load(points[i])).SelectMany(all => all)];
            merged.Append(outcomes.SelectMany(RecordsOf));
            context.Workers.For(tables.Length, table => Array.ForEach(outcomes, tables[table].Add));
            NoteWarnings(outcomes);
            WriteTrace(folder, Array.FindAll(outcomes, each => each.Index == experiment.Definition.TracedPoint));
            _rowsDone += points.Sum(point => point.Rows);
            context.Cancellation.ThrowIfCancellationRequested();
        }

        Definition definition = experiment.Definition;
        var metadata = new ResultMetadata(
            definition.Name,
            definition.Text,
            definition.Axes,
            experiment.IsQuick,
            Engine.Version,
            _warnings.ToList())
        { Schema = schema };
        context.Workers.For(tables.Length, table => tables[table].Finish(metadata));
    }

    private void WriteTrace(string folder, Outcome[] traced)
    {
        if (traced is [Outcome first, ..])
        {
            using FileStream file = File.Create(Path.Combine(folder, TraceFile.FileName));
            foreach (string warning in TraceFile.Write(file, traced, context.Cancellation))
            {
                _warnings.Add(warning, () => experiment.Describe(first.Index));
            }
        }
    }

    private IEnumerable<List<PointProfile>> Stretches()
    {
        var points = new List<PointProfile>();
        long rows = 0;
        foreach (PointProfile point in experiment.Points)
        {
            if (!point.Variants.All(variant => journal.Has(variant.Key, 0, point.Replications)))
            {
                _warnings.Add(Evidence.LeftOut, () => experiment.Describe(point.Index));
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
               select WorkPiece.Join(variant.First.Scenario, profile.Replications, journal.Pieces(variant.Second.Key)),
        ];
        return Outcome.Of(profile.Index, point, results);
    }

    private IEnumerable<WorkRecord> RecordsOf(Outcome outcome)
    {
        WorkKey key = experiment.Points[outcome.Index].Variants[outcome.VariantIndex].Key;
        return WorkPiece.Split(outcome.Result).Select(piece => WorkRecord.Of(key, piece));
    }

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
