using FullTruckload.Sim.Experiments.Charts;
using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Studies;

namespace FullTruckload.Sim.Experiments.Pages;

/// <summary>Draws total stock against overall fill rate, where the levels were found for all items together.</summary>
internal static class FrontierFigure
{
    private const string Title = "Total stock against overall fill rate";

    /// <summary>The shares missed that are drawn, as multiples of the plan's.</summary>
    private static readonly double[] Misses = [4, 3, 2.2, 1.6, 1.25, 1, 0.8, 0.6, 0.45, 0.3, 0.2];

    private static readonly SeriesStyle Best = new(Colour: 0, Marker: null, Dash: 0);
    private static readonly SeriesStyle Even = new(Colour: 1, Marker: null, Dash: 1);
    private static readonly SeriesStyle Plan = new(Colour: 0, Marker: 0, Dash: null);

    public static Block[] Section(IReadOnlyList<PolicyCurves> policies)
    {
        if (policies.Any(
            each => Measure.StockSaving.Of(each.Result) is null || each.Curves.All(curve => curve is null)))
        {
            return [];
        }

        Frontier[] frontiers = [.. policies.Select(policy => new Frontier(policy.Result.Scenario, policy.Curves))];
        Setting<Item>? price = frontiers[0].Price;
        var stock = new Axis(price is null ? Measure.TotalStock.Label
            : price == Setting.UnitCost ? Measure.StockValue.Label
            : Measure.HoldingCostRate.Label);
        Panel[] panels = [.. policies.Zip(frontiers, (policy, own) => PanelOf(policy, own, stock))];
        var chart = new Chart(new Axis(Measure.OverallFillRate.Label), panels)
        {
            Legend = [new("", [new("least stock", Best), new("one target for all", Even), new("this plan", Plan)])],
        };
        const string Caption = "The curves come from a short simulation. Items' own targets are floors on both.";
        return [new Heading(Title), PageParts.Figure(chart, Title, Caption)];
    }

    private static Panel PanelOf(PolicyCurves policy, Frontier frontier, Axis stock)
    {
        double achieved = policy.Result.OverallFillRate?.Value ?? 0;
        double[] fillRates =
            [.. Misses.Select(times => Math.Clamp(1 - times * (1 - achieved), 0.01, 0.9999)).Distinct()];
        Mark[] Marks(Func<double, (double FillRate, double Stock)> at) =>
            [.. fillRates.Select(at).Select(point => new Mark(point.FillRate, point.Stock))];
        double Weight(Item item) => frontier.Price is { } price ? price.Get(item) ?? 0 : 1;

        var plan = new Mark(achieved, policy.Result.Items.Sum(each => each.MeanStock.Value * Weight(each.Item)));
        return new Panel(
            policy.Name, stock,
                [new(Even, Marks(frontier.AtOneTarget)), new(Best, Marks(frontier.Best)), new(Plan, [plan])]);
    }
}
