using FullTruckload.Sim.Measures;
using FullTruckload.Tests.PlainReference;

namespace FullTruckload.Tests.Simulation;

public class KnownValueTests
{
    private static readonly RunOptions Options = new() { Replications = 40, Demands = 250_000 };

    /// <summary>The costs are those in the test suite of stockpyl (L. Snyder).</summary>
    [Theory]
    [InlineData("qs", 1.5, 2, 3, 5, 20, 150, 100, 107.92358)]
    [InlineData("allocation", 1.5, 2, 3, 5, 20, 150, 100, 107.92358)]
    [InlineData("qs", 12, 0.5, 6, 7, 4, 28, 4, 28.24131)]
    [InlineData("allocation", 12, 0.5, 6, 7, 4, 28, 4, 28.24131)]
    public void One_Poisson_item_has_the_published_cost_of_the_r_Q_policy(
        string policy, double rate, double leadTime, int r, int q, int holding, int penalty, int fixedCost, double cost)
    {
        Item item = Models.UnitPoisson("a", rate, level: policy == "qs" ? r + q : r);

        SimulationResult result = Simulator.Run(Cases.Scenario(Models.PolicyNamed(policy), q, leadTime, item), Options);

        Statistic measured = result.Mean(run => fixedCost * run.Trucks.Count / run.Length
            + holding * run.TotalStock + penalty * run.Items[0].MeanBackorders);
        Within.Error(cost, measured.ToEstimate());
    }

    [Theory]
    [InlineData(20, 1.5)]
    [InlineData(7, 0)]
    [InlineData(1, 2)]
    public void Poisson_unit_items_under_qs_match_the_closed_form(int capacity, double leadTime)
    {
        Item[] items =
            [Models.UnitPoisson("a", 3, 9), Models.UnitPoisson("b", 1, 3.5), Models.UnitPoisson("c", 0.2, 1)];
        Scenario scenario = Cases.Scenario(Policy.Qs, capacity, leadTime, items);

        SimulationResult result = Simulator.Run(scenario, Options with { Demands = 100_000 });

        foreach ((int index, ItemResult item) in result.Items.Index())
        {
            var exact = new ExactQs(scenario, index);
            Within.Error(exact.FillRate(item.Level), item.FillRate, slack: 1e-12);
            Within.Error(exact.FillRate(Math.Floor(item.Level)), item.LineFillRate, slack: 1e-12);
            Within.Error(exact.MeanStock(item.Level), item.MeanStock);
            Within.Error(exact.MeanBackorders(item.Level), item.MeanBackorders, slack: 1e-12);
            Within.Error(100_000 * item.Item.ArrivalRate / 4.2, item.UnitsDemanded);
        }

        Within.Error(capacity / 4.2, result.CycleMean);
        Within.Error(4.2 / capacity, result.TruckRate);
        Within.Error(1.0 / capacity, result.CycleScv);
        double itemsPerTruck = items.Sum(item => 1 - Math.Pow(1 - item.ArrivalRate / 4.2, capacity));
        Within.Error(itemsPerTruck, result.ItemsPerTruck, slack: 1e-12);
    }

    [Fact]
    public void Four_items_under_qs_match_an_independent_implementation() => CompareFourItems(
        Models.FourItems(Policy.Qs, 1100, 800, 160, 220),
        fillRates: [0.9950, 0.9351, 0.8193, 0.9360],
        stocks: [527.6, 440.5, 89.7, 162.2],
        cycleScv: 0.0647,
        itemsPerTruck: 3.595);

    [Fact]
    public void Four_items_under_allocation_match_an_independent_implementation() => CompareFourItems(
        Models.FourItems(Policy.Allocation, 300, 250, 40, 60),
        fillRates: [0.9809, 0.9267, 0.8341, 0.8823],
        stocks: [555.2, 456.6, 89.6, 114.3],
        cycleScv: 0.3004,
        itemsPerTruck: 3.683);

    [Fact]
    public void The_benchmark_model_matches_an_independent_implementation()
    {
        IEnumerable<Item> items = Enumerable.Range(0, 32)
            .Select(i => Cases.Item($"{i}", 0.1 + i / 31.0, 1, 10 + 50 * (7 * i % 32) / 31.0, 1))
            .Select(item => item with { Level = 5 * item.DemandRate + 200 });

        SimulationResult result = Simulator.Run(Cases.Scenario(Policy.Qs, 5000, 2, items), Options);

        Within.Error(0.9717, result.OverallFillRate, slack: 0.0002);
        Within.Error(11_603, result.TotalStock, slack: 4);
    }

    private static void CompareFourItems(
        Scenario scenario, double[] fillRates, double[] stocks, double cycleScv, double itemsPerTruck)
    {
        SimulationResult result = Simulator.Run(scenario, Options with { Demands = 500_000 });

        // The slack is the error of the other implementation, or its rounding.
        foreach ((int index, ItemResult item) in result.Items.Index())
        {
            Within.Error(fillRates[index], item.FillRate, slack: 0.001, item.Item.Name);
            Within.Error(stocks[index], item.MeanStock, slack: 0.003 * stocks[index], item.Item.Name);
        }

        Within.Error(1000 / (150 + 100 + 20 + 16.0), result.CycleMean);
        Within.Error(cycleScv, result.CycleScv, slack: 0.003 * cycleScv);
        Within.Error(itemsPerTruck, result.ItemsPerTruck, slack: 0.001);
        Assert.Equal(1, result.Utilisation.Value.Value, 1e-12);
    }
}
