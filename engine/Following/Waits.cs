using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Following;

/// <summary>
/// What a unit waits for under a scenario's policy, between the demand that calls for it and its arrival. Times are in
/// days, and each wait is uniform from 0 to its length.
/// </summary>
internal sealed class Waits
{
    private readonly Scenario _settings;
    private readonly double _reviewPeriod;
    private readonly OrderCalendar? _calendar;

    // The share of a full truck's cycle for which an order can be held back.
    private readonly double _heldBack;

    public Waits(ResolvedScenario scenario)
    {
        (_settings, Policy policy) = (scenario.Settings, scenario.Policy);
        double day = _settings.DayLength ?? 1;
        _calendar = scenario.Calendar;
        _reviewPeriod = scenario.ReviewPeriod / day ?? _calendar?.MeanGap ?? double.PositiveInfinity;
        AreKnown = policy.LoadsOnlyDemandedItems;
        _heldBack = !AreKnown ? 0 : _settings.MinUtilisation ?? (policy.FillsTrucks ? 1 : 0);

        LeadTimes = Quads.Of(scenario.ItemSpan, item => scenario.LeadTimeOf(item) / day);
        LongestLeadTime = LeadTimes.ByItem().ToArray().Max();
        HasOneLeadTime = scenario.Items.All(item => scenario.LeadTimeOf(item) / day == LongestLeadTime);

        AreOfItems = AreKnown && !policy.FillsTrucks;
        OwnUnits = Quads.Of(scenario.ItemSpan, item => item.MustOrderUnits ?? 0);
        OwnDays = Quads.Of(
            scenario.ItemSpan,
            item => item.MustOrderUnits is null ? (item.MustOrderCover ?? _settings.MustOrderCover) / day ?? 0 : 0);
        Packs = Quads.Of(scenario.ItemSpan, item => item.PackSize ?? 0);
        LeastLines = Quads.Of(scenario.ItemSpan, item => item.LeastLine ?? 0);
        RoundsLines = AreKnown && LeastLines.ByItem().ContainsAnyExcept(0);
    }

    /// <summary>Whether they follow from the settings. If not, a <see cref="Headroom"/> learns the rest.</summary>
    public bool AreKnown { get; }

    /// <summary>Whether each item orders on its own, and rounds up to packs, as under the classical policies.</summary>
    public bool AreOfItems { get; }

    public Quad[] LeadTimes { get; }

    public double LongestLeadTime { get; }

    public bool HasOneLeadTime { get; }

    /// <summary>Each item's S − s: in units, or else in days of its demand.</summary>
    public Quad[] OwnUnits { get; }

    /// <inheritdoc cref="OwnUnits"/>
    public Quad[] OwnDays { get; }

    public Quad[] Packs { get; }

    /// <summary>Each item's minimum, or else its pack.</summary>
    public Quad[] LeastLines { get; }

    /// <summary>Whether any item's lines are rounded in a way that the levels must allow for.</summary>
    public bool RoundsLines { get; }

    /// <summary>The share of a truck that must be wanted for one to leave, if any must.</summary>
    public double LeastLoad => _heldBack;

    /// <summary>The time from a day's order, or the next that can be placed, to the one after; or 0.</summary>
    public double ForNextReview(long today, double rate) => _calendar?.GapFrom(today) ?? ForReview(rate);

    /// <summary>The mean time between reviews, or 0, when all items together sell so many units a day.</summary>
    public double ForReview(double rate) =>
        _settings.HasReviews ? Math.Min(_reviewPeriod, _settings.ReviewQuantity / rate ?? _reviewPeriod) : 0;

    /// <summary>The time for which orders are held back to fill a truck, when one fills in so many days.</summary>
    public double ForTruck(double cycle) => _heldBack > 0 ? _heldBack * cycle : 0;

    /// <summary>Whether orders leave and arrive only as periods of this length end, so that totals tell all.</summary>
    public bool KeepTo(double period) => _settings.ReviewQuantity is null && _reviewPeriod % period == 0
        && (_calendar is null || _calendar.From(0) == 0)
        && _settings.LeadTimeScv == 0 && LeadTimes.ByItem().ToArray().All(leadTime => leadTime % period == 0);
}
