using System.CommandLine;
using FullTruckload.Sim.Experiments.Reports;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Storage;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Runner.Commands;

internal sealed class ReportCommand()
    : FolderCommand("report", "Make the figures, tables and report again from summary.parquet, without simulating.")
{
    public override bool Run(ParseResult parsed, Session session)
    {
        IReadOnlyList<ResultFolder> folders = Folders(parsed);
        if (folders.FirstOrDefault(folder => !folder.HasResults) is { } unfinished)
        {
            throw new InputException(
                new Location(unfinished.Path), "its run has not finished; ftl status shows what is missing");
        }

        foreach (ResultFolder folder in folders)
        {
            using IDisposable held = folder.Lock(
                isShared: false,
                waiting: () => session.Terminal.Note($"waiting for a run on {folder.Path}"),
                session.Cancellation);
            using var summary = new SummaryFile(folder.Path);
            folder.Publish(folder.Manifest.State, staging => Report.Write(summary, staging), keep: IsData);
            session.Terminal.Print(Path.Combine(folder.Path, "report.html"));
        }

        return true;
    }

    private static bool IsData(string file) =>
        file == ResultFolder.MergedPart || ResultTable.All.Any(table => table.FileName == file);
}
