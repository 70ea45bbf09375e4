using System.CommandLine;
using FullTruckload.Runner.Output;
using FullTruckload.Runner.Store;
using FullTruckload.Runner.Store.Work;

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
        var table = new Frame(
        [
            new TextColumn("experiment", [.. all.Select(status => status.Name)]),
            new NumberColumn("points", [.. all.Select(status => (double?)status.Points)]),
            new NumberColumn("done", [.. all.Select(status => (double?)status.Points - status.Missing.Count - status.Failures.Count)]),
            new NumberColumn("missing", [.. all.Select(status => status.Points is null ? null : (double?)status.Missing.Count)]),
            new NumberColumn("failed", [.. all.Select(status => status.Points is null ? null : (double?)status.Failures.Count)]),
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
        static string More(int count) => count > MostNamed ? $" and {count - MostNamed} more" : "";

        if (status.Missing.Count > 0)
        {
            terminal.Print($"{status.Name}: missing points: {string.Join(", ", status.Missing.Take(MostNamed))}{More(status.Missing.Count)}");
        }

        foreach (string failure in status.Failures.Take(MostNamed))
        {
            terminal.Print($"{status.Name}: failed: {failure}");
        }
    }
}
