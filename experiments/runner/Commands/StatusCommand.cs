using System.CommandLine;
using FullTruckload.Sim.Experiments.Storage;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Runner.Commands;

internal sealed class StatusCommand : FolderCommand
{
    private const int MostNamed = 10;

    private readonly FormatOption _format = new();

    public StatusCommand()
        : base("status", "Show which grid points are done, missing or failed.") => Add(_format);

    public override bool Run(ParseResult parsed, Session session)
    {
        OutputFormat format = _format.Format(parsed);
        FolderStatus[] all = [.. Folders(parsed).Select(folder => FolderStatus.Of(folder, session.Terminal.Warn))];
        NumberColumn Counts(string name, Func<FolderStatus, int?> count) =>
            new(name, [.. all.Select(status => status.Points is null ? null : (double?)count(status))]);

        var table = new Frame(
        [
            new TextColumn("experiment", [.. all.Select(status => status.Name)]),
            Counts("points", status => status.Points),
            Counts("done", status => status.Done),
            Counts("missing", status => status.Missing.Count),
            Counts("failed", status => status.Failures.Count),
            Counts("percent_stored", status => status.PercentStored),
            new TextColumn("results", [.. all.Select(status => status.Results)]),
        ]);
        TablePrinter.Write(table, format, session.Terminal.Output);
        if (format == OutputFormat.Table)
        {
            Array.ForEach(all, status => PrintDetails(status, session.Terminal));
        }

        return true;
    }

    private static void PrintDetails(FolderStatus status, Terminal terminal)
    {
        if (status.Missing.Count > 0)
        {
            string more = status.Missing.Count > MostNamed ? $" and {status.Missing.Count - MostNamed} more" : "";
            terminal.Print($"{status.Name}: missing points: {string.Join(", ", status.Missing.Take(MostNamed))}{more}");
        }

        foreach (string failure in status.Failures.Take(MostNamed))
        {
            terminal.Print($"{status.Name}: failed: {failure}");
        }

        if (status.Failures.Count > MostNamed)
        {
            terminal.Print($"{status.Name}: and {status.Failures.Count - MostNamed} more failed");
        }
    }
}
