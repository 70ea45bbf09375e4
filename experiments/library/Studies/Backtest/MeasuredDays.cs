using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>The days of a history that a back-test measures, and the number before them.</summary>
internal sealed record MeasuredDays(Window Window, int Before)
{
    /// <summary>Without a first day, the second half of the history is measured, or as much of it as can be.</summary>
    /// <exception cref="InputException">There are too few days before the first, or no demand from it on.</exception>
    public static MeasuredDays Of(IReadOnlyList<FollowSetup> lanes, DateOnly? from)
    {
        Window all = lanes[0].History.Window;
        int needed = FollowedLevels.FewestDaysBefore(
            lanes.Select(lane => lane.Scenarios[0]).Max(scenario => scenario.Items.Max(scenario.LeadTimeOf)));
        int before = from?.DayNumber - all.First.DayNumber ?? Math.Min(Math.Max(all.Days / 2, needed), all.Days - 1);
        Location location = from is null ? lanes[0].History.Query.Location : new("--from");
        if (before < needed)
        {
            throw lanes[0].Source.TooShort(location, before, needed, "before its first day, a back-test");
        }

        Window measured = all with { First = all.First.AddDays(before) };
        return lanes.Any(lane => lane.Lane.Demands.Any(demand => demand.Time >= before))
            ? new(measured, before)
            : throw new InputException(
                location, $"there is no demand from {measured.First:O} on; the history runs from {all}");
    }
}
