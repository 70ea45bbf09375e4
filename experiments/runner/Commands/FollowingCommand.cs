using CommandLine;
using FullTruckload.Runner.Options;
using FullTruckload.Sim.Experiments;

namespace FullTruckload.Runner.Commands;

/// <summary>
/// What ftl follow and ftl backtest share: a history, and the options that make scenarios of its items.
/// </summary>
internal abstract class FollowingCommand : OrdersCommand
{
    [Option(
        "policy",
        Required = true,
        MetaValue = "P",
        HelpText = "Any but optimal; several joined by commas are compared")]
    public string PolicyNames { get; set; } = "";

    [Option("items", MetaValue = "FILE", HelpText = "Items' own targets, lead times, packs, costs and successors")]
    public string? ItemsPath { get; set; }

    [Option("forecast", MetaValue = "FILE", HelpText = "Your own forecast, with item, date and quantity")]
    public string? ForecastPath { get; set; }

    [Option("ignore-days", MetaValue = "FILE", HelpText = "Days that say nothing about demand: item, from and to")]
    public string? IgnoreDaysPath { get; set; }

    /// <summary>The request with these options.</summary>
    protected T Following<T>(T request, Workbench bench)
        where T : FollowingRequest
    {
        (request.Items, request.Forecast) = (Words.Table(ItemsPath), Words.Table(ForecastPath));
        request.IgnoreDays = Words.Table(IgnoreDaysPath);
        return Filled(request, PolicyNames, bench);
    }
}
