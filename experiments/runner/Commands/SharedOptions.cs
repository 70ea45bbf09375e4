using CommandLine;
using FullTruckload.Runner.Options;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Runner.Commands;

/// <summary>A command that prints a table.</summary>
internal abstract class PrintingCommand : Command
{
    [Option("format", MetaValue = "table|csv|json", HelpText = "How to print the result [default: table]")]
    public string? FormatName { get; set; }

    protected OutputFormat Format => (OutputFormat)Spelling.IndexOf(
        "format", FormatName ?? "table", ["table", "csv", "json"], new Location("--format"));
}

/// <summary>A command that also reads the user's tables.</summary>
internal abstract class TableCommand : PrintingCommand
{
    [Option(
        "decimal-mark",
        MetaValue = "point|comma",
        HelpText = "The decimal mark of a table whose numbers do not show it")]
    public string? MarkName { get; set; }

    protected TableOptions TableOptions => new()
    {
        DecimalMark = MarkName is null ? null : TableOptions.ParseDecimalMark(MarkName, new Location("--decimal-mark")),
    };
}

internal interface IReportOption
{
    [Option("report", MetaValue = "FILE.html", HelpText = "Also write the result, with figures, as one page")]
    string? ReportPath { get; set; }
}

internal interface IPluginOption
{
    const string Name = "plugin";

    [Option(Name, MetaValue = "FILE.dll", HelpText = "Load policies of your own, and their settings; may be repeated")]
    IEnumerable<string> Plugins { get; set; }
}
