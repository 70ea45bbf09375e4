using FullTruckload.Sim.Experiments.Items;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>An item's stock on a day, beside the time that a new order would take.</summary>
/// <param name="Stock">As the tables give it.</param>
/// <param name="LeadTime">In days, where there is a date.</param>
/// <param name="Today">Without it, every open order counts as on time.</param>
internal sealed record Supply(Stock Stock, double LeadTime, DateOnly? Today)
{
    /// <summary>An open order still counts if it comes a lead time, or so many days, after a new one would.</summary>
    private const int Grace = 7;

    /// <summary>The open orders that are too far off to count.</summary>
    public IEnumerable<OpenOrder> FarOff => Stock.Orders.Where(IsFarOff);

    /// <summary>Those that should have arrived. They still count.</summary>
    public IEnumerable<OpenOrder> Overdue => Stock.Orders.Where(order => DaysUntil(order) < 0);

    /// <summary>The inventory position that orders are made from.</summary>
    public double Position =>
        Stock.Net + Stock.Undated + Stock.Orders.Where(order => !IsFarOff(order)).Sum(order => order.Quantity);

    /// <summary>
    /// When the item first runs out at an even rate, and the most that it then lacks, if that is before some days are
    /// over. What is overdue or has no date is taken to come at once.
    /// </summary>
    public (double Days, double Units)? RunsOut(double rate, double within)
    {
        (double supply, double? first, double most) = (Stock.Net + Stock.Undated, null, 0);
        IEnumerable<(double Day, double Units)> arrivals =
            from order in Stock.Orders
            where DaysUntil(order) < within
            orderby order.Due
            select ((double)Math.Max(DaysUntil(order), 0), order.Quantity);
        double since = 0;
        foreach ((double day, double units) in arrivals.Append((within, 0)))
        {
            if (day > since && rate * day - supply is > 0 and double lack)
            {
                (first, most) = (first ?? (supply > 0 ? Math.Max(supply / rate, since) : since), Math.Max(most, lack));
            }

            (supply, since) = (supply + units, day);
        }

        return first is { } days ? (days, most) : null;
    }

    private bool IsFarOff(OpenOrder order) => DaysUntil(order) > LeadTime + Math.Max(LeadTime, Grace);

    private int DaysUntil(OpenOrder order) => order.Due.DayNumber - Today?.DayNumber ?? 0;
}
