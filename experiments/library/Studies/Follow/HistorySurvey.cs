using FullTruckload.Sim.Experiments.Fitting;
using FullTruckload.Sim.Experiments.Orders;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>A look at a whole history before it is followed, for what would mislead the levels.</summary>
internal sealed class HistorySurvey
{
    /// <summary>
    /// Lines on this many days or fewer, at an end of a history and far from the rest, may be strays.
    /// </summary>
    private const int MostStrayDays = 2;

    /// <summary>A gap is long if it is over a week, and would usually have had this many days with orders.</summary>
    private const int DaysMissing = 7;

    /// <summary>A line is named if it has this share of all units, or of a year's.</summary>
    private const double TellingShare = 0.03;

    /// <summary>A first or last period is short if it sells less than this share of the one next to it.</summary>
    private const double ShortShare = 0.6;

    private readonly OrderHistory _history;
    private readonly List<Day> _days = [];
    private readonly OrderDemand _largest;

    public HistorySurvey(OrderHistory history)
    {
        _history = history;
        foreach (OrderDemand demand in history.Demands())
        {
            if (_days is [] || _days[^1].Number != (int)demand.Time)
            {
                _days.Add(new Day((int)demand.Time, demand));
            }

            (_days[^1].Units, _days[^1].Lines) = (_days[^1].Units + demand.Quantity, _days[^1].Lines + 1);
            _largest = demand.Quantity > _largest.Quantity ? demand : _largest;
            FirstDays.TryAdd(demand.Sold, (int)demand.Time);
        }
    }

    /// <summary>The day of each item's first own demand, in order of those.</summary>
    public OrderedDictionary<int, int> FirstDays { get; } = [];

    /// <exception cref="InputException">The last lines are so late that their date cannot be right.</exception>
    public IEnumerable<string> Warnings() => new[]
    {
        EarlyStrays(), LateStrays(), IdleEnd(), Giant(), HiddenTotals(), ShortPeriod(^1, ^2), ShortPeriod(0, 1),
    }.OfType<string>();

    /// <summary>The number of days at one end that a long gap cuts off from the rest, and that gap.</summary>
    private static (int Days, int Gap)? CutOff(IEnumerable<Day> fromTheEnd)
    {
        int[] days = [.. fromTheEnd.Select(day => day.Number)];
        return Enumerable.Range(1, MostStrayDays).Reverse().Where(count => days.Length > count + DaysMissing)
            .Select(count => ((int Days, int Gap)?)(count, Math.Abs(days[count] - days[count - 1])))
            .FirstOrDefault(cut => cut is var (count, gap) && IsLong(gap, days[count..]));
    }

    private static bool IsLong(int gap, int[] others) =>
        gap > DaysMissing && gap * (others.Length - 1.0) > DaysMissing * Math.Abs(others[^1] - others[0]);

    private string? EarlyStrays() => CutOff(_days) is var (count, gap)
        ? $"{Name(_days[0].First)} is followed by {gap - 1} days with no orders; if its date is a slip, mend it, or "
            + $"start with --from {DateOf(_days[count]):O}"
        : null;

    private string? LateStrays()
    {
        if (CutOff(Enumerable.Reverse(_days)) is not var (count, gap))
        {
            return null;
        }

        OrderDemand stray = _days[^count].First;
        DateOnly last = DateOf(_days[^(count + 1)]);
        string cause = $"{Describe(stray)} comes after {gap - 1} days with no orders; if its date is a slip, mend it, "
            + $"or end with --to {_history.Period?.End(last) ?? last:O}";
        return gap > FollowedLevels.FewestDays && _history.Query.To is null
            ? throw new InputException(_history.Locate(stray), $"{cause}; if it is right, say so with --to "
                + $"{_history.Window.Last:O}")
            : $"{_history.Locate(stray)}: {cause}";
    }

    /// <summary>A row that is no demand, such as a return or a 0, also sets the end of a history.</summary>
    private string? IdleEnd()
    {
        if (_history.Query.To is not null || _days is [])
        {
            return null;
        }

        DateOnly last = _history.Period?.End(DateOf(_days[^1])) ?? DateOf(_days[^1]);
        int gap = _history.Window.Last.DayNumber - last.DayNumber;
        return !IsLong(gap, [.. _days.Select(day => day.Number)]) ? null
            : $"{_history.Query.Location}: nothing was ordered after {last:O}, but other rows run to "
                + $"{_history.Window.Last:O}; if such a date is a slip, mend it, or end with --to {last:O}";
    }

    private string? Giant()
    {
        double others = _days.Sum(day => day.Units) - _largest.Quantity;
        bool isTelling = _largest.Quantity > TellingShare * others * Math.Min(365.0 / _history.Window.Days, 1)
            && _largest.Quantity * (_days.Sum(day => day.Lines) - 1) > GiantSearch.Ratio * others;
        double days = _largest.Quantity / others * _history.Window.Days;
        return !isTelling || others == 0 ? null
            : $"{Name(_largest)} is as much as all other lines have in {days:#,0.#} days; it counts for less, but can "
                + "still move the levels, unless --ignore-days marks its day";
    }

    /// <summary>Totals are not known as such if they are by year, or if one date is out of step.</summary>
    private string? HiddenTotals()
    {
        int longGaps = _days.Zip(_days.Skip(1)).Count(pair => pair.Second.Number - pair.First.Number >= DaysMissing);
        if (_history.Period is not null || _history.HasTimesOfDay || 2 * longGaps < Math.Max(_days.Count - 1, 3))
        {
            return null;
        }

        const string Outcome = "so each quantity is taken as one day's, and the levels can be far too high";
        CalendarPeriod? Without(Day stray) =>
            CalendarPeriod.Of([.. _days.Where(day => day != stray).Select(DateOf)], areEnds: false);
        return _days.Find(day => Without(day) is not null) is { } odd
            ? $"{Name(odd.First)} is out of step with the others, which look like totals by {Without(odd)!.Name}; "
                + Outcome
            : $"{_history.Query.Location}: the dates are mostly a week or more apart, as of totals, but do not keep "
                + $"to weeks, months or quarters; {Outcome}";
    }

    private string? ShortPeriod(Index own, Index next)
    {
        if (_history.Period is not { } period || _days.Count < 3)
        {
            return null;
        }

        double RateOf(Day day) => day.Units / (period.End(DateOf(day)).DayNumber - DateOf(day).DayNumber + 1);
        (double share, DateOnly other) = (RateOf(_days[own]) / RateOf(_days[next]), DateOf(_days[next]));
        return share >= ShortShare ? null
            : $"{_history.Query.Location}: the {period.Name} from {DateOf(_days[own]):O} sold only {100 * share:0} % "
                + $"as much a day as the one {(own.IsFromEnd ? "before" : "after")}; if it is not whole, leave it out "
                + $"with {(own.IsFromEnd ? $"--to {period.End(other):O}" : $"--from {other:O}")}";
    }

    private DateOnly DateOf(Day day) => _history.Window.First.AddDays(day.Number);

    private string Describe(OrderDemand demand) => "the order for "
        + GiantOrders.Describe(demand.Quantity, _history.Items[demand.Sold], _history.Window.DateOf(demand.Time));

    private string Name(OrderDemand demand) => $"{_history.Locate(demand)}: {Describe(demand)}";

    /// <summary>A day with demand, counted from the history's first.</summary>
    private sealed record Day(int Number, OrderDemand First)
    {
        public double Units { get; set; }

        public long Lines { get; set; }
    }
}
