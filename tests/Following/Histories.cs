namespace FullTruckload.Tests.Following;

/// <summary>Generated order histories, made without the engine's samplers, and scenarios that follow them.</summary>
internal static class Histories
{
    /// <summary>Poisson lines at a rate for each item and day, in exponential sizes of mean 10.</summary>
    public static RecordedDemand[] Generate(int seed, int items, int days, Func<int, int, double> linesADay)
    {
        var random = new Random(seed);
        double Exponential() => -Math.Log(1 - random.NextDouble());
        List<RecordedDemand> lines = [];
        for (int item = 0; item < items; item++)
        {
            for (int day = 0; day < days; day++)
            {
                double rate = linesADay(item, day);
                for (double clock = Exponential(); clock < rate; clock += Exponential())
                {
                    lines.Add(new(day + Math.Floor(1440 * clock / rate) / 1440, item, 10 * Exponential()));
                }
            }
        }

        return InOrder(lines);
    }

    public static RecordedDemand[] InOrder(IEnumerable<RecordedDemand> lines) => [.. lines.OrderBy(line => line.Time)];

    public static Scenario Scenario(
        Policy policy, int items, double capacity, double leadTime, double target = 0.95) => new()
        {
            Items =
            [.. Enumerable.Range(0, items)
                .Select(i => Cases.Item($"i{i}", 1, 0, 0, 0) with { TargetFillRate = target })],
            Policy = policy,
            Capacity = capacity,
            LeadTime = leadTime,
            LevelMethod = LevelMethod.Following,
        };

    public static BacktestResult Backtest(
        Scenario scenario, IEnumerable<RecordedDemand> history, int first, int days, ReplayOptions options = null) =>
        Simulator.Backtest([scenario], history, first, days, options)[0];

    /// <summary>The levels for a day, from the lines before it.</summary>
    public static FollowedLevels Follow(
        Scenario scenario, IEnumerable<RecordedDemand> history, int day, ReplayOptions options = null) =>
        Simulator.Follow([scenario], history.Where(line => line.Time < day), day, options)[0];

    public static string Csv(IEnumerable<RecordedDemand> lines) => "date,item,quantity\n" + string.Concat(
        from line in lines
        let time = new DateTime(2025, 1, 1).AddMinutes(Math.Round(1440 * line.Time))
        select FormattableString.Invariant($"{time:yyyy-MM-dd HH:mm},i{line.ItemIndex},{line.Size}\n"));

    public static string Date(int day) => $"{new DateOnly(2025, 1, 1).AddDays(day):O}";
}
