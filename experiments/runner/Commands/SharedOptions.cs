using CommandLine;
using FullTruckload.Runner.Options;
using FullTruckload.Sim.Experiments.Fitting;

namespace FullTruckload.Runner.Commands;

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

    /// <summary>The checked path of the file.</summary>
    static string? Target(ITrucksOption command, FilesInUse inputs) => Trucks.TableTarget(command.TrucksPath, inputs);
}

internal interface ITraceOption
{
    private static readonly OutputFile Trace = new("--trace", ".parquet");

    [Option("trace", MetaValue = "FILE.parquet", HelpText = "Also write each demand, order and delivery of one run")]
    string? TracePath { get; set; }

    /// <summary>The checked path of the file.</summary>
    static string? Target(ITraceOption command, FilesInUse inputs) => Trace.TableTarget(command.TracePath, inputs);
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
