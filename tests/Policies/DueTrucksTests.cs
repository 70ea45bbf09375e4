using FullTruckload.Sim.Sampling;
using FullTruckload.Sim.Simulation;
using FullTruckload.Tests.PlainReference;

namespace FullTruckload.Tests.Policies;

public sealed class DueTrucksTests
{
    /// <summary>Under qs the loads differ by design, since positions do not show which demand came last.</summary>
    [Theory]
    [InlineData("qs")]
    [InlineData("allocation")]
    [InlineData("risk")]
    [InlineData("min-max")]
    [InlineData("can-order")]
    public void At_the_positions_after_each_demand_it_does_what_the_simulation_did(string policy)
    {
        var random = new Random(4);
        int compared = 0;
        for (int round = 0; round < 100; round++)
        {
            Scenario scenario = Draw(random, Models.PolicyNamed(policy));
            var period = new Period(0, 100 / scenario.ArrivalRate());
            History history = History.Simulate(scenario, Trial.Measuring(round, 0), period);
            ILookup<double, PlainTruck> trucks = history.Trucks.ToLookup(truck => truck.Time);
            IOrderingRule rule = scenario.Policy.Rule.Make(scenario.Resolved()).Rule;
            double[] positions = [.. scenario.Items.Select((item, i) => item.Level.Value + rule.StartingSurplus(i))];
            Assert.Empty(Dock.At(scenario, positions).DueTrucks());
            foreach (PlainDemand demand in history.Demands.Where(demand => demand.Time < period.End))
            {
                positions[demand.Item] -= demand.Size;
                TruckLine[][] due = [.. Dock.At(scenario, positions).DueTrucks()];
                PlainTruck[] sent = [.. trucks[demand.Time]];

                Assert.Equal(sent.Length > 0, due.Length > 0);
                if (policy != "qs")
                {
                    Assert.Equal(sent.Length, due.Length);
                    Assert.All(due, (lines, i) => AssertSameLoad(sent[i], lines, 1e-6 * scenario.Capacity));
                }

                positions = [.. positions.Select((position, i) => position + sent.Sum(truck => truck.Loads[i]))];
                compared += sent.Length;
            }
        }

        Assert.InRange(compared, 1000, int.MaxValue);
    }

    /// <summary>No two items are alike, so that no tie for a pack is left to the last bit of a position.</summary>
    private static Scenario Draw(Random random, Policy policy)
    {
        IEnumerable<Item> items = Enumerable.Range(0, random.Next(1, 8)).Select(i =>
            Cases.Item($"{i}", 0.1 + random.NextDouble(), 1, i == 3 ? 0 : 1 + 9 * random.NextDouble(), 1) with
            {
                Level = 30,
            });
        Scenario plain = Cases.Scenario(policy, 20 + 80 * random.NextDouble(), 2, items);
        return random.Next(3) == 0 ? Models.WithSettings(plain) : RealTruckTests.WithRealTrucks(random, plain);
    }

    private static void AssertSameLoad(PlainTruck sent, TruckLine[] lines, double tolerance) => Assert.All(
        sent.Loads,
        (load, item) => Assert.Equal(load, lines.SingleOrDefault(line => line.ItemIndex == item).Quantity, tolerance));
}
