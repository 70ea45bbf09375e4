using System.Globalization;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>Says how far off the next truck is, and about when it is due.</summary>
/// <param name="wait">What the engine found.</param>
/// <param name="scenario">What it found it for.</param>
/// <param name="plan">Gives the unit of time.</param>
/// <param name="today">The day at whose start the positions are, if it is known and time is in days.</param>
internal sealed class WaitText(TruckWait wait, Scenario scenario, ItemsTable plan, DateOnly? today)
{
    public string[] Sentences => [wait.Nearest.Count > 0 ? ByItems() : HasReviews ? ByReview : ByLoad(), When()];

    private static string ByReview => "One will be at the first review at which the demand not yet ordered is enough.";

    private bool HasReviews =>
        (scenario.ReviewPeriod ?? scenario.ReviewQuantity) is not null || scenario.OrderDays != Weekdays.None;

    private string Unit => plan.TimeUnit is { } unit ? HeadingUnit.InFull(unit) : "units of time";

    private string ByItems()
    {
        IEnumerable<string> demands = wait.Nearest.Select(
            each => $"{Amount(each.Units)} of {CellText.Quote(scenario.Items[each.ItemIndex].Name)}");
        return $"One will be after a further demand of {string.Join(", or ", demands)}.";
    }

    private string ByLoad()
    {
        double LoadToGo(Func<Item, double> unitLoad) =>
            wait.AtMeanDemand * scenario.Items.Sum(item => item.DemandRate * unitLoad(item));

        string units = scenario.Items.All(item => item.UnitLoad == 1) ? "units" : "units of load";
        string first = $"One will be after a further demand of {Amount(LoadToGo(item => item.UnitLoad))} {units}";
        return scenario.SecondCapacity is not null
            ? $"{first} and {Amount(LoadToGo(item => item.SecondUnitLoad))} of second load, if items sell as usual."
            : first + (scenario.LevelMethod == LevelMethod.Following ? ", if items sell as usual." : ".");
    }

    private string When()
    {
        double time = wait.Simulated?.Median ?? wait.AtMeanDemand;
        string range = wait.Simulated is not (double early, _, double late) ? " at mean demand"
            : Time(early) == Time(late) ? ""
            : $" (80 % likely: {Time(early)} to {Time(late)})";
        return $"Expect that in about {Time(time)} {(Time(time) == "1" ? Singular(Unit) : Unit)}{range}{Day(time)}.";
    }

    private string Day(double time) => today is { } start && start.DayNumber + time < DateOnly.MaxValue.DayNumber
        ? $": on {new OrderDates(scenario.OrderDays).From(start, time):O}, counting from {start:O}"
        : "";

    private static string Singular(string unit) => unit is "units of time" ? "unit of time" : unit.TrimEnd('s');

    private static string Amount(double units) => ToDigits(units, 4);

    private static string Time(double time) => ToDigits(time, 2);

    /// <summary>So many significant digits, but all of those before the point.</summary>
    private static string ToDigits(double value, int digits) => value >= Math.Pow(10, digits - 1)
        ? NumberText.Fixed(value, 0)
        : double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            .ToString("0.##########", CultureInfo.InvariantCulture);
}
