using FullTruckload.Sim.Experiments.Charts;
using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Studies;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Pages;

/// <summary>Draws each item's mean stock against its fill rate, with a curve for each policy.</summary>
/// <param name="policies">The policies of one grid point, with their levels and curves.</param>
/// <param name="isReplay">Whether their measures come from a history, and so need marks of their own.</param>
internal sealed class TradeOffs(IReadOnlyList<PolicyCurves> policies, bool isReplay)
{
    /// <summary>More than a reader will look through. Each takes about 5 kB.</summary>
    public const int MostItems = 60;

    private const int ItemsPerFigure = 6;

    /// <summary>
    /// Panels share an axis. If their items' stocks differ by more than this factor, it is logarithmic.
    /// </summary>
    private const double WidestLinearSpread = 5;

    private static readonly double[] FillRates =
        [0.6, 0.65, 0.7, 0.75, 0.8, 0.83, 0.86, 0.88, 0.9, 0.92, 0.935, 0.95, 0.96, 0.97, 0.98, 0.985, 0.99, 0.995];

    private readonly SimulationResult[] _results = [.. policies.Select(policy => policy.Result)];

    /// <summary>A section of a page.</summary>
    /// <param name="priority">Which items to draw if there are too many: the highest first.</param>
    /// <param name="chosen">Says so, as in "that hold the most stock".</param>
    public IEnumerable<Block> Section(Func<int, double> priority, string chosen)
    {
        int[] drawable =
        [
            .. Enumerable.Range(0, _results[0].Items.Count)
                .Where(item => policies.All(policy => policy.Curves[item] is not null)),
        ];
        int[] drawn = [.. drawable.OrderByDescending(priority).Take(MostItems).OrderByDescending(StockOf)];
        int withDemand = _results[0].Items.Count(item => item.Item.HasDemand);

        yield return new Heading("Stock against fill rate");
        if (_results.Any(result => result.Scenario.Unmet == UnmetDemand.Lost))
        {
            yield return new Paragraph("Where sales are lost, no one run gives every level, so no curves are drawn.");
            yield break;
        }

        yield return new Paragraph(
            "Each curve shows, for the model's demand, the stock that a higher or lower level would hold and the fill "
            + "rate that it would give. The dot is the level in the table, which is given in the panel's title. "
            + (isReplay ? "The cross is what that level achieved on the history. " : "")
            + "Items come in order of stock."
            + (drawn.Length < withDemand
                ? $" Of {withDemand:N0} items with demand, only the {drawn.Length} {chosen} are drawn."
                : ""));
        foreach (int[] items in drawn.Chunk(ItemsPerFigure))
        {
            string names = string.Join(", ", items.Select(item => _results[0].Items[item].Item.Name));
            yield return PageParts.Figure(ChartOf(items), $"Mean stock against fill rate for {names}");
        }
    }

    private static SeriesStyle CurveStyle(int policy) => new(policy, Marker: null, Dash: policy);

    private static SeriesStyle LevelStyle(int? policy) => new(policy, Marker: 0, Dash: null);

    private static SeriesStyle AchievedStyle(int? policy) => new(policy, Marker: 4, Dash: null);

    private static Mark At(LevelCurve curve, double level) => new(curve.FillRate(level), curve.MeanStock(level));

    private double StockOf(int item) => policies[0].Curves[item]!.MeanStock(_results[0].Items[item].Level);

    private Chart ChartOf(int[] items)
    {
        double least = StockOf(items[^1]);
        bool isWide = least > 0 && StockOf(items[0]) > WidestLinearSpread * least;
        var stock = new Axis(Measure.MeanStock.Label, isWide ? Scale.Log : Scale.Linear);
        LegendEntry[] marks =
        [
            .. policies.Select((policy, i) => new LegendEntry(policy.Name, CurveStyle(i))),
            new("the level", LevelStyle(null)),
            .. isReplay ? [new LegendEntry("achieved", AchievedStyle(null))] : Array.Empty<LegendEntry>(),
        ];
        return new Chart(new Axis(Measure.FillRate.Label), [.. items.Select(item => PanelOf(item, stock))])
        {
            Legend = [new LegendGroup("", marks)],
        };
    }

    private Panel PanelOf(int item, Axis stock)
    {
        string levels = string.Join(", ", _results.Select(result => NumberText.Rounded(result.Items[item].Level)));
        return new Panel(
            $"{PlainText.OneLine(_results[0].Items[item].Item.Name)}: level {levels}",
            stock,
            [.. Enumerable.Range(0, policies.Count).SelectMany(policy => SeriesOf(item, policy))]);
    }

    private IEnumerable<Series> SeriesOf(int item, int policy)
    {
        ItemResult result = _results[policy].Items[item];
        LevelCurve curve = policies[policy].Curves[item]!;
        IEnumerable<double> levels = FillRates.Select(curve.LevelFor).Append(result.Level).Distinct().Order();
        yield return new Series(CurveStyle(policy), [.. levels.Select(level => At(curve, level))]);
        yield return new Series(LevelStyle(policy), [At(curve, result.Level)]);
        if (isReplay && result.FillRate is { } achieved)
        {
            yield return new Series(AchievedStyle(policy), [new Mark(achieved.Value, result.MeanStock.Value)]);
        }
    }
}
