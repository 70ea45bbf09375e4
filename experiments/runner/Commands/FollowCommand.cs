using CommandLine;
using FullTruckload.Sim.Experiments;

namespace FullTruckload.Runner.Commands;

[Verb("follow", HelpText = "Give today's levels from an order history. Save them for ftl load with --output.")]
internal sealed class FollowCommand : FollowingCommand, IPeriodOption
{
    [Option(
        "policy",
        Required = true,
        MetaValue = "P",
        HelpText = "Any but optimal; several joined by commas are compared")]
    public string PolicyNames { get; set; } = "";

    public string? From { get; set; }

    public override string Example =>
        "ftl follow examples/orders.csv --policy qs --capacity 1000 --lead-time 3 --target-fill-rate 0.95";

    protected override ItemsRequest Blank => new FollowRequest(new([]));

    public override Answer Run(Workbench bench) =>
        bench.Follow(Following(new FollowRequest(Query), PolicyNames, bench));
}
