using CommandLine;
using FullTruckload.Runner.Options;
using FullTruckload.Sim.Experiments;

namespace FullTruckload.Runner.Commands;

/// <summary>The argument and options that ftl plan and ftl simulate share.</summary>
internal abstract class ItemsCommand : TableCommand, IPluginOption, IReportOption, ITraceOption
{
    [Value(0, MetaName = "ITEMS", Required = true, HelpText = "An items table, as CSV or xlsx")]
    [Table]
    public string ItemsPath { get; set; } = "";

    [Option("sheet", MetaValue = "NAME", HelpText = "The sheet with the items, by name or number")]
    public string? Sheet { get; set; }

    public string? PolicyNames { get; set; }

    public IEnumerable<string> Plugins { get; set; } = [];

    public string? ReportPath { get; set; }

    public string? TracePath { get; set; }

    public override IEnumerable<SettingOption> NumberOptions(Workbench bench) =>
        [.. base.NumberOptions(bench), ThreadsOption];
}
