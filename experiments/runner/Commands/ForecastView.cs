using System.Globalization;
using FullTruckload.Runner.Batches;
using FullTruckload.Runner.Output;
using FullTruckload.Runner.Store;
using FullTruckload.Sim;

namespace FullTruckload.Runner.Commands;

/// <summary>What ftl run --dry-run prints.</summary>
internal static class ForecastView
{
    public static void Print(IEnumerable<(Experiment Experiment, Forecast Forecast)> forecasts, int threads, Terminal terminal)
    {
        List<(string Name, int Points, Forecast Left)> rows = [];
        foreach ((Experiment experiment, Forecast forecast) in forecasts)
        {
            rows.Add((experiment.Name, experiment.Points.Count, forecast));
            if (experiment.Points.Where(point => point.Refusal is not null).ToList() is [var first, ..] refused)
            {
                terminal.Warn($"{experiment.Name}: {refused.Count} of its points will fail; the first: {first.Refusal!.Message}");
            }
        }

        if (rows.Count > 1)
        {
            rows.Add(("all", rows.Sum(row => row.Points), rows.Select(row => row.Left).Aggregate(Sum)));
        }

        var table = new Frame(
        [
            new TextColumn("experiment", [.. rows.Select(row => row.Name)]),
            new NumberColumn("points", [.. rows.Select(row => (double?)row.Points)]),
            new NumberColumn("points to do", [.. rows.Select(row => (double?)row.Left.Points)]),
            new TextColumn("demands to do", [.. rows.Select(row => Parameter.Show(Math.Round(row.Left.Demands)))]),
            new TextColumn("time", [.. rows.Select(row => Progress.Duration(row.Left.Seconds))]),
            new TextColumn("disk", [.. rows.Select(row => Size(row.Left.Bytes))]),
        ]);
        TablePrinter.Write(table, OutputFormat.Table, terminal.Output);
        terminal.Print($"Times are estimates for {threads} {(threads == 1 ? "thread" : "threads")} of this machine. Nothing was written.");
    }

    private static Forecast Sum(Forecast x, Forecast y) =>
        new(x.Points + y.Points, x.Demands + y.Demands, x.Seconds + y.Seconds, x.Bytes + y.Bytes);

    private static string Size(double bytes) =>
        bytes < 1e9 ? string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e6:0.#} MB") : string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e9:0.#} GB");
}
