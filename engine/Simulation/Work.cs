namespace FullTruckload.Sim.Simulation;

/// <summary>
/// What a scenario costs to simulate, estimated without running it and in no machine's time: the unit is one demand of
/// a few dozen items with Poisson arrivals. It sizes default caps, balances shards and refuses what cannot finish.
/// </summary>
internal static class Work
{
    /// <summary>Ten runs of this length, calibrated and then measured, take a few seconds on two cores.</summary>
    private const double SomeSeconds = 5e7;

    /// <summary>The work of making one demand and putting it in order.</summary>
    public static double ToGenerate(Scenario scenario)
    {
        static double Draw(double scv) => scv is > 0 and < 1 ? 0.3 : 0.05;

        double draws = scenario.Items.Sum(item => item.ArrivalRate * (Draw(item.InterarrivalScv) + Draw(item.SizeScv)));
        return (scenario.Items.Count > 2000 ? 1 : 0.45) + draws / scenario.ArrivalRate();
    }

    /// <summary>The work of serving one demand, with its share of the trucks.</summary>
    public static double ToServe(Scenario scenario) =>
        0.35 + (6 + 0.5 * LinesPerTruck(scenario)) / (scenario.MeanCycle() * scenario.ArrivalRate());

    /// <summary>Demands simulated before measuring starts.</summary>
    public static double WarmUpDemands(Scenario scenario, RunOptions options) =>
        WarmUp.For(scenario, options).Length * scenario.ArrivalRate();

    public static double DemandsInSomeSeconds(IReadOnlyList<Scenario> scenarios) =>
        SomeSeconds / (ToGenerate(scenarios[0]) + scenarios.Sum(ToServe));

    /// <summary>
    /// Roughly the length that a precision will choose. Misses of a share 1 − β, which come in bursts as large as the
    /// demands are lumpy, give a fill rate from n demands a variance of about 2 (1 − β) × burst / n.
    /// </summary>
    public static double GuessDemands(IReadOnlyList<Scenario> scenarios, RunOptions options)
    {
        static double Variance(Item item) => 2 * (1 - (item.TargetFillRate ?? 0.95)) * (1 + (item.InterarrivalScv + item.SizeScv) / 2);

        const double MarginAndQuantile = 2 * 2.3 * 2.3;
        double precision = options.Precision.GetValueOrDefault();
        double slowest = scenarios[0].Items.Where(item => item.HasDemand).Max(item => Variance(item) * item.InterarrivalMean);
        double demands = MarginAndQuantile * slowest * scenarios[0].ArrivalRate() / (precision * precision) / options.Replications;
        return Math.Clamp(demands, 1, options.MaxDemands ?? Math.Max(DemandsInSomeSeconds(scenarios), 1));
    }

    /// <summary>Refuses a scenario that would run for ever or exhaust memory.</summary>
    /// <exception cref="ScenarioException">It is past one of the <see cref="Limits"/>.</exception>
    public static void CheckLimits(Scenario scenario, RunOptions options)
    {
        double totalRate = scenario.Capacity / scenario.MeanCycle();
        foreach (Item item in scenario.Items)
        {
            double trucks = item.SizeMean * (1 + item.SizeScv) / scenario.Capacity;
            if (trucks > Limits.TrucksPerDemand)
            {
                throw Past(Limits.TrucksPerDemand, $"one demand for item '{item.Name}' would fill {Parameter.Show(trucks)} trucks", "capacity");
            }

            // A smaller share of a truck is within the tolerance for ties, and could never lift the item off its level.
            if (scenario.Policy != Policy.Qs && item.HasDemand && item.DemandRate < Limits.ShareOfDemand * totalRate)
            {
                throw new ScenarioException(
                    $"item '{item.Name}' has less than the limit of {Parameter.Show(Limits.ShareOfDemand)} of all demand",
                    "interarrival_mean",
                    item.Name);
            }
        }

        double onTheRoad = scenario.LeadTime / scenario.MeanCycle() * LinesPerTruck(scenario);
        if (onTheRoad > Limits.LinesOnTheRoad)
        {
            throw Past(Limits.LinesOnTheRoad, $"the trucks on the road would hold {Parameter.Show(onTheRoad)} lines", "lead_time");
        }

        double warmUp = WarmUpDemands(scenario, options);
        if (warmUp > Limits.WarmUpDemands)
        {
            bool isMostlyLeadTime = scenario.LeadTime * scenario.ArrivalRate() > warmUp / 2;
            throw Past(
                Limits.WarmUpDemands,
                $"the warm-up would take {Parameter.Show(warmUp)} demands",
                options.WarmUp is not null ? "warm_up" : isMostlyLeadTime ? "lead_time" : "capacity");
        }

        double perTruck = scenario.MeanCycle() * scenario.ArrivalRate();
        if (perTruck > Limits.DemandsPerTruck)
        {
            throw Past(Limits.DemandsPerTruck, $"one truck would hold {Parameter.Show(perTruck)} demands", "capacity");
        }
    }

    /// <summary>A QS truck carries the items demanded in its cycle. Other policies may look at every item.</summary>
    private static double LinesPerTruck(Scenario scenario)
    {
        double cycle = scenario.MeanCycle();
        return scenario.Policy == Policy.Qs
            ? Math.Max(1, scenario.Items.Sum(item => item.ArrivalRate * cycle / (1 + item.ArrivalRate * cycle)))
            : scenario.Items.Count;
    }

    private static ScenarioException Past(double limit, string cause, string key) =>
        new($"{cause}, more than the limit of {Parameter.Show(limit)}; check {key} and its unit", key);
}
