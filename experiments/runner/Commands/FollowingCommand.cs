using CommandLine;
using FullTruckload.Runner.Options;
using FullTruckload.Sim.Experiments;

namespace FullTruckload.Runner.Commands;

/// <summary>
/// What ftl follow, order and backtest share: a history, and the options that make scenarios of its items.
/// </summary>
internal abstract class FollowingCommand : OrdersCommand
{
    [Option("items", MetaValue = "FILE", HelpText =
        "Items' own suppliers, targets, lead times, packs, minimums, costs and successors")]
    [Table]
    public string? ItemsPath { get; set; }

    [Option("forecast", MetaValue = "FILE", HelpText = "Your own forecast, with item, date and quantity")]
    [Table]
    public string? ForecastPath { get; set; }

    [Option("ignore-days", MetaValue = "FILE", HelpText = "Days that say nothing about demand: item, from and to")]
    [Table]
    public string? IgnoreDaysPath { get; set; }

    /// <summary>The request with these options.</summary>
    protected T Following<T>(T request, string? policyNames, Workbench bench)
        where T : FollowingRequest
    {
        (request.Items, request.Forecast) = (TableAt(ItemsPath), TableAt(ForecastPath));
        request.IgnoreDays = TableAt(IgnoreDaysPath);
        return Filled(request, policyNames, bench);
    }
}
