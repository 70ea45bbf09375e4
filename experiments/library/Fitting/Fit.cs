using FullTruckload.Sim.Experiments.Orders;

namespace FullTruckload.Sim.Experiments.Fitting;

/// <summary>The four moments of each item of a history, and what the history shows that they cannot.</summary>
internal sealed class Fit
{
    /// <summary>
    /// The chance of a false alarm of trend or season: for the total, and again for all items together.
    /// </summary>
    private const double Significance = 0.005;

    /// <summary>With fewer lines, an item's totals are too far from normal for its own test to hold.</summary>
    private const int FewestLinesToTest = 30;

    /// <summary>Fits all items, and keeps the <paramref name="top"/> with most lines.</summary>
    public Fit(OrderHistory history, int top = int.MaxValue)
    {
        History = history;
        var periods = new Periods(history.Window);
        var total = new DemandSeries(periods);
        ItemSample[] samples = [.. history.Items.Select(name => new ItemSample(name, periods))];
        foreach (OrderDemand demand in history.Demands())
        {
            int slice = periods.SliceOf(demand.Time);
            samples[demand.Item].Add(demand, slice);
            total.Add(slice, demand.Quantity);
            Spacing.Add(demand.Time);
        }

        samples = [.. samples.OrderByDescending(each => each.Lines).ThenBy(each => each.Name, StringComparer.Ordinal)];
        FittedItem[] all = Array.ConvertAll(samples, sample => sample.Fit(history.Window));
        int tested = all.Take(top).Count(item => item.Lines >= FewestLinesToTest);
        Items =
        [
            .. all.Take(top).Select((item, i) =>
                i < tested ? item with { Swing = samples[i].Series.FindSwing([item], Significance / tested) } : item),
        ];
        Swing = history.Counts.Demands >= FewestLinesToTest ? total.FindSwing(all, Significance) : null;
        HasTies = samples.Any(sample => sample.HasTies);
    }

    public OrderHistory History { get; }

    /// <summary>By number of lines, most first, and then by name.</summary>
    public IReadOnlyList<FittedItem> Items { get; }

    /// <summary>The trend or season of all the history's items together, in words, if there is one.</summary>
    public string? Swing { get; }

    public Spacing Spacing { get; } = new();

    /// <summary>Whether any item has two demands at one time.</summary>
    public bool HasTies { get; }
}
