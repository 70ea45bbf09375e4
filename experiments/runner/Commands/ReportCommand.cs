using CommandLine;
using FullTruckload.Runner.Options;
using FullTruckload.Runner.Output;
using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Grids;

namespace FullTruckload.Runner.Commands;

[Verb("report", HelpText = "Make the figures, reports and index again from summary.parquet, without simulating.")]
internal sealed class ReportCommand : Command
{
    private const int MostPagesShown = 30;

    [Value(0, MetaName = "DIR", Required = true, HelpText = "An experiment's result folder, or a folder of them")]
    public string Folder { get; set; } = "";

    public override string Example => "ftl report results/first-grid";

    public override bool Run(RunContext context, Terminal terminal)
    {
        string[] pages = [.. StoredReports.Remake(Folder, context)];
        string? index = StoredReports.RemakeIndex(Folder, context)?.Path;

        // The index links to them all, and a screen has no room for a long list. A program gets every path.
        bool isLeftToIndex = index is not null && pages.Length > MostPagesShown && terminal.IsScreen;
        Array.ForEach(isLeftToIndex ? [] : pages, terminal.Print);
        if (index is not null)
        {
            context.Note($"Index of {pages.Length} reports: {index}");
        }

        return true;
    }
}
