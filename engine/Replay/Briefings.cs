using FullTruckload.Sim.Following;

namespace FullTruckload.Sim.Replay;

internal static class Briefings
{
    /// <summary>What a caller's options tell the followers of a history.</summary>
    /// <exception cref="ArgumentException">Something in them is out of range.</exception>
    public static Briefing Of(ReplayOptions options, int items, int days)
    {
        var briefing = new Briefing
        {
            Forecast = [.. options.Forecast],
            IgnoredDays = [.. options.IgnoredDays.OrderBy(each => each.FirstDay)],
            KeepsEvents = true,
            Constants = options.Constants,
        };
        bool IsValid(RecordedDemand each) =>
            each is { Time: >= 0, Size: >= 0 } && (uint)each.ItemIndex < items && each.Size <= Setting.SizeMean.Maximum;
        IReadOnlyList<int> ends = options.PeriodEnds;
        string? fault = briefing switch
        {
            _ when !briefing.Forecast.All(IsValid) => "A forecast's time, item or quantity is out of range.",
            _ when briefing.IgnoredDays.Any(each => (uint?)each.ItemIndex >= items || each.LastDay < each.FirstDay) =>
                "Ignored days must be of one of the items, or of all, and must not end before they start.",
            _ when ends.Count > 0 && (ends[^1] != days || ends.Prepend(0).Zip(ends).Any(x => x.First >= x.Second)) =>
                "The periods' ends must rise from above 0 to the length of the history.",
            _ => null,
        };
        return fault is null
            ? briefing with { Periods = new PeriodEnds(ends) }
            : throw new ArgumentException(fault, nameof(options));
    }
}
