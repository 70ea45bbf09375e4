using CommandLine;
using FullTruckload.Runner.Options;
using FullTruckload.Runner.Output;
using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Storage;
using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Runner.Commands;

[Verb("status", HelpText = "Show which grid points are done, missing or failed.")]
internal sealed class StatusCommand : PrintingCommand
{
    private const int MostNamed = 10;

    [Value(0, MetaName = "DIR", Required = true, HelpText = "An experiment's result folder, or a folder of them")]
    public string Folder { get; set; } = "";

    public override string Example => "ftl status results";

    protected override FilesInUse Inputs => new(
        from folder in ResultFolder.Find(Folder)
        from file in folder.Manifest.Files.Keys
        select Path.Combine(folder.Path, file));

    public override bool Run(RunContext context, Terminal terminal)
    {
        OutputFormat format = Format;
        FolderStatus[] all = [.. ResultFolder.Find(Folder).Select(folder => FolderStatus.Of(folder, context.Warn))];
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
        TablePrinter.Write(table, format, terminal.Output);
        if (format == OutputFormat.Table)
        {
            Array.ForEach(all, status => PrintDetails(status, terminal));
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
