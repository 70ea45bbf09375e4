using FullTruckload.Sim;
using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Runner.Output;

/// <summary>What ftl run prints at the end: a line of the summary for each of the first points and variants.</summary>
internal static class SummaryView
{
    private const int MostLines = 24;
    private const int MostWarnings = 3;

    public static void Print(string folder, string title, RunContext context, Terminal terminal)
    {
        using var summary = new SummaryFile(folder);
        ResultMetadata metadata = summary.Metadata;
        foreach (string warning in metadata.Warnings.Take(MostWarnings))
        {
            context.Warn($"{metadata.Name}: {warning}");
        }

        if (metadata.Warnings.Count > MostWarnings)
        {
            context.Warn($"{metadata.Name}: the report has more warnings");
        }

        Frame first = summary.Read([.. metadata.Schema.Summary.Columns.SelectMany(column => column.Names)]).First();
        List<Range> runs = RunsOf(first);
        IEnumerable<string> labels = metadata.Axes.Append(Columns.Variant.Name);
        ColumnInfo[] measures = MeasuresOf(first);
        Range[] shown = [.. runs.Take(MostLines)];

        terminal.Print("");
        terminal.Print(metadata.IsQuick ? $"{title} (quick run: shortened and noisy)" : title);
        var table = new Frame(
        [
            .. labels.Select(name => Label(first[name], shown)),
            .. measures.SelectMany(column => column.Names).Select(name => FirstRows(first, name, shown)),
        ]);
        TablePrinter.Write(table, OutputFormat.Table, terminal.Output);
        if (measures.Any(column => column.IsDifference))
        {
            terminal.Print("A difference is a variant's own stock less the baseline's, in per cent of its own.");
        }

        string cut = runs.Count > MostLines ? $"These are the first {MostLines} rows. " : "";
        terminal.Print($"{cut}Report: {Path.Combine(folder, "report.html")}");
    }

    /// <summary>Differences where variants are compared, or else any deviations (18) and (19) from targets.</summary>
    private static ColumnInfo[] MeasuresOf(Frame frame)
    {
        bool Has(string column) => frame.Numbers(column).Any(value => value is not null);

        Measure<SimulationResult>[] deviations = [Measure.DeviationAverage, Measure.DeviationMax, Measure.DeviationMin];
        IEnumerable<ColumnInfo> more = Has(Columns.TotalStockDifference.Name) ? [Columns.TotalStockDifference]
            : Has(Measure.DeviationAverage.Name) ? deviations.Select(Columns.Of)
            : [Columns.Of(Measure.CycleMean)];
        ColumnInfo[] atLevels = [Columns.Of(Measure.OverallFillRate), Columns.Of(Measure.TotalStock), .. more];

        // Where every row has its stock at the targets, that takes the place of the stock at the levels.
        ColumnInfo[] replaced = frame.Numbers(Measure.TotalStockAtTarget.Name).Contains(null)
            ? []
            : [Columns.Of(Measure.TotalStock), Columns.TotalStockDifference];
        return [.. Columns.Leading.Where(each =>
            each.Scope == Scope.Run && Has(each.Name)), .. atLevels.Except(replaced)];
    }

    /// <summary>The rows of each point and variant.</summary>
    private static List<Range> RunsOf(Frame frame)
    {
        double?[] itemCounts = frame.Numbers(Columns.ItemCount.Name);
        List<Range> runs = [];
        for (int start = 0; start < frame.RowCount; start = runs[^1].End.Value)
        {
            runs.Add(start..Math.Min(start + (int)itemCounts[start].GetValueOrDefault(1), frame.RowCount));
        }

        return runs;
    }

    /// <summary>An axis may belong to one group of items, so a run can have several values in its column.</summary>
    private static TextColumn Label(FrameColumn column, Range[] runs)
    {
        static string? Show(double? value) => value is { } known ? Wording.Number(known) : null;
        static string Join(string?[] texts) => texts.Length <= 3 ? string.Join(" / ", texts) : "varies";
        string?[] Texts(Range rows) => column is NumberColumn numbers
            ? [.. numbers.Values[rows].Distinct().Select(Show)]
            : [.. ((TextColumn)column).Values[rows].Distinct()];

        return new TextColumn(column.Name, [.. runs.Select(Texts).Select(Join)]);
    }

    private static NumberColumn FirstRows(Frame frame, string name, Range[] runs) =>
        new(name, [.. runs.Select(rows => frame.Numbers(name)[rows.Start])]);
}
