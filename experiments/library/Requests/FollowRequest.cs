using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Pages;
using FullTruckload.Sim.Experiments.Studies;

namespace FullTruckload.Sim.Experiments;

/// <summary>ftl follow: gives today's levels from an order history.</summary>
/// <param name="orders">The history.</param>
public sealed class FollowRequest(OrderQuery orders) : FollowingRequest(orders)
{
    private protected override IReadOnlyList<ItemOrder> Orders => FollowAnswer.Orders;

    private protected override IEnumerable<string> ColumnNames(PolicyCatalogue policies) =>
        FollowStudy.ColumnNames(policies);

    private protected override Findings Ask(RunContext context, bool keepsAll)
    {
        FollowSetup setup = SetUp(Checked(context.Policies, LevelMethod.Following), context, keepsAll);
        Func<Findings, Findings> complete =
            Prepare(setup.Scenarios[0].Items.Count, setup.Scenarios.Length, setup.Table, setup.History);
        return complete(new FollowAnswer(FollowStudy.Run(setup, context)).ToFindings());
    }
}
