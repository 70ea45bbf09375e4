using CommandLine;
using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Pages;
using FullTruckload.Sim.Experiments.Studies;

namespace FullTruckload.Runner.Commands;

[Verb("follow", HelpText = "Give today's levels from an order history. Save them for ftl load with --output.")]
internal sealed class FollowCommand : FollowingCommand, IPeriodOption
{
    public string? From { get; set; }

    public override string Example =>
        "ftl follow examples/orders.csv --policy qs --capacity 1000 --lead-time 3 --target-fill-rate 0.95";

    protected override IReadOnlyList<ItemOrder> Orders => FollowAnswer.Orders;

    protected override Answer Ask(RunContext context) =>
        new FollowAnswer(FollowStudy.Run(Open(context, Assemble.Run(Numbers.GetValueOrDefault)), context)).ToAnswer();
}
