using CommandLine;
using FullTruckload.Runner.Options;
using FullTruckload.Sim.Experiments;
using FullTruckload.Sim.Experiments.Fitting;
using FullTruckload.Sim.Experiments.Orders;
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

internal interface ITrucksOption : IReportOption
{
    private static readonly OutputFile Trucks = new("--trucks", ".csv", ".txt");

    [Option("trucks", MetaValue = "FILE.csv", HelpText = "Also write the trucks and their loads")]
    string? TrucksPath { get; set; }

    /// <summary>The checked paths of the two files, for a command that reads these orders and other files.</summary>
    static (string? Trucks, string? Report) Targets(
        ITrucksOption command, IEnumerable<string> orders, IEnumerable<string?> others)
    {
        string[] inputs = [.. others.OfType<string>(), .. OrderPaths.Expand([.. orders], warn: _ => { })];
        string? trucks = Trucks.Target(command.TrucksPath, inputs);
        if (trucks is not null && orders.FirstOrDefault(path => OutputFile.IsIn(trucks, path)) is { } folder)
        {
            throw new InputException(Trucks.Location, $"in '{folder}' the file would be read as orders next time");
        }

        return (trucks, OutputFile.Report.Target(command.ReportPath, trucks is null ? inputs : [.. inputs, trucks]));
    }
}

/// <summary>A command for which --from is where the history starts.</summary>
internal interface IPeriodOption
{
    [Option("from", MetaValue = "DATE", HelpText = "The first day to read, as 2024-03-15")]
    string? From { get; set; }
}

internal interface IGiantsOption
{
    [Option(GiantOrders.Option, HelpText = "Leave out of the fit the giant orders that it would warn of")]
    bool DropsGiantOrders { get; set; }
}

internal interface IPluginOption
{
    const string Name = "plugin";

    [Option(Name, MetaValue = "FILE.dll", HelpText = "Load policies of your own, and their settings; may be repeated")]
    IEnumerable<string> Plugins { get; set; }
}
