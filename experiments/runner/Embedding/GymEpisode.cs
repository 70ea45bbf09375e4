using System.Text.Json.Nodes;
using FullTruckload.Sim;
using FullTruckload.Sim.Experiments;

namespace FullTruckload.Runner.Embedding;

/// <summary>Stepped runs of an answer's first scenario with a review period, to be compared with them all.</summary>
internal sealed class GymEpisode
{
    private readonly IReadOnlyList<Scenario> _scenarios;
    private readonly int? _threads;

    public GymEpisode(Answer answer, JsonObject request)
    {
        _scenarios = answer.Scenarios is [_, ..] scenarios
            ? scenarios
            : throw new InputException("plan", "an environment is made from the result of plan or simulate");
        Scenario stepped = _scenarios.FirstOrDefault(each => each.ReviewPeriod is not null) ?? _scenarios[0];
        if (!stepped.Items.Any(item => item.HoldingCost is not null))
        {
            throw new InputException("plan", "rewards are costs, so its items need a holding_cost");
        }

        _threads = (int?)request["threads"];
        Runs = new SteppedRuns(
            stepped,
            (int)request["runs"]!,
            (int)request["periods"]!,
            (int)request["warm_up"]!,
            (long)request["seed"]!,
            _threads);
    }

    public SteppedRuns Runs { get; }

    public JsonObject Describe() => new()
    {
        ["items"] = TableJson.Texts(_scenarios[0].Items.Select(item => item.Name)),
        ["road_periods"] = Runs.RoadPeriods,
        ["observation_size"] = Runs.ObservationSize,
    };

    /// <summary>A row for the stepped runs, and one for each scenario on the same demand.</summary>
    public Table Compare(CancellationToken cancellation)
    {
        SimulationResult own = Runs.Result();
        SimulationResult[] all = [own, .. Simulator.RunAll(_scenarios, Runs.Options, _threads, cancellation)];
        IEnumerable<TableColumn> Columns(string name, Func<SimulationResult, Estimate?> measure) =>
        [
            new(name, all.Select(result => measure(result)?.Value)),
            new(name + "_half_width", all.Select(result => measure(result)?.HalfWidth)),
        ];
        return new Table(
            "comparison",
            [
                new("policy", _scenarios.Select(NameOf).Prepend("yours")),
                .. Columns("total_cost", Measure.TotalCost.Of),
                .. Columns("less_yours", result => result == own ? null : Measure.TotalCost.Difference(result, own)),
                .. Columns("overall_fill_rate", Measure.OverallFillRate.Of),
                .. Columns("total_stock", Measure.TotalStock.Of),
                .. Columns("truck_rate", Measure.TruckRate.Of),
            ]);
    }

    private string NameOf(Scenario scenario) => _scenarios.Count(each => each.Policy == scenario.Policy) > 1
        ? $"{scenario.Policy.Name} {scenario.Capacity}"
        : scenario.Policy.Name;
}
