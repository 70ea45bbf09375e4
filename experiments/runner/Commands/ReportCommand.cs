using CommandLine;
using FullTruckload.Runner.Options;
using FullTruckload.Runner.Output;
using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Grids;

namespace FullTruckload.Runner.Commands;

[Verb("report", HelpText = "Make the figures, tables and report again from summary.parquet, without simulating.")]
internal sealed class ReportCommand : Command
{
    [Value(0, MetaName = "DIR", Required = true, HelpText = "An experiment's result folder, or a folder of them")]
    public string Folder { get; set; } = "";

    public override string Example => "ftl report results/first-grid";

    public override bool Run(RunContext context, Terminal terminal)
    {
        foreach (string page in StoredReports.Remake(Folder, context))
        {
            terminal.Print(page);
        }

        return true;
    }
}
