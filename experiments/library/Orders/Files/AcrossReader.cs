using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>Reads a table with a row for each item and a column for each date or period.</summary>
internal sealed class AcrossReader(OrderFile file, PeriodColumns periods, ReadingContext context, FileTally tally)
    : LineReader(file, context, tally)
{
    private readonly int _item = file.Columns.Item!.Value;
    private readonly Dictionary<string, long[]> _timesByYear = [];

    public IEnumerable<OrderLine> Lines()
    {
        int[] columns = periods.All;
        using TableReader rows = File.ReadRows(columns);
        while (rows.Read())
        {
            int filled = columns.Count(column => !rows.Text(column).IsEmpty);
            if (filled == 0 || !Passes(rows, lines: filled) || ReadItem(rows, _item, filled) is not { } item)
            {
                continue;
            }

            long[] times = TimesOf(rows);
            double?[] cells = [.. columns.Select(column => ReadTotal(rows, column))];
            AddToSubtotals(item, ticks: 0, cells.Sum() ?? 0);
            for (int i = 0; i < cells.Length; i++)
            {
                // A column that is blank throughout, as those of months to come are, is no part of the history.
                if (cells[i] is not { } quantity)
                {
                    continue;
                }

                if (!IsInWindow(Span(times[i])))
                {
                    Tally.Counts.OutsideWindow++;
                }
                else if (Count(quantity))
                {
                    yield return new OrderLine(times[i], quantity, item, Customer: 0);
                }
            }
        }
    }

    private long[] TimesOf(TableReader row)
    {
        string year = periods.Year is { } column ? $"{row.Text(column)} " : "";
        if (!_timesByYear.TryGetValue(year, out long[]? times))
        {
            string[] names = [.. periods.All.Select(i => year + File.Header.Names[i])];
            CalendarPeriod plain =
                names.All(name => PeriodParser.Parse(name, CalendarPeriod.Month) is not null)
                    ? CalendarPeriod.Month : CalendarPeriod.Week;
            Location place = year is "" ? File.Header.Location : row.Location;
            _timesByYear[year] = times =
                [.. names.Select(
                    name => Context.Times.Read(new TimeCell(name, "the heading", place) { Plain = plain }))];
            if (times.Index().GroupBy(each => each.Item, each => each.Index)
                .FirstOrDefault(same => same.Count() > 1) is { } twice)
            {
                throw File.Header.Twice("for one period", periods.All[twice.First()], periods.All[twice.Last()]);
            }
        }

        return times;
    }
}
