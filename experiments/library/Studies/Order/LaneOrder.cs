using FullTruckload.Sim.Experiments.Items;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>A lane on one morning: its levels, its stock, today's trucks and those that are to come.</summary>
internal sealed class LaneOrder
{
    /// <summary>The weeks for which trucks are foreseen.</summary>
    public const int Weeks = 8;

    /// <param name="setup">The lane.</param>
    /// <param name="levels">For today.</param>
    /// <param name="stock">Of each of its items.</param>
    /// <param name="today">The day after the history.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="ScenarioException">The positions are past a limit.</exception>
    public LaneOrder(
        FollowSetup setup, FollowedLevels levels, Stock[] stock, DateOnly today, CancellationToken cancellation)
    {
        (Setup, Levels, Today) = (setup, levels, today);
        Dates = new OrderDates(Scenario.OrderDays, setup.Lane.Supplier!.Closed);
        Supply = [.. stock.Zip(Scenario.Items, (own, item) => new Supply(own, Scenario.LeadTimeOf(item), today))];
        if (!Scenario.Items.Any(item => item.HasDemand))
        {
            return;
        }

        double[] positions = [.. Supply.Select(each => each.Position)];
        Trucks = Dates.Has(today) ? Send(positions) : [];
        (double Likely, double? Early, double? Late)? wait = Wait(positions, cancellation);
        NextTruck = wait is var (likely, early, late) ? (After(likely), After(early), After(late)) : null;
        IEnumerable<DateOnly> days = Scenario.Policy.FillsTrucks ? ByCycles(wait?.Likely) : AtMeanDemand(positions);
        foreach (int week in days.Select(day => (day.DayNumber - today.DayNumber - 1) / 7).TakeWhile(x => x < Weeks))
        {
            TrucksByWeek[week]++;
        }
    }

    public FollowSetup Setup { get; }

    public FollowedLevels Levels { get; }

    public Scenario Scenario => Levels.Scenario;

    public DateOnly Today { get; }

    public OrderDates Dates { get; }

    /// <summary>Of each item, before today's trucks.</summary>
    public Supply[] Supply { get; }

    /// <summary>Those to order today.</summary>
    public IReadOnlyList<TruckLine>[] Trucks { get; } = [];

    /// <summary>The day to order the next one after those, and any range that holds it four times in five.</summary>
    public (DateOnly Likely, DateOnly? Early, DateOnly? Late)? NextTruck { get; }

    /// <summary>Those of each week from tomorrow on, if the items go on selling as now.</summary>
    public int[] TrucksByWeek { get; } = new int[Weeks];

    /// <summary>Whether the supplier is closed on the day that would be its next order day.</summary>
    public bool ClosesNext => Dates.From(Today, 1) != (Dates with { Closed = null }).From(Today, 1);

    public DateOnly DueDate(int item) =>
        OrderDates.Later(Today, Math.Ceiling(Scenario.LeadTimeOf(Scenario.Items[item])));

    /// <summary>The trucks that are due at some positions, which they then raise.</summary>
    private IReadOnlyList<TruckLine>[] Send(double[] positions)
    {
        IReadOnlyList<TruckLine>[] trucks = [.. Simulator.DueTrucks(Scenario, positions)];
        foreach (TruckLine line in trucks.SelectMany(lines => lines))
        {
            positions[line.ItemIndex] += line.Quantity;
        }

        return trucks;
    }

    /// <summary>The first order day that is so many days off, from tomorrow on.</summary>
    private DateOnly After(double days) => Dates.From(Today, Math.Max(days, 1));

    private DateOnly? After(double? days) => days is { } known ? After(known) : null;

    private (double, double?, double?)? Wait(double[] positions, CancellationToken cancellation) =>
        Simulator.DueTrucks(Scenario, positions).Any() ? (0, null, null)
        : Simulator.WaitForTruck(Scenario, positions, cancellation) is not { } wait ? null
        : wait.Simulated is var (early, median, late) ? (median, early, late)
        : (wait.AtMeanDemand, null, null);

    /// <summary>The days of full trucks: the next, and then one whenever the items have sold another.</summary>
    private IEnumerable<DateOnly> ByCycles(double? next)
    {
        double Filled(Func<Item, double> load, double? room) =>
            Scenario.Items.Sum(item => item.DemandRate * load(item)) / room ?? 0;
        double used = Scenario.CapacityUsed / Scenario.Capacity ?? 1;
        double cycle = used / Math.Max(
            Filled(item => item.UnitLoad, Scenario.Capacity),
            Filled(item => item.SecondUnitLoad, Scenario.SecondCapacity));
        for (double days = next ?? double.PositiveInfinity; days <= 7 * Weeks; days += cycle)
        {
            yield return After(days);
        }
    }

    /// <summary>The days of trucks that need not be full, if each item sells evenly.</summary>
    private IEnumerable<DateOnly> AtMeanDemand(double[] positions)
    {
        for (int days = 1; days <= 7 * Weeks; days++)
        {
            positions = [.. positions.Zip(Scenario.Items, (position, item) => position - item.DemandRate)];
            DateOnly day = OrderDates.Later(Today, days);
            foreach (IReadOnlyList<TruckLine> _ in Dates.Has(day) ? Send(positions) : [])
            {
                yield return day;
            }
        }
    }
}
