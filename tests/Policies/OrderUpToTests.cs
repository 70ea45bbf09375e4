using FullTruckload.Tests.PlainReference;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace FullTruckload.Tests.Policies;

public sealed class OrderUpToTests
{
    private static readonly RunOptions Options = new() { Demands = 1e5, Replications = 40 };

    /// <summary>With unit demands, (s, S) and a lone can-order item are (r, Q). The costs are stockpyl's.</summary>
    [Theory]
    [InlineData("min-max", 1.5, 2, 3, 5, 20, 150, 100, 107.92358)]
    [InlineData("can-order", 12, 0.5, 6, 7, 4, 28, 4, 28.24131)]
    [InlineData("qs", 12, 0.5, 6, 7, 4, 28, 4, 28.24131)]
    public void One_item_has_the_published_cost_of_r_q(
        string policy, double rate, double leadTime, int r, int q,
        double holding, double backorder, double order, double cost)
    {
        Item item = Models.UnitPoisson("A", rate, r + q) with { HoldingCost = holding, BackorderCost = backorder };
        Scenario scenario = Cases.Scenario(Models.PolicyNamed(policy), policy == "qs" ? q : 100, leadTime, item) with
        {
            MustOrderCover = policy == "qs" ? null : q / rate,
            CanOrderCover = policy == "can-order" ? 0 : null,
            TruckCost = order / 4,
            LineCost = order * 3 / 4,
        };

        SimulationResult result = Simulator.Run(scenario, Options);

        Within.Error(cost, result.Costs.Total);
        Within.Error(order / 4 * rate / q, result.Costs.Trucks);
        Within.Error(order * 3 / 4 * rate / q, result.Costs.Lines);
        Assert.Equal(holding * result.TotalStock.Value, result.Costs.Holding.Value, 1e-9);
        Assert.Equal(backorder * result.Items[0].MeanBackorders.Value, result.Costs.Backorders.Value, 1e-9);
        Assert.Equal(q / scenario.Capacity, result.Utilisation.Value.Value, 1e-12);
    }

    [Fact]
    public void Without_costs_there_are_none() =>
        Assert.Null(Simulator.Run(
            Cases.Scenario(Policy.Qs, 5, 1, Models.UnitPoisson("A", 1, 5)), new RunOptions { Demands = 100 }).Costs);

    /// <summary>At u after a delivery, the shortfall is the demand over L + u. n units take ⌈n/Q⌉ trucks.</summary>
    [Fact]
    public void Periodic_review_has_a_poisson_shortfall()
    {
        const double Period = 1.5, LeadTime = 2, Capacity = 4;
        Item[] items = [Models.UnitPoisson("A", 3, level: 11), Models.UnitPoisson("B", 0.4, level: 2)];
        double Average(Item item, Func<int, double> of) =>
            Integrate.OnClosedInterval(u => Expect((LeadTime + u) / item.InterarrivalMean, of), 0, Period) / Period;

        SimulationResult result = Simulator.Run(
            Cases.Scenario(Policy.Periodic, Capacity, LeadTime, items) with { ReviewPeriod = Period }, Options);

        foreach (ItemResult item in result.Items)
        {
            Within.Error(Average(item.Item, n => n < item.Level ? 1 : 0), item.FillRate);
            Within.Error(Average(item.Item, n => Math.Max(item.Level - n, 0)), item.MeanStock);
        }

        double trucks = Expect(3.4 * Period, n => Math.Ceiling(n / Capacity));
        Within.Error(trucks / Period, result.TruckRate);
        Within.Error(3.4 * Period / Capacity / trucks, result.Utilisation);
    }

    /// <summary>
    /// Two Poisson items with lead time 0 are a Markov chain on their shortfalls: at each demand, or at each review.
    /// Under min-max the can-order point is the must-order point.
    /// </summary>
    [Theory]
    [InlineData("min-max", 3, null)]
    [InlineData("can-order", 1, null)]
    [InlineData("min-max", 3, 0.8)]
    [InlineData("can-order", 1, 0.8)]
    public void Two_items_order_as_their_markov_chain_does(string policy, double canCover, double? period)
    {
        (double[] rates, int[] must, int[] can) = ([2, 1], [6, 3], [(int)(2 * canCover), (int)canCover]);
        IEnumerable<(int A, int B, double Chance)> steps = period is { } review
            ? from a in Enumerable.Range(0, 16)
              from b in Enumerable.Range(0, 16)
              select (a, b, Poisson.PMF(2 * review, a) * Poisson.PMF(review, b))
            : [(1, 0, 2 / 3.0), (0, 1, 1 / 3.0)];
        steps = [.. steps];
        var chances = new Dictionary<(int A, int B), double> { [(0, 0)] = 1 };
        (double orders, double lines) = (0, 0);
        for (int step = 0; step < 400; step++)
        {
            // Staying put half of the time keeps the chain from cycling.
            var next = chances.ToDictionary(state => state.Key, state => state.Value / 2);
            (orders, lines) = (0, 0);
            foreach ((int a, int b, double chance) in chances.SelectMany(
                state => steps.Select(d => (state.Key.A + d.A, state.Key.B + d.B, state.Value * d.Chance))))
            {
                bool isOrder = a >= must[0] || b >= must[1];
                (bool hasA, bool hasB) = (isOrder && a >= can[0], isOrder && b >= can[1]);
                (int, int) after = (hasA ? 0 : a, hasB ? 0 : b);
                next[after] = next.GetValueOrDefault(after) + chance / 2;
                (orders, lines) = (orders + (isOrder ? chance : 0), lines + ((hasA ? 1 : 0) + (hasB ? 1 : 0)) * chance);
            }

            chances = next;
        }

        IEnumerable<Item> items = rates.Select((rate, i) => Models.UnitPoisson($"{i}", rate, level: 40));
        Scenario scenario = Cases.Scenario(Models.PolicyNamed(policy), 100, 0, items) with
        {
            ReviewPeriod = period,
            MustOrderCover = 3,
            CanOrderCover = policy == "can-order" ? canCover : null,
        };
        SimulationResult result = Simulator.Run(scenario, Options);

        Within.Error(orders / (period ?? 1 / 3.0), result.TruckRate);
        Within.Error(lines / orders, result.ItemsPerTruck);
        double shortfall = chances.Sum(state => state.Value * (state.Key.A + state.Key.B));
        Within.Error(80 - shortfall - (1.5 * period ?? 0), result.TotalStock);
    }

    [Fact]
    public void An_order_goes_in_as_many_trucks_as_it_takes_and_a_review_comes_before_a_demand_at_its_instant()
    {
        Item[] items = [Models.UnitPoisson("A", 1, 0), Models.UnitPoisson("B", 1, 0) with { PackSize = 4 }];
        Scenario scenario = Cases.Scenario(Policy.Periodic, 10, 1, items) with { ReviewPeriod = 0.1 };

        List<PlainTruck> trucks =
            History.Replay(scenario, 1, new(0.21, 0, 13), new(0.25, 1, 5), new(0.3, 0, 2), new(0.55, 1, 3)).Trucks;

        // B's 5 is rounded up to two packs, which cover its later 3.
        Assert.Equal([0.3, 0.3, 0.3, 0.4], trucks.Select(truck => Math.Round(truck.Time, 9)));
        Assert.Equal([[10, 0], [3, 4], [0, 4], [2, 0]], trucks.Select(truck => truck.Loads));
    }

    [Fact]
    public void Heavy_and_bulky_goods_share_their_trucks()
    {
        Item heavy = Models.UnitPoisson("heavy", 1, 0) with { SecondUnitLoad = 0.25 };
        Item bulky = Models.UnitPoisson("bulky", 1, 0) with { UnitLoad = 0.25 };
        Scenario scenario =
            Cases.Scenario(Policy.Periodic, 10, 1, heavy, bulky) with { ReviewPeriod = 1, SecondCapacity = 10 };

        Assert.Equal(5, History.Replay(scenario, 2, new(0.1, 0, 40), new(0.2, 1, 40)).Trucks.Count);
    }

    [Theory]
    [InlineData("periodic", null, null, null, "policy periodic needs review_period")]
    [InlineData("can-order", null, 2.0, null, "policy can-order needs can_order_cover")]
    [InlineData("can-order", null, 2.0, 3.0, "can_order_cover must not be more than must_order_cover")]
    [InlineData("min-max", null, 2.0, 1.0, "policy min-max has no use for can_order_cover")]
    [InlineData("qs", null, 1.0, null, "policy qs has no use for must_order_cover")]
    [InlineData("periodic", 1e-9, null, null, "reviews for each demand, more than the limit")]
    [InlineData("periodic", 1e9, null, null, "one order would fill")]
    [InlineData("min-max", null, 1e9, null, "one order could fill")]
    public void Missing_idle_or_absurd_settings_are_refused(
        string policy, double? period, double? must, double? can, string message)
    {
        Scenario scenario = Models.FourItems(Models.PolicyNamed(policy)) with
        {
            ReviewPeriod = period,
            MustOrderCover = must,
            CanOrderCover = can,
        };

        var error = Assert.Throws<ScenarioException>(() => Simulator.Run(scenario));
        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }

    private static double Expect(double mean, Func<int, double> of) =>
        Enumerable.Range(0, 80).Sum(n => Poisson.PMF(mean, n) * of(n));
}
