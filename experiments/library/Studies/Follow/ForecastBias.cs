using FullTruckload.Sim.Experiments.Fitting;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>Compares a user's forecast with what was sold on the days of it that are past.</summary>
internal static class ForecastBias
{
    /// <summary>A bias is named if it is this share of what was sold, and so many standard errors.</summary>
    private const double Share = 0.2, StandardErrors = 3;

    /// <summary>Null if no item's forecast is clearly too high or too low.</summary>
    public static string? Warning(string path, ForecastFile forecast, OrderHistory history)
    {
        // Totals can be compared only by period.
        Window window = history.Window;
        DateOnly StepOf(double time) =>
            history.Period?.Start(window.First.AddDays((int)time)) ?? window.First.AddDays((int)time);
        var steps = forecast.Days.Where(each => each.Time < window.Days)
            .GroupBy(each => (Item: forecast.Items[each.ItemIndex], Step: StepOf(each.Time)))
            .ToDictionary(step => step.Key, step => (Forecast: step.Sum(each => each.Size), Sold: 0.0));
        foreach (OrderDemand demand in history.Demands())
        {
            var key = (history.Items[demand.Item], StepOf(demand.Time));
            if (steps.TryGetValue(key, out var step))
            {
                steps[key] = step with { Sold = step.Sold + demand.Quantity };
            }
        }

        string[] biased =
        [
            .. from item in steps.GroupBy(each => each.Key.Item, each => each.Value)
               let sold = item.Sum(each => each.Sold)
               let bias = item.Sum(each => each.Forecast) - sold
               let error = Math.Sqrt(item.Sum(each => Math.Pow(each.Forecast - each.Sold, 2)))
               where Math.Abs(bias) > Math.Max(Share * sold, StandardErrors * error)
               orderby Math.Abs(bias) descending
               select $"{CellText.Quote(item.Key)} ({sold + bias:#,0} for {sold:#,0} sold)",
        ];
        return biased is [] ? null
            : $"{path}: on past days the forecast was far off for {LineCounts.Of(biased.Length, "item")}: "
                + $"{GiantOrders.Some(biased, each => each)}; the levels allow for the same bias in days to come";
    }
}
