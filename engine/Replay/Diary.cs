using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Replay;

/// <summary>Keeps a back-test's totals for each day, and each item's misses.</summary>
internal sealed class Diary(ResolvedScenario scenario, int days)
{
    private readonly Totals[] _days = new Totals[days];
    private readonly List<(int Item, int Day, double Units)> _misses = [];

    public void NoteTruck(double time) => _days[DayOf(time)].Trucks++;

    public void NoteDemand(int item, double time, double netStock, double size)
    {
        _days[DayOf(time)].Demanded += size;
        NoteStock(time, netStock, -size);
        if (size - netStock > scenario.ShortageTolerance(scenario.Items[item]))
        {
            _misses.Add((item, DayOf(time), Math.Min(size - netStock, size)));
        }
    }

    /// <summary>Notes a change in an item's net stock.</summary>
    public void NoteStock(double time, double before, double change)
    {
        (double onHand, int day) = (Math.Max(before + change, 0) - Math.Max(before, 0), DayOf(time));
        _days[day].Change += onHand;
        _days[day].Area += onHand * (day + 1 - time);
    }

    /// <summary>The days, and each item's units that were missed because of the surprises.</summary>
    public (BacktestDay[] Days, double[] Unpreventable) Close(IEnumerable<Surprise> surprises)
    {
        ILookup<int, Surprise> byItem = surprises.ToLookup(surprise => surprise.ItemIndex);
        double[] ofItems = new double[scenario.Items.Count];
        (double[] missed, double[] excused) = (new double[days], new double[days]);
        foreach ((int item, int day, double units) in _misses)
        {
            double unpreventable = byItem[item].Any(each => each.Day <= day && day <= each.LastDay) ? units : 0;
            ofItems[item] += unpreventable;
            excused[day] += unpreventable;
            missed[day] += units;
        }

        var results = new BacktestDay[days];
        double onHand = 0;
        for (int day = 0; day < days; onHand += _days[day++].Change)
        {
            Totals own = _days[day];
            results[day] =
                new BacktestDay(own.Demanded, missed[day], excused[day], Math.Max(onHand + own.Area, 0), own.Trucks);
        }

        return (results, ofItems);
    }

    private int DayOf(double time) => Math.Clamp((int)time, 0, days - 1);

    /// <summary>The change in stock on hand during a day, and what that adds to its mean.</summary>
    private record struct Totals(double Demanded, double Change, double Area, int Trucks);
}
