namespace FullTruckload.Sim.Experiments.Fitting;

/// <summary>The demands of an item, or of all, over time: as lines, which are less noisy, and as units.</summary>
internal sealed class DemandSeries(Periods periods)
{
    private readonly Steadiness _lines = new(periods, "lines");
    private readonly Steadiness _units = new(periods, "units");

    public void Add(int slice, double quantity)
    {
        _lines.Add(slice, 1);
        _units.Add(slice, quantity);
    }

    /// <summary>Ends the series, and describes its trend or season, if it has one.</summary>
    /// <param name="items">The items whose demands it holds.</param>
    /// <param name="significance">The chance of a false alarm that is allowed.</param>
    public string? FindSwing(IEnumerable<FittedItem> items, double significance)
    {
        // The long-run variances of a renewal process and of a compound one.
        (double lines, double units) = (0, 0);
        foreach (FittedItem item in items.Where(item => item.Lines > 0))
        {
            double expected = item.Lines * periods.Share;
            lines += expected * item.InterarrivalScv!.Value;
            units += expected * item.SizeMean * item.SizeMean * (item.InterarrivalScv!.Value + item.SizeScv!.Value);
        }

        return _units.Test(units, significance / 2) ?? _lines.Test(lines, significance / 2);
    }
}
