using FullTruckload.Sim.Sampling;
using FullTruckload.Sim.Simulation;
using FullTruckload.Tests.PlainReference;

namespace FullTruckload.Tests.Policies;

public class RulePropertyTests
{
    [Theory]
    [MemberData(nameof(Models.Policies), MemberType = typeof(Models))]
    public void Every_truck_is_full_and_no_load_is_negative(string policy)
    {
        foreach ((Scenario scenario, History history) in RandomHistories(Models.PolicyNamed(policy)))
        {
            Assert.All(history.Trucks, truck =>
            {
                Within.Distance(scenario.Capacity, truck.Loads.Sum(), 1e-11 * scenario.Capacity);
                Assert.True(truck.Loads.Min() >= 0);
            });
        }
    }

    [Theory]
    [MemberData(nameof(Models.Policies), MemberType = typeof(Models))]
    public void Mean_net_stock_is_the_start_plus_deliveries_less_demands(string policy)
    {
        foreach ((Scenario scenario, History history) in RandomHistories(Models.PolicyNamed(policy)))
        {
            double end = history.Measured.Length;
            double ShareAfter(double time) => Math.Max(0, end - time) / end;

            for (int i = 0; i < scenario.Items.Count; i++)
            {
                double start = scenario.Items[i].Level.Value + StartingSurplus(scenario)[i];
                double delivered = history.Trucks.Sum(t => t.Loads[i] * ShareAfter(t.Time + scenario.LeadTime));
                double demanded = history.Demands.Where(d => d.Item == i).Sum(d => d.Size * ShareAfter(d.Time));
                ItemTotals item = history.Measured.Items[i];
                double net = item.MeanStock - item.MeanBackorders;
                Within.Distance(start + delivered - demanded, net, 1e-10 * (1 + demanded));
            }
        }
    }

    /// <summary>
    /// A full truck maximises the shortest run-out time if and only if every item on it ends at that time: any other
    /// load gives one of them less.
    /// </summary>
    [Fact]
    public void Allocation_solves_the_linear_programme_and_sends_a_truck_only_when_an_item_calls()
    {
        foreach ((Scenario scenario, History history) in RandomHistories(Policy.Allocation))
        {
            int[] active = [.. Enumerable.Range(0, scenario.Items.Count).Where(i => scenario.Items[i].HasDemand)];
            double[] surplus = StartingSurplus(scenario);
            double RunOut(int i) => surplus[i] / scenario.Items[i].DemandRate;
            bool IsCalled() => active.Any(i => surplus[i] <= 1e-9 * scenario.Capacity);

            ILookup<double, PlainTruck> trucks = history.Trucks.ToLookup(truck => truck.Time);
            foreach (PlainDemand demand in history.Demands)
            {
                surplus[demand.Item] -= demand.Size;
                foreach (PlainTruck truck in trucks[demand.Time])
                {
                    Assert.True(IsCalled());
                    surplus = [.. surplus.Zip(truck.Loads, (before, load) => before + load)];
                    double shortest = active.Min(RunOut);
                    double longestLoaded = active.Where(i => truck.Loads[i] > 0).Max(RunOut);
                    Within.Distance(shortest, longestLoaded, 1e-8 * scenario.MeanCycle());
                }

                Assert.False(IsCalled());
            }
        }
    }

    private static double[] StartingSurplus(Scenario scenario) =>
        [.. scenario.Items.Select(item => scenario.Policy == Policy.Qs ? 0 : item.DemandRate * scenario.MeanCycle())];

    private static IEnumerable<(Scenario, History)> RandomHistories(Policy policy) =>
        from seed in Enumerable.Range(1000, 100)
        let scenario = Models.Random(new Random(seed), policy)
        let period = new Period(0, 500 / scenario.ArrivalRate())
        select (scenario, History.Simulate(scenario, Trial.Measuring(seed, 0), period));
}
