// How much stock does sharing trucks save? Both policies get the levels that just meet the targets.
using CustomPolicy;
using FullTruckload.Sim;

var tea = new Item
{
    Name = "tea",
    InterarrivalMean = 0.2,
    InterarrivalScv = 1,
    SizeMean = 30,
    SizeScv = 0.5,
    TargetFillRate = 0.95,
};
var shared = new Scenario
{
    Items = [tea, tea with { Name = "coffee", SizeMean = 50 }, tea with { Name = "cocoa", InterarrivalMean = 1 }],
    Policy = Policy.Qs,
    Capacity = 1000,
    LeadTime = 2,
    LevelMethod = LevelMethod.Calibrated,
};

Policy ownTrucks = Policy.Create("own trucks", scenario => new OwnTrucksRule(scenario));
IReadOnlyList<SimulationResult> results =
    Simulator.RunAll([shared, shared with { Policy = ownTrucks }], new RunOptions { Demands = 1e6 });

foreach (SimulationResult result in results)
{
    Console.WriteLine($"{result.Scenario.Policy}: stock {result.TotalStock.Value:F0}");
    foreach (ItemResult item in result.Items)
    {
        Console.WriteLine($"  {item.Item.Name,-6} level {item.Level,4:F0}, fill rate {item.FillRate?.Value:F3}");
    }
}
