using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Studies;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Pages;

/// <summary>A plan's replay under each policy.</summary>
internal sealed record ReplayStudy(Window Window, double WarmUp, Comparison[] Policies, UnplannedItems Unplanned)
{
    public string Heading => $"{LineCounts.Of(Lines, "order line")} from {Window}, with time in {Window.Unit}"
        + (WarmUp > 0 ? $", after a warm-up of {Parameter.Show(WarmUp)}" : "");

    private long Lines => Policies[0].Result.Totals.Items.Sum(item => item.LinesDemanded);
}

/// <summary>What ftl replay prints.</summary>
internal static class ReplayView
{
    public static void Print(ReplayStudy study, OutputFormat format, Terminal terminal)
    {
        if (format == OutputFormat.Table)
        {
            PrintForPeople(study, terminal);
            return;
        }

        Frame rows = Stack([.. study.Policies.Select(policy => policy.Achieved)]);
        TablePrinter.Write(PlanView.WithTimeUnit(rows, study.Window.Unit.Name), format, terminal.Output);
        terminal.Note($"Replayed {study.Heading}.");
        foreach (Comparison policy in study.Policies)
        {
            terminal.Note($"{policy.Scenario.Policy}: {string.Join(' ', Findings.Of(policy))}");
        }

        terminal.Note(study.Unplanned.Summary);
        terminal.Note(Findings.Caution);
    }

    private static void PrintForPeople(ReplayStudy study, Terminal terminal)
    {
        foreach (Comparison policy in study.Policies)
        {
            terminal.Print($"{Findings.Settings(policy.Scenario)}: {study.Heading}");
            terminal.Print("");
            TablePrinter.Write(policy.Achieved.Select(ReplayColumns.ForPeople), OutputFormat.Table, terminal.Output);
            terminal.Print("");
            PrintOverall(policy, terminal);
            terminal.Print("");
            Array.ForEach([.. Findings.Of(policy), ""], terminal.Print);
        }

        terminal.Print(study.Unplanned.Summary);
        terminal.Print(Findings.Caution);
    }

    private static void PrintOverall(Comparison policy, Terminal terminal)
    {
        void PrintRow(string measure, string planned, string achieved) =>
            terminal.Print($"{measure,-22}{planned,10}{achieved,10}");

        PrintRow("", "planned", "achieved");
        foreach (ColumnInfo measure in Measures.Overall)
        {
            double?[] values = [policy.Planned.Figures.At(measure.Name), policy.Achieved.At(measure.Name)];
            if (values.Any(value => value is not null))
            {
                string[] texts = NumberText.Column(values);
                PrintRow(measure.Name, texts[0], texts[1]);
            }
        }
    }

    /// <summary>The rows of all the frames, with each column that any of them has.</summary>
    private static Frame Stack(Frame[] frames) => new(
    [
        .. frames.SelectMany(frame => frame.Columns).DistinctBy(column => column.Name).Select(FrameColumn (column) =>
            column is NumberColumn
                ? new NumberColumn(column.Name, Join(frames, each => (each.Find(column.Name) as NumberColumn)?.Values))
                : new TextColumn(column.Name, Join(frames, each => (each.Find(column.Name) as TextColumn)?.Values))),
    ]);

    private static T[] Join<T>(Frame[] frames, Func<Frame, T[]?> cells) =>
        [.. frames.SelectMany(frame => cells(frame) ?? new T[frame.RowCount])];
}
