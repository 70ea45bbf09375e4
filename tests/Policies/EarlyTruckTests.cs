using OwnTrucks;

namespace FullTruckload.Tests.Policies;

public sealed class EarlyTruckTests
{
    [Theory]
    [MemberData(nameof(Models.AllPolicies), MemberType = typeof(Models))]
    public void It_is_full_in_whole_packs_and_within_both_limits(string policy)
    {
        var random = new Random(11);
        int early = 0;
        for (int round = 0; round < 300; round++)
        {
            Scenario plain = Models.Random(random, Models.PolicyNamed(policy));
            Scenario scenario =
                round % 3 == 0 ? Models.WithSettings(plain) : RealTruckTests.WithRealTrucks(random, plain);
            double[] positions =
            [
                .. scenario.Items.Select(
                    item => item.Level.Value + (random.NextDouble() - 0.1) * 3 * item.DemandRate
                        * scenario.MeanCycle()),
            ];

            IReadOnlyList<TruckLine> lines = Simulator.TruckNow(scenario, positions);

            if (Simulator.DueTrucks(scenario, positions).FirstOrDefault() is { } due)
            {
                Assert.Equal(due, lines);
                continue;
            }

            early++;
            AssertFull(scenario, lines);
        }

        Assert.InRange(early, 100, 300);
    }

    /// <summary>Each order is half a truck of one item. C reaches its level first, and then A.</summary>
    [Fact]
    public void A_plugin_that_sends_part_loads_has_its_next_orders_joined()
    {
        Item[] items = [Models.UnitPoisson("A", 1, 0), Models.UnitPoisson("B", 1, 0), Models.UnitPoisson("C", 1, 0)];
        Policy policy = OwnTrucksRule.Policy;
        Scenario scenario = policy.Settings[0].Set(Cases.Scenario(policy, 100, 2, items), 0.5);

        Assert.Equal([new(0, 50), new TruckLine(2, 50)], Simulator.TruckNow(scenario, [20, 30, 10]));
    }

    [Fact]
    public void A_policy_that_no_position_moves_is_refused_and_has_no_wait()
    {
        Scenario scenario =
            Cases.Scenario(Policy.Create("never", _ => default(NeverRule)), 100, 2, Models.UnitPoisson("A", 1, 0));

        var error = Assert.Throws<ScenarioException>(() => Simulator.TruckNow(scenario, [5]));

        Assert.Contains("policy never orders no full truck", error.Message, StringComparison.Ordinal);
        Assert.Null(Simulator.WaitForTruck(scenario, [5]));
    }

    private static void AssertFull(Scenario scenario, IReadOnlyList<TruckLine> lines)
    {
        double Load(Func<Item, double> unitLoad) =>
            lines.Sum(line => line.Quantity * unitLoad(scenario.Items[line.ItemIndex]));
        double share = Math.Max(
            Load(item => item.UnitLoad) / scenario.Capacity,
            Load(item => item.SecondUnitLoad) / scenario.SecondCapacity ?? 0);
        double largestPack = scenario.Items.Max(item => item.PackSize * scenario.ShareOfTruck(item) ?? 0);

        Assert.InRange(share, Math.Max(1 - largestPack, 0.5) - 1e-6, 1 + 1e-8);
        Assert.All(lines, line =>
        {
            Item item = scenario.Items[line.ItemIndex];
            double packs = line.Quantity / item.PackSize ?? 1;
            Assert.True(item.HasDemand && line.Quantity > 0);
            Assert.Equal(Math.Round(packs), packs, 1e-6);
        });
    }

    private readonly struct NeverRule : IOrderingRule
    {
        public bool IsTruckDue => false;

        public double StartingSurplus(int item) => 0;

        public bool Record(int item, double size) => false;

        public int Load(Span<TruckLine> lines) => 0;
    }
}
