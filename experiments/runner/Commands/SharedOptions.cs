using CommandLine;
using FullTruckload.Runner.Options;

namespace FullTruckload.Runner.Commands;

internal interface IReportOption
{
    [Option("report", MetaValue = "FILE.html", HelpText = "Also write the result, with figures, as one page")]
    string? ReportPath { get; set; }
}

internal interface ITrucksOption : IReportOption
{
    [Option("trucks", MetaValue = "FILE.csv", HelpText = "Also write the trucks and their loads")]
    string? TrucksPath { get; set; }
}

internal interface ITraceOption
{
    [Option("trace", MetaValue = "FILE.parquet", HelpText = "Also write each demand, order and delivery of one run")]
    string? TracePath { get; set; }
}

/// <summary>A command for which --from is where the history starts.</summary>
internal interface IPeriodOption
{
    [Option("from", MetaValue = "DATE", HelpText = "The first day to read, as 2024-03-15")]
    string? From { get; set; }
}

internal interface IStockOptions
{
    [Option("positions", Required = true, MetaValue = "FILE", HelpText =
        "A table of item and inventory_position, or on_hand, on_order and backorders")]
    [Table]
    string PositionsPath { get; set; }

    [Option("open-orders", MetaValue = "FILE", HelpText = "What is on order, with item, quantity and due_date")]
    [Table]
    string? OpenOrdersPath { get; set; }
}

internal interface IWarehouseColumnOption
{
    [Option("warehouse-column", MetaValue = "NAME", HelpText =
        "The history's column of warehouses, or none to pool them [default: a usual one]")]
    string? WarehouseColumn { get; set; }
}

internal interface IDateOrderOption
{
    [Option(
        "date-order",
        MetaValue = "ORDER",
        HelpText = "day-first, month-first or year-first, for dates that do not show it")]
    string? DateOrder { get; set; }
}

internal interface IGiantsOption
{
    [Option("drop-giant-orders", HelpText = "Leave out of the fit the giant orders that it would warn of")]
    bool DropsGiantOrders { get; set; }
}

internal interface IPluginOption
{
    const string Name = "plugin";

    [Option(Name, MetaValue = "FILE.dll", HelpText = "Load policies of your own, and their settings; may be repeated")]
    IEnumerable<string> Plugins { get; set; }
}

/// <summary>A command that takes a plan, whose own policies serve unless others are named.</summary>
internal interface IPlannedPolicyOption
{
    [Option(
        "policy",
        MetaValue = "P",
        HelpText =
            "One of {policies}; except in ftl load, several joined by commas are compared [default: the plan's]")]
    string? PolicyNames { get; set; }
}

/// <summary>A command that must be told the policies.</summary>
internal interface IRequiredPolicyOption
{
    [Option(
        "policy", Required = true, MetaValue = "P", HelpText =
            "One of {policies}; several joined by commas are compared")]
    string? PolicyNames { get; set; }
}
