using CommandLine;
using FullTruckload.Runner.Options;
using FullTruckload.Sim;
using FullTruckload.Sim.Experiments;
using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Studies;
using FullTruckload.Sim.Hosting;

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
        HelpText = "qs, allocation or risk; several joined by commas are compared")]
    public string PolicyNames { get; set; } = "";

    [Option("items", MetaValue = "FILE", HelpText = "A table of items' own targets, packs, unit loads and costs")]
    public string? ItemsPath { get; set; }

    [Option("forecast", MetaValue = "FILE", HelpText = "Your own forecast, with item, date and quantity")]
    public string? ForecastPath { get; set; }

    protected override FilesInUse Inputs => new([ItemsPath], Orders: [.. Paths, ForecastPath]);

    public override IEnumerable<OptionInfo> NumberOptions(PolicyCatalogue policies) =>
    [
        .. from setting in FollowSetup.SettingsUnder(policies.All)
           let help = setting == Setting.LeadTime ? "Days from ordering a truck to its arrival" : null
           select OptionInfo.For(setting, help: help),
        .. from setting in FollowSetup.OfItems
           select OptionInfo.For(setting, help: $"{setting.Description}, unless --items gives it"),
        OptionInfo.For(Setting.Seed, Wording.Number(new RunOptions().Seed)),
    ];

    protected FollowSetup Open(RunContext context, RunOptions run)
    {
        var request = new ScenarioRequest(
            IScenarioOptions.ReadPolicies(PolicyNames, context.Policies), LevelMethod.Following, Numbers, run);
        FollowSetup.Check(request);
        ItemsTable? table =
            ItemsPath is null ? null : ItemsReader.Read(ItemsPath, TableOptions, context.Policies, context.Warn);
        var history = OrderHistory.Open(Query(TimeUnit.Days), context);
        return new FollowSetup(request, history, table, ForecastPath, context);
    }
}
