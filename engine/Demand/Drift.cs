namespace FullTruckload.Sim.Demand;

/// <summary>
/// Seasons and trends. An item's renewal process runs on a clock of its own, which goes faster where its rate is
/// higher. The clock keeps one pace through each step of time.
/// </summary>
internal static class Drift
{
    /// <summary>Steps in a season, and in the time in which a trend adds the starting rate.</summary>
    private const int Steps = 64;

    /// <summary>A clock never stops, so that the time to its next demand stays finite.</summary>
    private const double SlowestPace = 1e-12;

    /// <summary>The longest step for an item. It is infinite if the item is steady.</summary>
    public static double Step(Item item) => item.Drifts
        ? Math.Min(Season(item) ?? double.PositiveInfinity, 1 / Math.Abs(item.RateTrend ?? 0)) / Steps
        : double.PositiveInfinity;

    /// <summary>The length of an item's season, if it has one.</summary>
    public static double? Season(Item item) => item.SeasonAmplitude > 0 ? item.SeasonLength ?? Setting.Year : null;

    /// <summary>An item's rate at a time from the start of the run, over its <see cref="Item.DemandRate"/>.</summary>
    public static double Pace(Item item, double time)
    {
        double wave = item.SeasonAmplitude * Cosine((time - (item.SeasonPeak ?? 0)) / Season(item) ?? 0) ?? 0;
        return Math.Max((1 + wave) * (1 + (item.RateTrend ?? 0) * time), SlowestPace);
    }

    /// <summary>One clock for each season and trend among the items, and the index of each item's.</summary>
    public static ((Item Item, double ArrivalRate)[] Clocks, int[] ClockOf) ShareClocks(IReadOnlyList<Item> items)
    {
        List<(Item Item, double ArrivalRate)> clocks = [];
        int[] clockOf = new int[items.Count];
        foreach (var sharing in items.Index().GroupBy(each =>
            (each.Item.SeasonAmplitude, each.Item.SeasonLength, each.Item.SeasonPeak, each.Item.RateTrend)))
        {
            foreach ((int index, _) in sharing)
            {
                clockOf[index] = clocks.Count;
            }

            clocks.Add((sharing.First().Item, sharing.Sum(each => each.Item.ArrivalRate)));
        }

        return ([.. clocks], clockOf);
    }

    /// <summary>cos(2π × turns), to 10⁻¹¹, with the same bits on every platform.</summary>
    private static double Cosine(double turns)
    {
        double angle = 2 * Math.PI * (0.25 - Math.Abs(turns - Math.Round(turns)));
        double series = 1;
        for (int power = 15; power > 1; power -= 2)
        {
            series = 1 - series * angle * angle / (power * (power - 1));
        }

        return angle * series;
    }
}
